// Shallow binding, and the stack that the evaluator works on.
//
// A variable's present value is always in its name, so reading it is one load. Binding it moves
// the old value to the binding stack. Operands grow up from the bottom of one region and bindings
// down from its top; when they come within `call_margin` of each other, the stack has overflowed.
#pragma once

#include <cstddef>
#include <cstdint>

#include "memory/trap.h"
#include "memory/value.h"

namespace musimp {

struct Binding {
  Name* name;
  Value saved;
};

struct Landing;

/// How far the evaluator has recurred on the C++ stack: see descent.h. One level of a user's
/// recursion may pass through all three kinds, so they are counted apart.
struct Depth {
  Landing* landing;  ///< The top of the present run of bare frames; may be null.
  std::uint32_t calls;
  std::uint32_t tasks;  ///< And subroutines.
  std::uint32_t evals;
};

/// The machine keeps the two tops in registers, and writes them here before it calls out.
struct Stacks {
  Value* operand_base;
  Value* operands;  ///< Just above the top operand.
  Binding* binding_base;
  Binding* bindings;  ///< The newest binding.
  Depth depth;
};
extern Stacks stacks;

void start_stacks();

inline bool short_of_room(const Value* operands, const Binding* bindings) {
  return reinterpret_cast<const char*>(bindings) - reinterpret_cast<const char*>(operands) <
         call_margin;
}

/// Throws what `short_of_room` meant: an interrupt, or an overflow.
[[noreturn]] void stop_for_room();

inline void check_room() {
  if (short_of_room(stacks.operands, stacks.bindings)) [[unlikely]] {
    stop_for_room();
  }
}

inline void push_operand(Value value) {
  check_room();
  *stacks.operands++ = value;
}

inline void bind(Name* name, Value value) {
  check_room();
  *--stacks.bindings = {name, name->value};
  name->value = value;
}

inline void unbind_to(const Binding* mark) {
  for (; stacks.bindings < mark; ++stacks.bindings) {
    stacks.bindings->name->value = stacks.bindings->saved;
  }
}

/// Undoes all that was bound or pushed during its life. Whatever catches an exception needs one;
/// the frames between need none, which keeps the unwinding of a deep recursion quick.
class Scope {
 public:
  Scope() = default;
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    unbind_to(bindings_);
    stacks.operands = operands_;
    stacks.depth = depth_;
  }

 private:
  Value* operands_ = stacks.operands;
  Binding* bindings_ = stacks.bindings;
  Depth depth_ = stacks.depth;
};

/// While one exists, every name has the value that it has outside all calls.
class GlobalView {
 public:
  GlobalView();
  GlobalView(const GlobalView&) = delete;
  GlobalView& operator=(const GlobalView&) = delete;
  ~GlobalView();

 private:
  Binding* top_ = stacks.bindings;
};

Value global_value(const Name* name);

/// `value` as a variable. Traps for what cannot be one: TRUE, FALSE, a number, a node.
Name* as_variable(Value value);
inline bool is_variable(Value value) {
  return value.is_name() && value != kFalse && value != kTrue;
}

}  // namespace musimp
