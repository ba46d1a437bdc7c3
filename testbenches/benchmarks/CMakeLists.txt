find_package(benchmark REQUIRED)

# One program for every benchmark. SystemC elaborates only once, so a benchmark that simulates does
# so through in_child_process() or the tvsim command.
tvsim_sources(sources)
add_executable(tvsim_benchmarks ${sources})
tvsim_configure(tvsim_benchmarks)
target_link_libraries(tvsim_benchmarks PRIVATE
  tvsim_traces tvsim_harness benchmark::benchmark fmt::fmt)

add_subdirectory(library)
