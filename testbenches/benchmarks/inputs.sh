# shellcheck shell=bash disable=SC2154
# Makes what scripts/bench runs, in the current folder. It needs $root and $tvsim.

# firmware_80c51 PROGRAM [DEFINE-DEFINE...] prints the name of the HEX file.
firmware_80c51() {
  local name=80c51-$1-${2:-plain} sources=$root/testbenches/benchmarks/programs source defines
  IFS=- read -ra defines <<<"${2:-}"
  local sdcc=(sdcc -mmcs51 --iram-size 192 --xram-size 0 --no-xinit-opt --std-sdcc11)
  if [[ ! -f $name.ihx ]]; then
    "$tvsim" info 83c054 --header sdcc -o registers.h
    for source in main "$1"; do
      "${sdcc[@]}" -I . -I "$root/platforms/kits/mtv" "${defines[@]/#/-D}" -c "$sources/$source.c"
    done
    "${sdcc[@]}" -o "$name.ihx" main.rel "$1.rel"
  fi >&2
  echo "$name.ihx"
}

# firmware_740 PROGRAM [DEFINE-DEFINE...] prints the name of an image of 8000h to FFFFh.
firmware_740() {
  local name=740-$1-${2:-plain} kit=$root/platforms/kits/m740 source define defines objects=()
  local programs=$root/testbenches/benchmarks/programs
  local options=(-t none -Oirs -I . -I "$kit" --asm-include-dir . --asm-include-dir "$kit")
  local sources=("$kit"/*.s "$programs/$1.c")
  [[ $1 == screen ]] || sources+=("$programs/main.c" "$programs/timer.s")
  IFS=- read -ra defines <<<"${2:-}"
  for define in "${defines[@]}"; do options+=(-D "$define" --asm-define "$define"); done
  if [[ ! -f $name.bin ]]; then
    "$tvsim" info m37280mf --header c -o registers.h
    "$tvsim" info m37280mf --header ca65 -o registers.inc
    for source in "${sources[@]}"; do
      # cl65 would write its intermediate assembly beside the source.
      [[ $source == *.c ]] && cl65 "${options[@]}" -S -o compiled.s "$source" && source=compiled.s
      objects+=("${#objects[@]}.o")
      cl65 "${options[@]}" -c -o "${objects[-1]}" "$source"
    done
    ld65 -D __ROM_START__=0x8000 -C "$kit/m740.cfg" -o "$name.bin" "${objects[@]}" none.lib
    objcopy -I binary -O ihex --change-section-address .data=0x8000 "$name.bin" "$name.hex"
  fi >&2
  echo "$name.hex"
}

# repeat_captions FILE prints up to six seconds of captions over and over, for two minutes.
repeat_captions() {
  awk -F '[:;\t]' '/^[0-9]/ { second[++n] = $3; frame[n] = $4; words[n] = $5 }
    END {
      print "Scenarist_SCC V1.0"
      for (start = 0; start < 120; start += 6)
        for (i = 1; i <= n; ++i)
          printf "\n00:%02d:%02d:%s\t%s\n", start / 60, start % 60 + second[i], frame[i], words[i]
    }' "$1"
}

# Back-to-back transfers of random bytes, in which the checker must look at every line.
write_i2c_trace() {
  awk 'function set(after, change) { printf "#%.0f000\n%s\n", time += after, change }
    BEGIN {
      print "$timescale 1ps $end $var wire 1 c SCL $end $var wire 1 d SDA $end"
      print "$enddefinitions $end #0 1c 1d"
      for (transfer = 0; transfer < 40000; ++transfer) {
        set(5000, (sda = 0) "d")
        for (bit = 0; bit <= 36; ++bit) {
          set(5000, "0c")
          if (sda != (wanted = bit < 36 && rand() < 0.5)) set(500, (sda = wanted) "d")
          else time += 500
          set(4500, "1c")
        }
        set(5000, "1d")
      }
    }' >"$1"
}

# write_scope_table ROWS prints an oscilloscope's two channels: a noisy clock and data, with RC edges.
write_scope_table() {
  awk -v rows="$1" 'BEGIN {
      print "Time,SCL,SDA"
      for (i = 0; i < rows; ++i) {
        if (i % 240 == 20) data = 5 * (rand() < 0.5)
        scl += (5 * (i % 240 >= 120) - scl) / 4
        sda += (data - sda) / 4
        printf "%.7e,%.3f,%.3f\n", i * 5e-8, scl + rand() / 10, sda + rand() / 10
      }
    }'
}

# write_sigrok_sessions TABLE makes analog.sr from its clock, and logic.sr at 25 MHz from i2c.vcd.
write_sigrok_sessions() {
  perl -F, -ne 'print pack "f<", $F[1] if $. > 1' "$1" >volts.f32
  sigrok-cli -I raw_analog:samplerate=20000000:format=FLOAT_LE -i volts.f32 -C CH1=SCL -o analog.sr
  head -n 2000000 i2c.vcd >start.vcd
  sigrok-cli -I vcd:downsample=40000 -i start.vcd -o logic.sr
}

# Copies the example boards to boards/, and repeats their captions.
copy_boards() {
  local file
  cp -r "$root/platforms/boards" boards
  for file in boards/*/*.scc; do repeat_captions "$root/platforms/$file" >"$file"; done
}

# repeated_board NAME SECONDS [EVENT] has the events of a copied board come again each time that its
# own length is up, with EVENT added after the first round. It prints the name of the board file.
repeated_board() {
  local name=$1
  [[ $name == */* ]] || name+=/board
  perl -0777 -pse '
    sub ms {
      $_[0] =~ /^([\d.]+) ?([um]?)s$/ or die "Not a time: $_[0]";
      $1 * { u => 1e-3, m => 1, "" => 1e3 }->{$2};
    }
    my $length = ms(/^for = "(.*)"/m);
    s/^(?=for = )/events = [\n]\n/m unless /^events = \[$/m;
    my ($first) = /^events = \[\n(.*?)^\]/ms;
    my $round = ($event && "$event,\n") . $first;
    my ($start, $later) = ($length, "");
    for (; $start < 1000 * $seconds; $start += $length) {
      $later .= $round =~ s/\bat = "(.*?)"/sprintf q(at = "%.3fms"), $start + ms("$1")/ger;
    }
    s/^events = \[\n.*?\K^\]/$later]/ms;
    s/^for = .*/for = "${start}ms"/m;
  ' -- -seconds="$2" -event="${3:-}" "$root/platforms/boards/$name.toml" >"boards/$name.toml"
  echo "boards/$name.toml"
}

# write_board CHIPS ROM prints a board file.
write_board() {
  printf 'format = 1\n[parts]\n'
  seq -f "chip%g = { type = \"m37280mf\", rom = \"$2\" }" "$1"
}
