// What signals mean to a host that is a process of its own.
#pragma once

namespace musimp {

/// Ctrl-C interrupts the session, unless the program was started with it ignored, as a shell's
/// background jobs are. A file that grows too large is an ordinary write error.
void catch_signals();
/// Ends the process by the signal, which alone tells a shell to stop the loop or script around it.
[[noreturn]] void die_of_interrupt();

}  // namespace musimp
