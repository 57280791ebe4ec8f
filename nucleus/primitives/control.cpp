// Evaluation, the special forms, and errors.
#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "evaluation/sealing.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "primitives/cells.h"
#include "primitives/text.h"
#include "terminal/messages.h"

namespace musimp {
namespace {

Value apply_to_list(Value function, Value list) {
  if (!is_callable(function)) return kFalse;
  const Scope scope;
  const Value* base = stacks.operands;
  for (const Value item : elements(list)) push_operand(item);
  return apply(function, {base, static_cast<std::size_t>(stacks.operands - base)});
}

Value call_function(Arguments arguments) {
  if (arguments.size() == 0) return kFalse;
  return apply(arguments[0], {arguments.begin() + 1, arguments.size() - 1});
}

Value assignment(Value forms) {
  const Value value = eval(second(forms));
  replace_first(first(forms), value);
  return value;
}

Value push(Value forms) {
  Name* stack = as_variable(second(forms));
  const Value item = eval(first(forms));
  return stack->value = adjoin(item, stack->value);
}

Value pop(Value forms) {
  Name* stack = as_variable(first(forms));
  const Value top = first(stack->value);
  stack->value = rest(stack->value);
  return top;
}

bool all_hold(Value forms) {
  for (const Value form : elements(forms)) {
    if (eval(form) == kFalse) return false;
  }
  return true;
}

bool any_holds(Value forms) {
  for (const Value form : elements(forms)) {
    if (eval(form) != kFalse) return true;
  }
  return false;
}

/// The default of a control variable is its twin's value.
Value with_defaults(Value forms) {
  static const Name* const kControls = library_name("CONTROLS");
  const Binding* mark = stacks.bindings;
  for (const Value control : elements(kControls->value)) {
    Name* name = as_variable(control);
    bind(name, twin_of(name)->value);
  }
  const Value result = eval(first(forms));
  unbind_to(mark);
  return result;
}

Value attempt(Value forms) {
  try {
    const Scope scope;
    const Temporarily depth(mode.trying, mode.trying + 1);
    return eval(first(forms));
  } catch (const Trap&) {
    restore_reserve();
  }
  return eval(second(forms));
}

void raise_error(Arguments parts) { fail(mode.trying > 0 ? "" : message_of(parts)); }
void give_warning(Arguments parts) { warn(message_of(parts)); }

bool is_strict() { return mode.strict(); }
bool is_dialogue() { return mode.dialogue; }
bool is_period() { return mode.period; }

const PrimitiveTable kTable{
    function<eval>("EVAL"),
    function<apply_to_list>("APPLY", Op::kApply),
    function<call_function>("CALL", Op::kCallValue),
    function<seal>("SEAL"),
    form<first>("'", Op::kQuote),
    form<assignment>(":", Op::kAssign),
    form<push>("PUSH", Op::kPushName),
    form<pop>("POP", Op::kPopName),
    form<all_hold>("AND", Op::kAnd),
    form<any_holds>("OR", Op::kOr),
    compiled_form("COND", Op::kCond),
    compiled_form("LOOP", Op::kLoop),
    compiled_form("BLOCK", Op::kBlock),
    compiled_form("USING", Op::kUsing),
    compiled_form("LOCAL", Op::kLocal),
    form<with_defaults>("WITHDEFAULTS"),
    form<attempt>("TRY"),
    function<raise_error>("ERROR"),
    function<give_warning>("WARN"),
    function<is_strict>("STRICT"),
    function<is_dialogue>("DIALOGUE"),
    function<is_period>("PERIOD"),
};

}  // namespace
}  // namespace musimp
