find_package(Boost REQUIRED COMPONENTS program_options)

tvsim_sources(sources)
add_executable(tvsim_program ${sources})
tvsim_configure(tvsim_program)
set_target_properties(tvsim_program PROPERTIES
  OUTPUT_NAME tvsim RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Plug-ins find the library in the program, which must therefore hold and export all of it.
set_target_properties(tvsim_program PROPERTIES ENABLE_EXPORTS ON)
if(NOT BUILD_SHARED_LIBS)
  list(TRANSFORM TVSIM_PUBLIC_LIBRARIES REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  target_sources(tvsim_program PRIVATE ${objects})
endif()

target_link_libraries(tvsim_program PRIVATE
  tvsim_debug tvsim_font tvsim_formats tvsim_inspect tvsim_live tvsim_plot tvsim_reports tvsim_run
  tvsim_verify tvsim_traces tvsim_loader tvsim_support Boost::program_options fmt::fmt)
