find_package(ZLIB REQUIRED)

tvsim_library(traces FOLDERS vcd captures captures/table check check/engine plot compare
              PUBLIC tvsim_core tvsim_support PRIVATE ZLIB::ZLIB)
tvsim_embed_text(tvsim_traces rules/*.toml builtin_rules.inc)

add_subdirectory(reports)
