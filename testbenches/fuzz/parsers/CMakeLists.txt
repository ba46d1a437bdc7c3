find_package(ZLIB REQUIRED)

tvsim_library(fuzz_parsers PUBLIC tvsim_support
              PRIVATE tvsim_formats tvsim_loader tvsim_platforms tvsim_traces ZLIB::ZLIB
                      tvsim_debug_protocol nlohmann_json::nlohmann_json)
# Without the rest of its library, which would bring the whole command with it.
target_sources(tvsim_fuzz_parsers PRIVATE ${PROJECT_SOURCE_DIR}/tools/live/request.cpp)
