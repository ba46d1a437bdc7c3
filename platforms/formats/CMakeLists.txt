find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)

tvsim_library(formats FOLDERS debug samples
  PUBLIC tvsim_platforms tvsim_board tvsim_support PRIVATE nlohmann_json::nlohmann_json PNG::PNG)
