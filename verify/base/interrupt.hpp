// Lets a job answer Ctrl-C, SIGTERM or SIGHUP with a report of what it has done. All three are interrupts.
#pragma once

namespace lehmer::verify {

/// While one lives, the first interrupt only sets a flag, and a second does what it did before. One may exist
/// at a time. A signal that is ignored, as under `nohup` or in a background job of a script, stays ignored.
/// Nobody may be there to repeat a SIGTERM or SIGHUP, so it ends the process if the scope outlives it by a
/// minute.
class InterruptScope {
 public:
  InterruptScope();
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();
};

/// Whether the living scope has met an interrupt. Any thread may ask.
bool interrupted();

}  // namespace lehmer::verify
