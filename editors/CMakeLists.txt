# VS Code's package, build/tvsim.vsix, is a zip of a folder called "extension".
set(vsix ${PROJECT_BINARY_DIR}/tvsim.vsix)
add_custom_command(OUTPUT ${vsix}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/vscode extension
  COMMAND ${CMAKE_COMMAND} -E tar cf ${vsix} --format=zip extension/package.json extension/tvsim-debug
  DEPENDS vscode/package.json vscode/tvsim-debug VERBATIM)
add_custom_target(vscode_extension DEPENDS ${vsix})
add_dependencies(tvsim_program vscode_extension)
