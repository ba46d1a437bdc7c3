find_package(ZLIB REQUIRED)

tvsim_library(fuzz_parsers PUBLIC tvsim_support
              PRIVATE tvsim_formats tvsim_loader tvsim_platforms tvsim_traces ZLIB::ZLIB)
