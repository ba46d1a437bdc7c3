# shellcheck shell=bash disable=SC2154
# The rows of scripts/bench for the checker, and for what any run costs.

row_check() {
  heading "tvsim check"
  local size seconds
  write_i2c_trace i2c.vcd
  size=$(megabytes i2c.vcd)
  seconds=$(cpu_seconds "$tvsim" check i2c.vcd --rules i2c-standard)
  result "dense I2C" "$(ratio "$size" "$seconds")" "MB a second" ">=" 200 "$size MB"
  write_scope_table 8000000 >scope.csv
  write_sigrok_sessions scope.csv
  capture_result "CSV, two noisy channels" scope.csv "$(megabytes scope.csv)"
  capture_result ".sr, one noisy channel" analog.sr "$(unpacked_megabytes analog.sr)"
  capture_result ".sr, logic" logic.sr "$(unpacked_megabytes logic.sr)"
}

# capture_result NAME FILE MEGABYTES
capture_result() {
  local check=("$tvsim" check "$2" --rules i2c-standard) seconds peak
  seconds=$(cpu_seconds "${check[@]}")
  peak=$(peak_megabytes "${check[@]}")
  result "$1" "$(ratio "$3" "$seconds")" "MB a second" ">=" 100 "$3 MB, in $peak MB of memory"
}

row_start-up() {
  heading "Start-up of a --chip run"
  local chip
  for chip in m37280mk m37271mf 83c054 mb88313; do
    start_up_result $chip run --chip $chip --for 1us
  done
  start_up_result "m37280mk, 32 KB of HEX" run --chip m37280mk --for 1us \
    --rom "$(firmware_740 arithmetic)"
  start_up_result "--version alone" --version
}

# start_up_result NAME ARGUMENT...
start_up_result() {
  local seconds
  seconds=$(cpu_seconds ten_times "$tvsim" "${@:2}")
  result "$1" "$(calculate "$seconds * 100")" ms "<=" 30
}

row_memory() {
  heading "Peak memory of the caption board"
  local outputs=(--png screen.png --screen-log screen.jsonl)
  memory_results untraced 10 "${outputs[@]}"
  memory_results traced 1 "${outputs[@]}" --vcd pins.vcd
}

# memory_results NAME SECONDS OPTION...
memory_results() {
  local name=$1 seconds=$2 short long
  shift 2
  short=$(peak_megabytes "$tvsim" run "$CAPTION_BOARD" "$@" --for "${seconds}s")
  long=$(peak_megabytes "$tvsim" run "$CAPTION_BOARD" "$@" --for "${seconds}0s")
  result "$name, ${seconds}0 s" "$long" MB "<=" 50 "$short MB after $seconds s"
}
