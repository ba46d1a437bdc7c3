# shellcheck shell=bash disable=SC2154
# The rows of scripts/bench that run small programs on bare chips.

readonly PROGRAMS=(arithmetic memory calls polling ports)

row_80c51() {
  heading "80C51, whole chip, no video: million machine cycles a second"
  local program rom ours ucsim mame emu8051 all
  for program in "${PROGRAMS[@]}"; do
    rom=$(firmware_80c51 "$program")
    ours=$(chip_speed 83c054 "$rom")
    ucsim=$(ucsim_speed "$rom")
    mame=$(mame_80c51_speed "$rom")
    emu8051=$(emu8051_speed "$program")
    all="tvsim $ours, ucsim $ucsim, MAME $mame, emu8051 $emu8051"
    if [[ $program == ports ]]; then
      result "$program" "$(ratio "$ours" "$mame")" "x MAME" ">=" 1.5 "$all"
    else
      result "$program" "$(ratio "$ours" "$ucsim")" "x ucsim" ">=" 25 "$all"
    fi
  done
}

row_740() {
  heading "740, whole chip, no video: million cycles a second"
  local program rom ours mame target
  for program in "${PROGRAMS[@]}"; do
    rom=$(firmware_740 "$program")
    ours=$(calculate "$(chip_speed m37280mf "$rom") * 4")
    mame=$(mame_740_speed "$rom")
    if [[ $program == ports ]]; then target=3; else target=2.5; fi
    result "$program" "$(ratio "$ours" "$mame")" "x MAME" ">=" $target "tvsim $ours, MAME $mame"
  done
}

row_timer() {
  heading "A timer interrupt every 200 us and all PWMs, against the plain case"
  local program
  for program in "${PROGRAMS[@]}"; do timer_results 80c51 83c054 "$program"; done
  for program in "${PROGRAMS[@]}"; do timer_results 740 m37280mf "$program"; done
}

# timer_results CPU CHIP PROGRAM. The three builds take turns, so that a change in the machine's
# load falls on all of them.
timer_results() {
  local build round speed
  local -A best=([PLAIN]=0 [TIMER]=0 [TIMER-RELOAD]=0)
  for ((round = 0; round < 2 * runs; ++round)); do
    for build in "${!best[@]}"; do
      speed=$(runs=1 chip_speed "$2" "$("firmware_$1" "$3" "$build")" 60)
      best[$build]=$(calculate "($speed > ${best[$build]} ? $speed : ${best[$build]})")
    done
  done
  for build in TIMER TIMER-RELOAD; do
    time_result "$1 $3, ${build,,}" "${best[PLAIN]}" "${best[$build]}" 1.5
  done
}

row_chips() {
  heading "Ten M37280s on one board, against one"
  chips_result arithmetic 40 "$(firmware_740 arithmetic)" 12
  chips_result "arithmetic, timer" 20 "$(firmware_740 arithmetic TIMER)" 12
  chips_result polling 5 "$(firmware_740 polling)" 20
}

# chips_result NAME SECONDS ROM TARGET
chips_result() {
  local one ten
  write_board 1 "$3" >one.toml
  write_board 10 "$3" >ten.toml
  one=$(board_speed 100 one.toml)
  ten=$(board_speed "$2" ten.toml)
  time_result "$1" "$one" "$ten" "$4"
}

row_diagnostic() {
  heading "A loop that reads an unwritten byte, against one that reads a written byte"
  diagnostic_results 80c51 83c054 mtv.unwritten-ram
  diagnostic_results 740 m37280mf m37280.unwritten-ram
}

# diagnostic_results CPU CHIP ID
diagnostic_results() {
  local clean faulty reported allowed
  clean=$(chip_speed "$2" "$("firmware_$1" unwritten WRITTEN)")
  faulty=$("firmware_$1" unwritten)
  reported=$(net_speed 100 run_leniently "$2" "$faulty")
  expect_output "$3"
  allowed=$(net_speed 100 run_allowing "$2" "$faulty" "$3")
  time_result "$1, reported" "$clean" "$reported" 2
  time_result "$1, with --allow" "$clean" "$allowed" 2
}
run_leniently() { "$tvsim" run --chip "$1" --rom "$2" --no-video --for "$3s"; }
run_allowing() { "$tvsim" run --chip "$1" --rom "$2" --no-video --strict --allow "$3" --for "$4s"; }
