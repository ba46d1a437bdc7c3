# tvsim_m740_firmware(NAME CHIP chip SOURCES file.c|file.s... [OUTPUT_DIR folder]
#                     [DEFINES NAME=VALUE...] [INCLUDES folder...] [DEPENDS file...])
#
# Adds the target NAME, which builds NAME.hex for --rom, NAME.dbg and NAME.lbl for source names,
# and NAME.map, in OUTPUT_DIR or else the current build folder. Sources can include m740.h, m740.inc,
# and the chip's registers.h and registers.inc. DEPENDS names generated files that they include.

include(${CMAKE_CURRENT_LIST_DIR}/../common.cmake)

find_program(TVSIM_CL65 cl65 REQUIRED)
find_program(TVSIM_LD65 ld65 REQUIRED)
find_program(TVSIM_OBJCOPY objcopy REQUIRED)

function(tvsim_m740_firmware name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CHIP;OUTPUT_DIR" "SOURCES;DEFINES;INCLUDES;DEPENDS")
  set(kit ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  tvsim_kit_choose_folders(${name})
  tvsim_kit_register_header(${work}/registers.h c)
  tvsim_kit_register_header(${work}/registers.inc ca65)

  set(options -t none -g -Oirs -W error -I ${work} --asm-include-dir ${work})
  set(headers ${work}/registers.h ${work}/registers.inc)
  foreach(folder IN ITEMS ${kit} ${CMAKE_CURRENT_SOURCE_DIR} ${arg_INCLUDES})
    cmake_path(ABSOLUTE_PATH folder)
    list(APPEND options -I ${folder} --asm-include-dir ${folder})
    file(GLOB found ${folder}/*.h ${folder}/*.inc)
    list(APPEND headers ${found})
  endforeach()
  foreach(define IN LISTS arg_DEFINES)
    list(APPEND options -D ${define} --asm-define ${define})
  endforeach()

  set(objects)
  file(GLOB runtime ${kit}/*.s)
  foreach(source IN LISTS runtime arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source FILENAME file)
    list(LENGTH objects number)
    set(stem ${work}/${number}-${file})
    # cl65 would write its intermediate assembly beside the source, so C takes two steps.
    set(steps COMMAND ${TVSIM_CL65} ${options} -c -o ${stem}.o ${source})
    if(file MATCHES "\\.c$")
      set(steps
        COMMAND ${TVSIM_CL65} ${options} -S -T -o ${stem}.s ${source}
        COMMAND ${TVSIM_CL65} -t none -g -c -o ${stem}.o ${stem}.s)
    endif()
    add_custom_command(OUTPUT ${stem}.o ${steps}
      DEPENDS ${source} ${headers} ${arg_DEPENDS} VERBATIM)
    list(APPEND objects ${stem}.o)
  endforeach()

  string(TOLOWER ${arg_CHIP} chip)
  set(rom_start 0x2000)
  set(ram_end 0x0540)
  if(chip MATCHES "^m37281ma")
    set(rom_start 0x6000)
  elseif(chip MATCHES "^m3728.[me]k")
    set(ram_end 0x0700)
  endif()
  add_custom_command(OUTPUT ${out}.hex ${out}.dbg ${out}.lbl ${out}.map
    COMMAND ${CMAKE_COMMAND} -E make_directory ${arg_OUTPUT_DIR}
    COMMAND ${TVSIM_LD65} -D __ROM_START__=${rom_start} -D __RAM_END__=${ram_end} -C ${kit}/m740.cfg
            --dbgfile ${out}.dbg -Ln ${out}.lbl -m ${out}.map -o ${work}/rom.bin
            ${objects} none.lib
    COMMAND ${TVSIM_OBJCOPY} -I binary -O ihex --change-section-address .data=${rom_start}
            ${work}/rom.bin ${out}.hex
    DEPENDS ${objects} ${kit}/m740.cfg VERBATIM)
  add_custom_target(${name} ALL DEPENDS ${out}.hex)
endfunction()
