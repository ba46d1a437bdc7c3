find_package(nlohmann_json REQUIRED)

tvsim_library(debug_protocol PUBLIC tvsim_support nlohmann_json::nlohmann_json)
