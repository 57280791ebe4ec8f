// EVAL and APPLY.
//
// An expression met once, such as a typed statement or a formula, is interpreted as the list that
// it is. A definition, or a loop, is compiled at its first use and run by the machine.
#pragma once

#include <initializer_list>

#include "evaluation/primitive.h"
#include "memory/trap.h"
#include "memory/value.h"

namespace musimp {

Value eval(Value form);

/// Calls a name or a definition. A subroutine takes the arguments as they are.
Value apply(Value function, Arguments arguments);

inline Value call(const Name* function, std::initializer_list<Value> arguments) {
  return apply(Value(function), {arguments.begin(), arguments.size()});
}

/// The name whose definition a call of `name` uses, or the anonymous function that is its value.
/// Failing both, the name that the unevaluated call is to show.
Value resolve_function(Name* name);

/// The upper-case function that a call of this name reaches if it has none; null if there is none.
Name* call_case_of(const Name* name);

/// Whether a call of this name leaves its arguments unevaluated.
bool takes_forms(const Name* name);

/// Whether a form whose head is a list is a WHEN or a BLOCK, rather than a list of data.
bool is_task(Value form);

/// Whether this is a sum or product so long that it pays to gather its operands first.
bool is_long_chain(Value form);

/// What the interpreter tells the layers above it about calls that the user wrote.
struct CallWatcher {
  void (*undefined)(Value form) = nullptr;
  void (*too_many)(Value form, int arity) = nullptr;
  /// While this is set, it is offered each trap, and gives the value of the call that failed.
  Value (*debugger)(Trap&) = nullptr;
};
extern CallWatcher call_watcher;

/// The name to which the interpreter binds each call that it has begun, so that a trap can be
/// traced to its place in the statement.
Name* current_form_name();

}  // namespace musimp
