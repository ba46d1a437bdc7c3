add_executable(board_in_program main.cpp)
tvsim_configure(board_in_program)
target_link_libraries(board_in_program PRIVATE tvsim::tvsim fmt::fmt)
