# tvsim_mtv_firmware(NAME CHIP chip SOURCES file.c|file.asm... [OUTPUT_DIR folder]
#                    [DEFINES NAME=VALUE...] [INCLUDES folder...] [DEPENDS file...])
#
# Adds the target NAME, which builds NAME.hex for --rom, and NAME.cdb, NAME.map and NAME.sources for
# source names, in OUTPUT_DIR or else the current build folder. The first source holds main(). C
# sources can include mtv.h, which brings the chip's registers. DEPENDS names generated files that
# they include.

include(${CMAKE_CURRENT_LIST_DIR}/../common.cmake)

find_program(TVSIM_SDCC sdcc REQUIRED)
find_program(TVSIM_SDAS sdas8051 REQUIRED)

function(tvsim_mtv_firmware name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CHIP;OUTPUT_DIR" "SOURCES;DEFINES;INCLUDES;DEPENDS")
  set(kit ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  tvsim_kit_choose_folders(${name})
  tvsim_kit_register_header(${work}/registers.h sdcc)

  set(code_size 16384)
  if(arg_CHIP MATCHES "053")
    set(code_size 8192)
  endif()
  set(target -mmcs51 --iram-size 192 --xram-size 0 --code-size ${code_size} --no-xinit-opt)
  set(options ${target} --std-sdcc11 --Werror -I ${work})
  set(headers ${work}/registers.h)
  set(folders)
  foreach(folder IN ITEMS ${kit} ${CMAKE_CURRENT_SOURCE_DIR} ${arg_INCLUDES})
    cmake_path(ABSOLUTE_PATH folder)
    list(APPEND folders ${folder})
    list(APPEND options -I ${folder})
    file(GLOB found ${folder}/*.h)
    list(APPEND headers ${found})
  endforeach()
  list(TRANSFORM arg_DEFINES PREPEND -D)

  # SDCC's linker cannot take a path with a space, so it runs among its objects.
  set(objects)
  set(modules)
  set(sources)
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source STEM stem)
    # Debug symbols are named for their module, so a second source of one name goes without.
    string(MAKE_C_IDENTIFIER ${stem} module)
    set(debug --debug)
    set(assemble ${TVSIM_SDAS} -plosgffwy)
    if(module IN_LIST modules)
      set(debug)
      set(assemble ${TVSIM_SDAS} -plosgffw)
    else()
      cmake_path(GET source PARENT_PATH folder)
      list(APPEND modules ${module})
      list(APPEND sources ${source})
      list(APPEND folders ${folder})
    endif()
    list(LENGTH objects number)
    string(MAKE_C_IDENTIFIER ${stem}_${number} stem)
    set(steps COMMAND ${assemble} ${stem}.rel ${source})
    if(source MATCHES "\\.c$")
      set(steps
        COMMAND ${TVSIM_SDCC} ${options} ${debug} ${arg_DEFINES} -S -o ${stem}.asm ${source}
        COMMAND ${CMAKE_COMMAND} -D STEM=${stem} -P ${kit}/number_lines.cmake
        COMMAND ${assemble} ${stem}.rel ${stem}.asm)
    endif()
    add_custom_command(OUTPUT ${work}/${stem}.rel ${steps}
      DEPENDS ${source} ${headers} ${arg_DEPENDS} WORKING_DIRECTORY ${work} VERBATIM)
    list(APPEND objects ${stem}.rel)
  endforeach()

  # The .cdb names source files without their folders.
  list(REMOVE_DUPLICATES folders)
  string(JOIN "\n" places ${sources} ${folders} "")
  file(GENERATE OUTPUT ${work}/rom.sources CONTENT "${places}")

  list(JOIN objects " " object_names)
  list(TRANSFORM objects PREPEND ${work}/ OUTPUT_VARIABLE object_paths)
  add_custom_command(OUTPUT ${out}.hex ${out}.cdb ${out}.map ${out}.sources
    COMMAND ${TVSIM_SDCC} ${target} --debug -o rom.ihx ${objects}
    COMMAND ${CMAKE_COMMAND} -D OBJECTS=${object_names} -P ${kit}/place_bits.cmake
    COMMAND ${CMAKE_COMMAND} -E make_directory ${arg_OUTPUT_DIR}
    COMMAND ${CMAKE_COMMAND} -E copy rom.cdb ${out}.cdb
    COMMAND ${CMAKE_COMMAND} -E copy rom.sources ${out}.sources
    COMMAND ${CMAKE_COMMAND} -E copy rom.map ${out}.map
    COMMAND ${CMAKE_COMMAND} -E copy rom.ihx ${out}.hex
    DEPENDS ${object_paths} ${work}/rom.sources WORKING_DIRECTORY ${work} VERBATIM)
  add_custom_target(${name} ALL DEPENDS ${out}.hex)
endfunction()
