#include <fmt/core.h>
#include <tvsim/board/ir_remote.h>
#include <tvsim/core/simulation.h>

#include <stdexcept>

namespace tvsim {
namespace {

constexpr Frequency kNecUnit{16'000, 9};  // 562.5 us
constexpr std::size_t kNecFrameUnits = 192;
constexpr Frequency kRc5Unit{36'000, 32};  // 889 us
constexpr std::size_t kRc5FrameUnits = 128;

std::vector<bool> nec_frame(unsigned address, unsigned command, bool repeat) {
  std::vector<bool> bursts;
  const auto pulse = [&](std::size_t on, std::size_t off) {
    bursts.insert(bursts.end(), on, true);
    bursts.insert(bursts.end(), off, false);
  };
  pulse(16, repeat ? 4 : 8);
  if (!repeat) {
    const auto with_complement = [](std::uint32_t byte) { return byte | (byte ^ 0xFF) << 8; };
    const std::uint32_t word =
        (address > 0xFF ? address : with_complement(address)) | with_complement(command) << 16;
    for (int bit = 0; bit < 32; ++bit) pulse(1, (word >> bit & 1) != 0 ? 3 : 1);
  }
  pulse(1, 0);
  bursts.resize(kNecFrameUnits);
  return bursts;
}

std::vector<bool> rc5_frame(unsigned address, unsigned command, bool toggle) {
  // The second start bit is the complement of the command's seventh.
  const unsigned word =
      0x2000 | (command < 64 ? 0x1000 : 0) | (toggle ? 0x800 : 0) | address << 6 | (command & 0x3F);
  std::vector<bool> bursts(kRc5FrameUnits);
  for (unsigned bit = 0; bit < 14; ++bit) bursts[2 * bit + (word >> (13 - bit) & 1)] = true;
  return bursts;
}

void check_ir_field(const char* field, unsigned value, unsigned highest) {
  if (value > highest) {
    throw std::out_of_range(
        fmt::format("{} {} is above this protocol's {}", field, value, highest));
  }
}

}  // namespace

IrRemote::IrRemote(const sc_core::sc_module_name& name, Protocol protocol, unsigned address)
    : Part(name),
      protocol_(protocol),
      address_(address),
      units_(protocol == Protocol::nec ? kNecUnit : kRc5Unit) {
  check_ir_field("address", address, highest_address(protocol));
  expose(out, {"OUT", "IR"});
  out.drive(Drive::push_pull(true));
}

void IrRemote::press(unsigned command, Time hold) {
  check_ir_field("command", command, highest_command(protocol_));
  waiting_.push_back({command, hold});
  if (!next_change_.armed()) send_unit();
}

void IrRemote::release(unsigned command) {
  if (command_ == command && held_until_ == kNever) held_until_ = now();
  for (Press& waiting : waiting_) {
    if (waiting.command == command && waiting.hold == kNever) waiting.hold = {};
  }
}

void IrRemote::send_unit() {
  if (unit_ == bursts_.size() && !start_frame()) return;
  const bool burst = bursts_[unit_];
  while (unit_ < bursts_.size() && bursts_[unit_] == burst) ++unit_;
  next_change_.set(frame_start_ + units_.time_of({static_cast<std::int64_t>(unit_)}));
  out.drive(Drive::push_pull(!burst));
}

bool IrRemote::start_frame() {
  const bool repeat = now() < held_until_;
  if (!repeat) {
    if (waiting_.empty()) return false;
    command_ = waiting_.front().command;
    const Time hold = waiting_.front().hold;
    held_until_ = hold == kNever ? kNever : now() + hold;
    waiting_.pop_front();
    toggle_ = !toggle_;
  }
  bursts_ = protocol_ == Protocol::nec ? nec_frame(address_, command_, repeat)
                                       : rc5_frame(address_, command_, toggle_);
  frame_start_ = now();
  unit_ = 0;
  return true;
}

}  // namespace tvsim
