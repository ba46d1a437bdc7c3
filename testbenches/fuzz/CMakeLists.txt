add_subdirectory(chips)
add_subdirectory(parsers)
tvsim_test(fuzz LINK tvsim_fuzz_parsers)

# Only scripts/fuzz builds this, since it needs clang.
add_executable(tvsim_fuzzer EXCLUDE_FROM_ALL libfuzzer/entry.cpp)
tvsim_configure(tvsim_fuzzer)
target_link_libraries(tvsim_fuzzer PRIVATE tvsim_fuzz_parsers)
target_link_options(tvsim_fuzzer PRIVATE -fsanitize=fuzzer,address,undefined)

option(TVSIM_FUZZ "Instrument the parsers, and nothing else, for libFuzzer" OFF)
if(TVSIM_FUZZ)
  set(flags -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS
      -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  foreach(library support traces formats debug_protocol fuzz_parsers)
    target_compile_options(tvsim_${library} PRIVATE ${flags})
  endforeach()
  set_property(SOURCE ${PROJECT_SOURCE_DIR}/models/board/video/recorded_video.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/loader/board_file.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/loader/parameter.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/spice/cards.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/spice/deck.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/spice/elements.cpp
                      ${PROJECT_SOURCE_DIR}/platforms/spice/netlist.cpp
               TARGET_DIRECTORY tvsim_board tvsim_loader tvsim_platforms
               PROPERTY COMPILE_OPTIONS ${flags})
endif()
