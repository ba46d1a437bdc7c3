add_subdirectory(cli)
add_subdirectory(font)
add_subdirectory(live)
add_subdirectory(verify)
