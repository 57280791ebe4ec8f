#include "memory/trap.h"

#include <limits>

namespace musimp {
namespace {

constexpr std::ptrdiff_t kUsualMargin = std::ptrdiff_t{1} << 20;

sigjmp_buf* volatile current_landing = nullptr;

[[noreturn]] void throw_trap(const std::string& message, bool gave_up) {
  current_landing = nullptr;
  Trap trap(message);
  trap.gave_up = gave_up;
  if (describe_trap != nullptr && !Catcher::awaits(gave_up)) {
    const Temporarily uncaught(mode.trying, 0);
    describe_trap(trap);
  }
  throw Trap(trap);
}

std::string exhausted(const char* space) { return std::string(space) + " Space Exhausted"; }

}  // namespace

void (*describe_trap)(Trap&) = nullptr;
volatile std::sig_atomic_t interrupt_requested = 0;
volatile std::ptrdiff_t call_margin = kUsualMargin;

std::string Trap::text() const {
  std::string lines = (place.empty() ? "" : place + ": ") + what() + '\n';
  if (!excerpt.empty()) lines += excerpt + '\n';
  return note.empty() ? lines : lines + note + '\n';
}

void fail(const std::string& message) { throw_trap(message, false); }
void give_up(const std::string& message) { throw_trap(message, true); }
void fail_zero_divide() { give_up("ZERO Divide Error"); }
void fail_too_large(const char* space) { give_up(exhausted(space)); }
void fail_stack_overflow() { fail("STACK Overflow"); }
void fail_exhausted(const char* space) { fail(exhausted(space)); }

void request_interrupt() {
  interrupt_requested = 1;
  call_margin = std::numeric_limits<std::ptrdiff_t>::max();
  if (sigjmp_buf* landing = current_landing) {
    current_landing = nullptr;
    siglongjmp(*landing, 1);
  }
}

void forget_interrupt() {
  interrupt_requested = 0;
  call_margin = kUsualMargin;
}

void throw_interrupt() {
  current_landing = nullptr;
  forget_interrupt();
  throw Interrupt{};
}

ForeignCall::ForeignCall() : landing{}, outer_(current_landing) {}
ForeignCall::~ForeignCall() { current_landing = outer_; }

void ForeignCall::arm() {
  current_landing = &landing;
  poll_interrupt();
}

void ForeignCall::disarm() { current_landing = nullptr; }

Uninterrupted::Uninterrupted() : landing_(current_landing) { current_landing = nullptr; }

Uninterrupted::~Uninterrupted() {
  current_landing = landing_;
  if (landing_ != nullptr && interrupt_requested != 0 && std::uncaught_exceptions() == 0) {
    request_interrupt();
  }
}

}  // namespace musimp
