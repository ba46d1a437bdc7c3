#include <tvsim/board/contact.h>
#include <tvsim/core/simulation.h>

#include <utility>

namespace tvsim {
namespace {

constexpr int kBounceFlips = 4;

}  // namespace

Contact::Contact(Time bounce, std::function<void()> changed)
    : bounce_(bounce), changed_(std::move(changed)) {}

void Contact::press(Time hold) {
  const Time end = now() + hold;
  if (!release_.armed() || release_.due() < end) release_.set(end);
  if (!down_) move(true);
}

void Contact::hold() {
  held_ = true;
  if (!down_) move(true);
}

void Contact::release() {
  held_ = false;
  rise_if_free();
}

void Contact::rise_if_free() {
  if (down_ && !held_ && !release_.armed()) move(false);
}

void Contact::move(bool down) {
  down_ = down;
  flips_left_ = bounce_ > Time{} ? kBounceFlips : 0;
  flip();
}

void Contact::flip() {
  closed_ = down_ == (flips_left_ % 2 == 0);
  if (flips_left_ > 0) {
    --flips_left_;
    next_flip_.set(now() + bounce_ / kBounceFlips);
  }
  changed_();
}

}  // namespace tvsim
