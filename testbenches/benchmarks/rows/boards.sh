# shellcheck shell=bash disable=SC2154
# The rows of scripts/bench that run whole boards, and what their outputs cost.

# In multiples of ucsim's speed.
declare -rA BOARD_TARGETS=([tv-set]=5 [two-masters]=5)
# For those that are too slow or too quick for the usual minute.
declare -rA BOARD_SECONDS=(
  [tv-set]=30 [two-masters]=20 [osd-modes]=20 [tuner/spice]=1
  [channel-clock]=120 [no-cpu]=120 [nec-remote]=600
)
readonly CAPTION_BOARD=boards/captions/board.toml

row_boards() {
  heading "Every example board, untraced, with its events played over and over"
  local file name speed
  for file in "$root"/platforms/boards/*/*.toml; do
    name=${file#"$root"/platforms/boards/}
    name=${name%.toml}
    name=${name%/board}
    speed=$(example_speed "$name" "${BOARD_SECONDS[$name]:-60}")
    board_result "$name" "$speed" "${BOARD_TARGETS[$name]:-}"
  done
  # Left alone, those two masters exchange one byte each, and then only listen.
  file=$(repeated_board two-masters 7 '{ at = "1us", do = "reset.press", hold = "10us" }')
  speed=$(board_speed 7 "$file")
  board_result "two-masters, reset every 7 ms" "$speed" ""
}

# example_speed NAME SECONDS [OPTION...]
example_speed() {
  local file
  file=$(repeated_board "$1" "$2")
  board_speed "$2" "$file" "${@:3}"
}

# board_result NAME SPEED TARGET
board_result() {
  local ucsim
  ucsim=$(bare_ucsim_speed)
  result "$1" "$(ratio "$2" "$ucsim")" "x ucsim" ">=" "$3" "$2 x real time, ucsim $ucsim"
}

row_captions() {
  heading "Caption board"
  local ours
  ours=$(board_speed 60 $CAPTION_BOARD --png screen.png --screen-log screen.jsonl)
  result "picture and screen log" "$ours" "x real time" ">=" 20
  board_result "the same" "$ours" 2
}

row_vcd() {
  heading "Caption board, traced"
  local speed
  speed=$(board_speed 4 $CAPTION_BOARD --png screen.png --screen-log screen.jsonl \
    --vcd pins.vcd)
  result "every pin in a VCD" "$speed" "x real time" ">=" 5 "$(megabytes pins.vcd) MB for 4 s"
}

row_screen() {
  heading "A full screen of bordered text on two layers"
  local speed
  speed=$(board_speed 15 --chip m37280mf --rom "$(firmware_740 screen)" --set chip.osc1=24MHz \
    --png screen.png)
  result "changing in every field" "$speed" "x real time" ">=" 10
}

row_y4m() {
  heading "tv-set with --y4m"
  local speed
  speed=$(example_speed tv-set 10 --y4m frames.y4m)
  board_result "every frame" "$speed" 1
  speed=$(example_speed tv-set 5 --y4m frames.y4m --set video.noise=20mV)
  board_result "every frame, with noise" "$speed" ""
  rm frames.y4m
}

row_log() {
  heading "tv-set with --instruction-log"
  local speed
  speed=$(example_speed tv-set 2 --instruction-log instructions.log)
  result "every instruction" "$speed" "x real time" ">=" 2.4 \
    "$(megabytes instructions.log) MB for 2 s"
  rm instructions.log
}

row_library() {
  heading "Caption board in a C++ program"
  local program run_for sc_start
  program=$(dirname "$tvsim")/testbenches/benchmarks/library/board_in_program
  run_for=$(cpu_seconds "$program" run_for 60 $CAPTION_BOARD)
  sc_start=$(cpu_seconds "$program" sc_start 60 $CAPTION_BOARD)
  time_result "sc_start() against run_for()" "$(ratio 60 "$run_for")" "$(ratio 60 "$sc_start")" 1.2
}

row_analysis() {
  heading "--coverage and --profile, against a plain run"
  local name plain speed
  for name in captions tuner; do
    plain=$(example_speed $name 40)
    speed=$(example_speed $name 40 --coverage coverage.info)
    time_result "$name, --coverage" "$plain" "$speed" 2
    speed=$(example_speed $name 40 --profile profile.out)
    time_result "$name, --profile" "$plain" "$speed" 2
  done
}
