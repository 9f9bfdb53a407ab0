#include "verify/base/interrupt.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdint>
#include <ctime>

namespace lehmer::verify {
namespace {

/// `timeout` and some wrappers pass one interrupt on twice, to the process and to its group.
constexpr std::int64_t kEchoMilliseconds = 100;
constexpr unsigned kSecondsToReport = 60;

struct Interrupt {
  int signal_number;
  struct sigaction earlier_action = {};
};

std::array<Interrupt, 3> interrupts{{{SIGINT}, {SIGTERM}, {SIGHUP}}};
std::atomic<std::int64_t> first_interrupt_at = 0;  ///< in milliseconds; 0 for none

void restore_earlier_actions() {
  for (const Interrupt& interrupt : interrupts)
    sigaction(interrupt.signal_number, &interrupt.earlier_action, nullptr);
}

void note_interrupt(int signal_number) {
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC, &time);
  const std::int64_t now = 1 + time.tv_sec * 1'000 + time.tv_nsec / 1'000'000;
  std::int64_t first = 0;
  if (first_interrupt_at.compare_exchange_strong(first, now)) {
    if (signal_number != SIGINT) alarm(kSecondsToReport);
  } else if (now - first >= kEchoMilliseconds) {
    restore_earlier_actions();
    std::raise(signal_number);
  }
}

}  // namespace

InterruptScope::InterruptScope() {
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  for (Interrupt& interrupt : interrupts) {
    sigaction(interrupt.signal_number, nullptr, &interrupt.earlier_action);
    if (interrupt.earlier_action.sa_handler != SIG_IGN) sigaction(interrupt.signal_number, &action, nullptr);
  }
}

InterruptScope::~InterruptScope() {
  restore_earlier_actions();
  if (first_interrupt_at.exchange(0) != 0) alarm(0);
}

bool interrupted() { return first_interrupt_at != 0; }

}  // namespace lehmer::verify
