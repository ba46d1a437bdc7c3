// Reads any tool's VCD file. One that is cut off is read up to the cut, with a notice.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "traces/captures/capture.h"
#include "traces/captures/timescale.h"
#include "traces/vcd/vcd_tokens.h"

namespace tvsim {

class VcdReader : public Capture {
 public:
  explicit VcdReader(InputFile file, const CaptureOptions& options = {});
  explicit VcdReader(const std::filesystem::path& file) : VcdReader(InputFile(file, kVcdLimits)) {}

  void skim() override;

 protected:
  void begin() override;
  void fill() override;

 private:
  static constexpr std::uint32_t kNone = ~0U;

  /// One identifier code, in an open-addressed table.
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t first_watch = kNone;
  };
  struct Link {
    std::optional<std::uint32_t> bit;
    std::uint32_t next;  ///< Another watch on the same code
  };

  Slot& slot_for(std::string_view code);
  std::uint32_t read_code();
  void read_up_to(std::size_t changes);
  void read_item();
  void read_timestamp();
  void read_vector();
  void read_real();
  void read_keyword();
  void emit_bits(std::string_view bits, std::uint32_t watch);
  bool begins_longer_code(std::string_view code) const;
  bool may_be_cut(std::string_view word) const;
  void end(bool cut);
  [[noreturn]] void fail_timestamp();

  VcdTokens tokens_;
  std::vector<Slot> slots_;
  int slot_shift_;
  std::vector<Link> links_;  // By watch.
  std::string bits_;
  TickScale scale_;
  std::uint64_t tick_ = 0;
  bool in_dumpoff_ = false;
  bool ended_ = false;
};

}  // namespace tvsim
