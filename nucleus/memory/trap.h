// The ways in which a computation stops early. All are exceptions.
#pragma once

#include <csetjmp>
#include <csignal>
#include <cstddef>
#include <stdexcept>
#include <string>

#include "memory/foreign.h"
#include "memory/mode.h"

namespace musimp {

/// An error. It holds text only, since the collector does not see exceptions.
struct Trap : std::runtime_error {
  using std::runtime_error::runtime_error;
  std::string place;     ///< "file:line:column", or empty at the keyboard.
  std::string excerpt;   ///< The line, with a caret under the fault.
  std::string note;      ///< A hint, or the function in which it happened.
  bool offered = false;  ///< The debugger has had its turn.
  bool gave_up = false;  ///< No fault: a method does not apply, or its result would be too large.

  /// All of it, in whole lines.
  [[nodiscard]] std::string text() const;
};

/// Ctrl-C. `TRY` does not catch it.
struct Interrupt {};

/// The end of the run.
struct Exit {
  int status;
  bool input_ended = false;
};

enum class Catches : bool { kGivingUp, kAll };

/// While one exists, an ATTEMPT or a TRY is waiting for traps.
class Catcher {
 public:
  explicit Catcher(Catches kind)
      : all_(catches_all, kind == Catches::kAll || awaits(false)),
        depth_(mode.trying, mode.trying + 1) {}
  /// Whether such a trap would be caught, and so needs no message or place.
  static bool awaits(bool gave_up) { return mode.trying > 0 && (gave_up || catches_all); }

 private:
  static inline bool catches_all = false;
  Temporarily<bool> all_;
  Temporarily<int> depth_;
};

/// Adds the place to a trap that is about to be thrown, while the bindings still stand.
extern void (*describe_trap)(Trap&);

[[noreturn]] void fail(const std::string& message);
/// Traps with `gave_up` set, as the next two do.
[[noreturn]] void give_up(const std::string& message);
[[noreturn]] void fail_zero_divide();
/// For a result that is refused before it is begun.
[[noreturn]] void fail_too_large(const char* space = "VECTOR");
[[noreturn]] void fail_stack_overflow();
/// `space` is the manual's NODE, or VECTOR for numbers and text.
[[noreturn]] void fail_exhausted(const char* space);

/// Set by Ctrl-C, and cleared when the `Interrupt` is thrown.
extern volatile std::sig_atomic_t interrupt_requested;
/// The bytes that a call needs free on the evaluator's stack. Ctrl-C makes it impossibly large,
/// so that one comparison tests for both.
extern volatile std::ptrdiff_t call_margin;

/// What Ctrl-C does. It may be called from a signal handler.
void request_interrupt();
/// Drops a request that nothing has heeded.
void forget_interrupt();
[[noreturn]] void throw_interrupt();

/// For every loop that may be long.
inline void poll_interrupt() {
  if (interrupt_requested != 0) [[unlikely]] {
    throw_interrupt();
  }
}

/// While one of these exists, Ctrl-C jumps straight to `landing`. See `interruptible`.
class ForeignCall {
 public:
  ForeignCall();
  ~ForeignCall();
  ForeignCall(const ForeignCall&) = delete;
  ForeignCall& operator=(const ForeignCall&) = delete;
  void arm();
  static void disarm();

  sigjmp_buf landing;

 private:
  sigjmp_buf* outer_;
};

/// Holds back such a jump while an allocator's state is inconsistent.
class Uninterrupted {
 public:
  Uninterrupted();
  ~Uninterrupted();
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;

 private:
  sigjmp_buf* landing_;
};

/// Runs calls of GMP, FLINT or Arb so that Ctrl-C stops them at once. `work` is left by a jump:
/// it must not make values, nor own anything that has a destructor.
template <typename Work>
void interruptible(Work work) {
  ForeignCall call;
  if (sigsetjmp(call.landing, 0) != 0) {
    abandon_foreign_call();
    throw_interrupt();
  }
  call.arm();
  try {
    work();
  } catch (...) {
    abandon_foreign_call();
    throw;
  }
}

}  // namespace musimp
