# shellcheck shell=bash disable=SC2154
# How scripts/bench times tvsim and each peer, and prints a result. It needs $tvsim and $runs.
shopt -s inherit_errexit

# To three figures or so.
calculate() {
  awk "BEGIN { x = $1; printf x < 10 ? \"%.2f\" : x < 100 ? \"%.1f\" : \"%.0f\", x }"
}
ratio() { if [[ $2 == missing ]]; then echo missing; else calculate "$1 / $2"; fi; }
megabytes() { calculate "$(stat -c %s "$1") / 1e6"; }
unpacked_megabytes() { calculate "$(unzip -p "$1" | wc -c) / 1e6"; }
heading() { printf '\n%s\n' "$1"; }

# result NAME VALUE UNIT COMPARISON TARGET [DETAIL]. TARGET may be empty.
result() {
  local verdict=-
  if [[ $2 != missing && -n $5 ]]; then
    verdict=$(awk "BEGIN { print ($2 $4 $5) ? \"met\" : \"MISSED\" }")
  fi
  printf '  %-30s %7s %-12s %2s %-4s %-7s %s\n' "$1" "$2" "$3" "${5:+$4}" "$5" "$verdict" "${6:-}"
}

# time_result NAME PLAIN_SPEED SPEED TARGET
time_result() {
  result "$1" "$(ratio "$2" "$3")" "x the time" "<=" "$4" "$3 against $2 x real time"
}

# Fails unless the command that was last timed printed this.
expect_output() {
  grep -qF "$1" output || { echo "The run did not print '$1'." >&2 && return 1; }
}

# The least user plus system time of a command. Its output is left in the file `output`.
cpu_seconds() {
  local TIMEFORMAT='%3U %3S' run
  for ((run = 0; run < runs; ++run)); do
    if ! { time "$@" >output 2>&1 </dev/null; } 2>&1; then
      cat output >&2
      return 1
    fi
  done | awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 } END { print least }'
}

peak_megabytes() {
  /usr/bin/time -f %M -o peak "$@" >output 2>&1
  calculate "$(<peak) * 1024 / 1e6"
}

ten_times() { for _ in {1..10}; do "$@" || return; done; }

# board_speed SECONDS OPTION... prints the multiple of real time, start-up included.
board_speed() {
  local simulated=$1 seconds
  shift
  seconds=$(cpu_seconds "$tvsim" run "$@" --for "${simulated}s" --strict)
  calculate "$simulated / $seconds"
}

# net_speed SECONDS RUNNER MACHINE [WORD...] prints the multiple of real time. Start-up is left out, by
# taking off a run of one second, which is timed once for each machine.
net_speed() {
  local amount=$1 start_up=$2-$3.seconds long
  shift
  [[ -f $start_up ]] || cpu_seconds "$@" 1 >"$start_up"
  long=$(cpu_seconds "$@" $((amount + 1)))
  calculate "$amount / ($long - $(<"$start_up"))"
}

# chip_speed CHIP ROM [SECONDS] prints the multiple of real time.
chip_speed() {
  local seconds=${3:-150}
  net_speed "$seconds" run_chip "$1" "$2"
}
run_chip() { "$tvsim" run --chip "$1" --rom "$2" --no-video --strict --for "$3s"; }

# Each peer's function prints million cycles a second, or "missing".
have() { command -v "$1" >/dev/null || { echo missing && return 1; }; }

# ucsim runs a number of instructions, and tells their clocks.
ucsim_speed() {
  have s51 || return 0
  local seconds
  seconds=$(cpu_seconds run_ucsim "$1")
  calculate "$(sed -n 's/^Total time.*(\([0-9]*\) clks).*/\1/p' output) / 12e6 / $seconds"
}
# What whole boards are compared with. It is measured once.
bare_ucsim_speed() {
  [[ -f ucsim.speed ]] || ucsim_speed "$(firmware_80c51 arithmetic)" >ucsim.speed
  cat ucsim.speed
}
run_ucsim() {
  printf 'fill iram 0 0xff 0\nstep 5000000\nstate\nquit\n' | s51 -t C52 -X 12M -b "$1"
}

# emu8051 stops only at an address, so its program ends after about 100,000 cycles.
emu8051_speed() {
  have emu8051-cli || return 0
  local rom seconds
  rom=$(firmware_80c51 "$1" ROUNDS=1)
  rom=$(firmware_80c51 "$1" ROUNDS=$((100000 / $(cycles_to_the_end "$rom") + 1)))
  seconds=$(cpu_seconds emu8051-cli --stop 0x1FF0 "$rom")
  calculate "$(cycles_to_the_end "$rom") / 1e6 / $seconds"
}
cycles_to_the_end() {
  "$tvsim" run --chip 83c054 --rom "$1" --no-video --for 10s --until-pc 0x1FF0 --state - 2>output |
    sed -n 's/.*"cycles": *\([0-9]*\).*/\1/p'
}

# MAME runs our bytes in the place of a machine's own: an 8031 at 12 MHz, and an M50734 at 2 million
# cycles a second.
mame_80c51_speed() {
  have mame || return 0
  mkdir -p roms/loewe715
  objcopy -I ihex -O binary --pad-to 0x10000 "$1" roms/loewe715/eprom.bin
  net_speed 100 run_mame loewe715
}
mame_740_speed() {
  have mame || return 0
  local speed
  mkdir -p roms/r100
  cp "${1%.hex}.bin" roms/r100/kawai_6p14c.u16
  truncate -s 32K roms/r100/kawai_6p13c.u18
  truncate -s 512K roms/r100/kawai_mn234001kaa.u20
  truncate -s 4K roms/r100/hd44780_a00.bin
  speed=$(net_speed 150 run_mame r100)
  calculate "$speed * 2"
}
run_mame() { SDL_VIDEODRIVER=dummy mame "$1" -noreadconfig -rompath roms -bench "$2"; }
