find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

tvsim_library(live PUBLIC tvsim_run
              PRIVATE Boost::headers nlohmann_json::nlohmann_json Threads::Threads)
tvsim_embed_text(tvsim_live page/* page_files.inc)
# Boost.Beast is slow to compile, and need not be again when a model changes.
set_property(SOURCE server.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
