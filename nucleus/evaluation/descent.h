// Recursion of the evaluator on the C++ stack: its limit, and a quick way out of it.
//
// Compiled functions call each other without that stack, but EVAL, TRY and subroutines recur on it.
// An exception takes a microsecond to leave each frame, and there may be millions. Most are bare:
// they have nothing to destroy and catch nothing. So at every `kStride`th level an exception is
// caught, carried by a jump to the top of the run of bare frames, and thrown again there.
//
// Only the functions of namespace `bare`, and `run`, continue such a run, so whatever calls them
// must be bare too. The ordinary `eval` and `apply` begin a new one, and anything may call them.
#pragma once

#include <cstdint>
#include <optional>

#include "evaluation/bindings.h"
#include "evaluation/primitive.h"
#include "memory/value.h"

namespace musimp {

namespace bare {
Value eval(Value form);
Value apply(Value function, Arguments arguments);
}  // namespace bare

/// EVAL for a TRY or an ATTEMPT, as a new run. Gives nothing if that is left by
/// `leave_for_catcher`.
std::optional<Value> eval_guarded(Value form, Catches kind);
/// For a bare caller that is about to trap. If its run began at what would catch the trap, this
/// jumps there, a hundred times as fast as an exception. Else it returns.
void leave_for_catcher(bool gave_up);

/// Calls `step` at a level where the depth is checked and exceptions are carried.
Value pass_checkpoint(std::uint32_t level, Value (*step)(Value, Arguments), Value subject,
                      Arguments arguments);

#ifdef __wasm__
/// A browser's stack is small, so below this address the evaluator goes on with a new one.
inline const void* segment_floor = nullptr;
Value on_new_segment(Value (*step)(Value, Arguments), Value subject, Arguments arguments);
#endif

/// Calls `Step` one level deeper. `level` is one of the counts of `stacks.depth`.
template <Value (*Step)(Value, Arguments)>
Value descend(std::uint32_t& level, Value subject, Arguments arguments) {
#ifdef __wasm__
  if (__builtin_frame_address(0) < segment_floor) return on_new_segment(Step, subject, arguments);
#endif
  constexpr std::uint32_t kStride = 1024;
  const Value result = ++level % kStride != 0 ? Step(subject, arguments)
                                              : pass_checkpoint(level, Step, subject, arguments);
  --level;
  return result;
}

}  // namespace musimp
