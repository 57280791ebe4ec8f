#include "memory/trap.h"

#include <cstdlib>
#include <limits>

namespace musimp {
namespace {

constexpr std::ptrdiff_t kUsualMargin = std::ptrdiff_t{1} << 20;

sigjmp_buf* volatile current_landing = nullptr;

void on_interrupt(int /*signal*/) {
  interrupt_requested = 1;
  call_margin = std::numeric_limits<std::ptrdiff_t>::max();
  if (sigjmp_buf* landing = current_landing) {
    current_landing = nullptr;
    siglongjmp(*landing, 1);
  }
}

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

void fail(const std::string& message) { throw_trap(message, false); }
void give_up(const std::string& message) { throw_trap(message, true); }
void fail_zero_divide() { give_up("ZERO Divide Error"); }
void fail_too_large(const char* space) { give_up(exhausted(space)); }
void fail_stack_overflow() { fail("STACK Overflow"); }
void fail_exhausted(const char* space) { fail(exhausted(space)); }

void catch_interrupts() {
  struct sigaction action {};
  if (sigaction(SIGINT, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) return;
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_NODEFER;  // The jump does not restore the mask.
  sigaction(SIGINT, &action, nullptr);
}

void die_of_interrupt() {
  std::signal(SIGINT, SIG_DFL);
  std::raise(SIGINT);
  std::_Exit(128 + SIGINT);  // The first process of a container is immune to it.
}

void throw_interrupt() {
  current_landing = nullptr;
  interrupt_requested = 0;
  call_margin = kUsualMargin;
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
    on_interrupt(SIGINT);
  }
}

}  // namespace musimp
