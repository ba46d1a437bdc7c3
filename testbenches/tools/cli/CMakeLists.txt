tvsim_add_plugin(watchdog ${PROJECT_SOURCE_DIR}/testbenches/consumer/plugin/watchdog.cpp)
target_compile_options(watchdog PRIVATE -O0)
# The same, as a user might link it by hand.
add_library(watchdog_linked MODULE $<TARGET_OBJECTS:watchdog>)
target_link_libraries(watchdog_linked PRIVATE tvsim::tvsim)
tvsim_add_plugin(delay plugins/delay.cpp)
target_compile_options(delay PRIVATE -O0)

tvsim_test(cli LINK tvsim_formats tvsim_loader tvsim_traces nlohmann_json::nlohmann_json
           NEEDS tvsim_program watchdog watchdog_linked delay)
