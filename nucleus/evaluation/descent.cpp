#include "evaluation/descent.h"

#include <csetjmp>
#include <exception>
#include <utility>

namespace musimp {

struct Landing {
  sigjmp_buf place;
  std::optional<Catches> catches;
};

namespace {

constexpr std::uint32_t kDeepestLevel = 1 << 20;

std::exception_ptr carried;

[[noreturn, gnu::noinline]] void throw_carried() {
  std::rethrow_exception(std::exchange(carried, nullptr));
}

[[gnu::noinline]] Value begin_run(Value (*step)(Value, Arguments), Value subject,
                                  Arguments arguments) {
  Landing landing;
  if (sigsetjmp(landing.place, 0) != 0) throw_carried();
  stacks.depth.landing = &landing;
  const Value result = step(subject, arguments);
  stacks.depth.landing = nullptr;
  return result;
}

}  // namespace

std::optional<Value> eval_guarded(Value form, Catches kind) {
  const Scope scope;
  const Catcher catcher(kind);
  Landing landing;
  landing.catches = kind;
  if (sigsetjmp(landing.place, 0) != 0) {
    if (carried) throw_carried();
    return std::nullopt;
  }
  stacks.depth.landing = &landing;
  return bare::eval(form);
}

void leave_for_catcher(bool gave_up) {
  Landing* const landing = stacks.depth.landing;
  if (landing == nullptr || !landing->catches) return;
  if (gave_up || landing->catches == Catches::kAll) siglongjmp(landing->place, 1);
}

Value pass_checkpoint(std::uint32_t level, Value (*step)(Value, Arguments), Value subject,
                      Arguments arguments) {
  Landing* const landing = stacks.depth.landing;
  if (level >= kDeepestLevel) fail_stack_overflow();
  if (landing == nullptr) return begin_run(step, subject, arguments);
  try {
    return step(subject, arguments);
  } catch (...) {
    carried = std::current_exception();
  }
  siglongjmp(landing->place, 1);
}

}  // namespace musimp
