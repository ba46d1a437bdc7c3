#include "tools/run/interrupts.h"

#include <sys/time.h>

#include <atomic>
#include <csignal>

#include "support/output_file.h"

namespace tvsim::run {
namespace {

std::atomic<int> interrupts;

// Any number of pipes may be stalled, now or later, so the signal that breaks a wait is repeated.
// It starts late, since one request often arrives twice and a live reader should get everything.
void break_waits() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { give_up_on_interrupted_writes(); };
  sigaction(SIGALRM, &action, nullptr);
  constexpr itimerval kTicks{.it_interval = {0, 100'000}, .it_value = {0, 500'000}};
  setitimer(ITIMER_REAL, &kTicks, nullptr);
}

void request_interrupt(int /*signal*/) {
  if (++interrupts == 2) break_waits();
}

void handle_interrupts(int flags) {
  struct sigaction action {};
  action.sa_handler = request_interrupt;
  action.sa_flags = flags;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup, a hang-up must go on being ignored.
  struct sigaction before {};
  sigaction(SIGHUP, &action, &before);
  if (before.sa_handler == SIG_IGN) sigaction(SIGHUP, &before, nullptr);
}

}  // namespace

void catch_interrupts() { handle_interrupts(0); }

void resume_calls_after_interrupts() { handle_interrupts(SA_RESTART); }

bool interrupted() { return interrupts != 0; }

bool interrupted_twice() { return interrupts >= 2; }

}  // namespace tvsim::run
