#include "memory/trap.h"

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

}  // namespace

void (*describe_trap)(Trap&) = nullptr;
volatile std::sig_atomic_t interrupt_requested = 0;
volatile std::ptrdiff_t call_margin = kUsualMargin;
unsigned abandoned_calls = 0;

void fail(const std::string& message) {
  current_landing = nullptr;
  Trap trap(message);
  if (describe_trap != nullptr) describe_trap(trap);
  throw Trap(trap);
}

void fail_zero_divide() { fail("ZERO Divide Error"); }
void fail_stack_overflow() { fail("STACK Overflow"); }
void fail_exhausted(const char* space) { fail(std::string(space) + " Space Exhausted"); }

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_NODEFER;  // The jump does not restore the mask.
  sigaction(SIGINT, &action, nullptr);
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

Uninterrupted::Uninterrupted() : landing_(current_landing) { current_landing = nullptr; }

Uninterrupted::~Uninterrupted() {
  current_landing = landing_;
  if (landing_ != nullptr && interrupt_requested != 0 && std::uncaught_exceptions() == 0) {
    on_interrupt(SIGINT);
  }
}

}  // namespace musimp
