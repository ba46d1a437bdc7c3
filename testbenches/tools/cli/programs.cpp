#include "testbenches/tools/cli/programs.h"

#include <algorithm>
#include <sstream>

#include "platforms/formats/hex_records.h"
#include "support/text.h"

namespace tvsim::test {
namespace {

std::string write_rom(const std::string& name, const std::vector<std::uint8_t>& code,
                      std::uint32_t origin, bool with_vector) {
  std::vector<std::uint8_t> image(0x10000);
  std::ranges::copy(code, image.begin() + origin);
  std::vector<AddressRange> ranges{{origin, origin + static_cast<std::uint32_t>(code.size()) - 1}};
  image[0xFFFF] = static_cast<std::uint8_t>(origin >> 8);
  if (with_vector) ranges.push_back({0xFFFE, 0xFFFF});
  write_file(name, intel_hex(image, ranges));
  return name;
}

}  // namespace

std::string rom_740(const std::vector<std::uint8_t>& code, const std::string& name) {
  return write_rom(name, code, 0xE000, true);
}

std::string rom_8051(const std::vector<std::uint8_t>& code) {
  return write_rom("8051.hex", code, 0, false);
}

std::string toggling_rom() {
  return rom_740({
      0x78, 0xD8, 0x12,  // sei, cld, clt
      0xA2, 0xFF, 0x9A,  // ldx #$FF, txs
      0xA9, 0x5A,        // lda #$5A
      0x85, 0x10,        // sta $10
      0x3C, 0x00, 0xC4,  // ldm #0,P2
      0x3C, 0x01, 0xC5,  // ldm #1,D2
      0x0F, 0xC4,        // loop: seb 0,P2
      0x1F, 0xC4,        // clb 0,P2
      0x80, 0xFA,        // bra loop
  });
}

std::string toggling_labels() {
  write_file("740.labels", "al 00E000 .start\nal 00E010 .loop\n");
  return "740.labels";
}

std::string misbehaving_rom() {
  return rom_740(
      {
          0xD8, 0x12,        // cld, clt
          0xA2, 0x03,        // ldx #3
          0xAD, 0x00, 0x06,  // again: lda $0600
          0xCA, 0xD0, 0xFA,  // dex, bne again
          0x80, 0xFE,        // bra *
      },
      "bad.hex");
}

std::string greeting_rom() {
  return rom_8051({
      0x75, 0xC0, 0x50,                    // OSCON: both syncs are active low
      0x75, 0xC2, 0xA7,                    // OSORG
      0x75, 0x9A, 0x00, 0x75, 0x98, 0x07,  // OSAD, OSAT: white
      0x75, 0x99, 0x11, 0x75, 0x99, 0x12,  // OSDT: H, I
      0x75, 0x98, 0x10, 0x75, 0x99, 0x3D,  // New Line with E
      0x75, 0xC1, 0x10,                    // OSMOD: mode 01
      0xC2, 0xC7, 0x30, 0xC7, 0xFD,        // Wait for VSYNC
      0xC2, 0xC7, 0x30, 0xC7, 0xFD,        // and again
      0x75, 0xC1, 0x20,                    // OSMOD: mode 10
      0x80, 0xFE,                          // SJMP $
  });
}

Outcome command(const std::string& line) {
  const std::vector<std::string_view> words = split_words(line);
  return run_tvsim({words.begin(), words.end()});
}

Outcome shell(const std::string& script) {
  return run_program({"env", "TVSIM=" + (build_dir() / "tvsim").string(), "bash", "-c", script});
}

std::vector<std::string> lines_in(const std::string& name) {
  std::istringstream in{read_file(name)};
  std::vector<std::string> lines;
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

bool file_exists(const std::string& name) { return std::filesystem::exists(scratch_dir() / name); }

}  // namespace tvsim::test
