tvsim_test(live LINK tvsim_live)

tvsim_add_plugin(doorbell plugin/doorbell.cpp)
target_compile_options(doorbell PRIVATE -O0)

tvsim_node_test(live.Debugger debugger_test.mjs)
tvsim_node_test(live.Page page_test.mjs)
tvsim_node_test(live.Run run_test.mjs)
tvsim_node_test(live.Server server_test.mjs)
