# cmake -D STEM=name -P number_lines.cmake makes each line's mark in SDCC's STEM.asm unique.
#
# The marks are global symbols. Two modules that include one static function would not link, and of
# a line's several stretches only the last would reach the .cdb.

file(READ ${STEM}.asm rest)
set(text "")
set(serial 0)
while(rest MATCHES "\n\tC\\$[^ \n]+")
  set(mark "${CMAKE_MATCH_0}")
  string(FIND "${rest}" "${mark}" at)
  string(LENGTH "${mark}" length)
  math(EXPR at "${at} + ${length}")
  math(EXPR serial "${serial} + 1")
  string(SUBSTRING "${rest}" 0 ${at} head)
  string(SUBSTRING "${rest}" ${at} -1 rest)
  string(APPEND text "${head}_${STEM}_${serial}")
endwhile()
file(WRITE ${STEM}.asm "${text}${rest}")
