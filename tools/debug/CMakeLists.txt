add_subdirectory(protocol)

tvsim_library(debug PUBLIC tvsim_run PRIVATE tvsim_debug_protocol tvsim_inspect)
