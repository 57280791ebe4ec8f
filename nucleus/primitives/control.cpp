// Evaluation, the special forms, and errors. Mind what descent.h asks of callers of `bare`.
#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/descent.h"
#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "evaluation/sealing.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "primitives/cells.h"
#include "primitives/text.h"
#include "primitives/warnings.h"

namespace musimp {
namespace {

Value eval_step(Value form, Arguments /*none*/) { return bare::eval(form); }
Value evaluate(Value form) { return descend<eval_step>(stacks.depth.evals, form, {nullptr, 0}); }

Value apply_to_list(Value function, Value list) {
  if (!is_callable(function)) return kFalse;
  Value* const base = stacks.operands;
  for (const Value item : elements(list)) push_operand(item);
  const Value result = bare::apply(function, Arguments(base, stacks.operands - base));
  stacks.operands = base;
  return result;
}

Value call_function(Arguments arguments) {
  if (arguments.size() == 0) return kFalse;
  return bare::apply(arguments[0], {arguments.begin() + 1, arguments.size() - 1});
}

Value assignment(Value forms) {
  const Value value = bare::eval(second(forms));
  replace_first(first(forms), value);
  return value;
}

Value push(Value forms) {
  Name* stack = as_variable(second(forms));
  const Value item = bare::eval(first(forms));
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
    if (bare::eval(form) == kFalse) return false;
  }
  return true;
}

bool any_holds(Value forms) {
  for (const Value form : elements(forms)) {
    if (bare::eval(form) != kFalse) return true;
  }
  return false;
}

/// The default of a control variable is its twin's value.
Value with_defaults(Value forms) {
  static const Name* const kControls = library_name("CONTROLS");
  static const Name* const kOwnDefaults = library_name("CONTROL");
  const Binding* mark = stacks.bindings;
  for (const Value control : elements(kControls->value)) {
    Name* name = as_variable(control);
    const Value own = get(kOwnDefaults, control);
    bind(name, own.is_node() ? first(own) : twin_of(name)->value);
  }
  const Value result = bare::eval(first(forms));
  unbind_to(mark);
  return result;
}

/// TRY and ATTEMPT.
template <Catches Kind>
Value guarded(Value forms) {
  try {
    if (const std::optional<Value> value = eval_guarded(first(forms), Kind)) return *value;
  } catch (const Trap& trap) {
    if (Kind == Catches::kGivingUp && !trap.gave_up) throw;
    restore_reserve();
  }
  return bare::eval(second(forms));
}

// Printing a message that nobody will see would take longer than all the rest.
void raise_error(Arguments parts) {
  leave_for_catcher(false);
  fail(Catcher::awaits(false) ? "" : message_of(parts));
}

void raise_giving_up(Arguments parts) {
  leave_for_catcher(true);
  if (Catcher::awaits(true)) give_up("");
  give_up(parts.size() == 0 ? "No method applies" : message_of(parts));
}

void give_warning(Arguments parts) { warn(message_of(parts)); }

bool is_strict() { return mode.strict(); }
bool is_dialogue() { return mode.dialogue; }
bool is_period() { return mode.period; }

const PrimitiveTable kTable{
    function<evaluate>("EVAL"),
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
    form<guarded<Catches::kAll>>("TRY"),
    form<guarded<Catches::kGivingUp>>("ATTEMPT"),
    function<raise_error>("ERROR"),
    function<raise_giving_up>("GIVEUP"),
    function<give_warning>("WARN"),
    function<is_strict>("STRICT"),
    function<is_dialogue>("DIALOGUE"),
    function<is_period>("PERIOD"),
};

}  // namespace
}  // namespace musimp
