#include "evaluation/evaluator.h"

#include <utility>

#include "evaluation/definitions.h"
#include "evaluation/descent.h"
#include "evaluation/machine.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"

namespace musimp {
namespace {

Value run_marked(Value marker, Arguments arguments) {
  return run(marker.as_name()->code, arguments);
}

Value run_task(Value task) {
  return descend<run_marked>(stacks.depth.tasks, Value(&code_of_task(task)->marker), {nullptr, 0});
}

const Primitive* primitive_at_head(Value form) {
  return form.is_node() && first(form).is_name() ? first(form).as_name()->primitive : nullptr;
}

/// kAdd for a use of `+` or `-` on two operands, kMultiply for one of `*`, else kNone.
Op chain_kind(Value form) {
  const Primitive* primitive = primitive_at_head(form);
  if (primitive == nullptr || primitive->fallback == nullptr || rest(rest(form)).is_atom() ||
      rest(rest(rest(form))).is_node()) {
    return Op::kNone;
  }
  if (primitive->op == Op::kAdd || primitive->op == Op::kSubtract) return Op::kAdd;
  return primitive->op == Op::kMultiply ? Op::kMultiply : Op::kNone;
}

/// Gives the library `a + b - c + ...` whole, so that the terms can be sorted, not inserted.
[[gnu::noinline]] Value eval_chain(Value form) {
  const Op kind = chain_kind(form);
  Value links = kFalse;
  for (Steps steps; chain_kind(form) == kind; form = second(form), steps.take(form)) {
    links = adjoin(form, links);
  }
  Value* const base = stacks.operands;
  push_operand(bare::eval(form));
  for (const Value link : elements(links)) {
    const Primitive* primitive = primitive_at_head(link);
    const Value operand = bare::eval(third(link));
    const bool negated = primitive != nullptr && primitive->op == Op::kSubtract;
    push_operand(negated ? call_primitive(primitive, {&operand, 1}) : operand);
  }
  const Arguments operands(base, stacks.operands - base);
  const Name* combiner = library_name(kind == Op::kAdd ? "ADDCHAIN" : "MULTIPLYCHAIN");
  const Value result = is_defined(combiner)
                           ? call(combiner, {operands.to_list()})
                           : call_primitive(find_primitive(kind == Op::kAdd ? "+" : "*"), operands);
  stacks.operands = base;
  return result;
}

[[gnu::noinline]] Value eval_each(Value forms) {
  ListBuilder values;
  for (const Value form : elements(forms)) values.add(bare::eval(form));
  return values.finish();
}

[[gnu::noinline]] Value apply_under_debugger(Value function, Arguments arguments) {
  try {
    const Scope scope;
    return apply(function, arguments);
  } catch (Trap& trap) {
    if (trap.offered || call_watcher.debugger == nullptr || mode.trying > 0) throw;
    trap.offered = true;
    return call_watcher.debugger(trap);
  }
}

/// Tells the watcher of a call that looks like a slip.
[[gnu::noinline]] void review_call(Value form, Value function, std::size_t count) {
  if (!function.is_name() || call_watcher.undefined == nullptr) return;
  const Name* name = function.as_name();
  if (!is_defined(name)) return call_watcher.undefined(form);
  int arity = Primitive::kAnyNumber;
  if (name->primitive != nullptr) {
    arity = name->primitive->arity;
  } else if (const Code* code = code_of_function(function); code != nullptr && !code->others) {
    arity = static_cast<int>(code->parameters);
  }
  if (arity >= 0 && count > static_cast<std::size_t>(arity)) call_watcher.too_many(form, arity);
}

Value eval_call(Value form, Value function, bool by_user) {
  const bool as_written =
      function.is_name() ? takes_forms(function.as_name()) : is_subroutine_definition(function);
  Value* const base = stacks.operands;
  for (const Value argument : elements(rest(form))) {
    push_operand(as_written ? argument : bare::eval(argument));
  }
  const Arguments arguments(base, stacks.operands - base);
  if (by_user) review_call(form, function, arguments.size());
  const Value result = by_user && call_watcher.debugger != nullptr
                           ? apply_under_debugger(function, arguments)
                           : bare::apply(function, arguments);
  stacks.operands = base;
  return result;
}

Value eval_named_call(Value form) {
  Name* name = first(form).as_name();
  const Value function = is_defined(name) ? first(form) : resolve_function(name);
  if (const Primitive* primitive = function.is_name() ? function.as_name()->primitive : nullptr) {
    if (primitive->kind != Primitive::kFunction) {
      if (primitive->run == nullptr) {
        return run_task(function == first(form) ? form : adjoin(function, rest(form)));
      }
      const Value operands = rest(form);
      return primitive->run({&operands, 1});
    }
    if (is_long_chain(form)) return eval_chain(form);
  }
  if (!is_public(name)) return eval_call(form, function, false);
  const Binding* mark = stacks.bindings;
  bind(current_form_name(), form);
  const Value result = eval_call(form, function, true);
  unbind_to(mark);
  return result;
}

}  // namespace

CallWatcher call_watcher;

Name* current_form_name() {
  static Name* const kName = fresh_name(intern("FORM"));
  return kName;
}

Value eval(Value form) {
  Landing* const outer = std::exchange(stacks.depth.landing, nullptr);
  const Value result = bare::eval(form);
  stacks.depth.landing = outer;
  return result;
}

Value apply(Value function, Arguments arguments) {
  Landing* const outer = std::exchange(stacks.depth.landing, nullptr);
  const Value result = bare::apply(function, arguments);
  stacks.depth.landing = outer;
  return result;
}

Value bare::eval(Value form) {
  if (form.is_atom()) return first(form);
  check_stack();
  if (first(form).is_name()) return eval_named_call(form);
  if (is_definition(first(form))) return eval_call(form, first(form), false);
  if (is_task(form)) return run_task(form);
  return eval_each(form);
}

Value bare::apply(Value function, Arguments arguments) {
  if (function.is_name() && !is_defined(function.as_name())) {
    function = resolve_function(function.as_name());
  }
  if (const Primitive* primitive = function.is_name() ? function.as_name()->primitive : nullptr) {
    check_stack();
    if (primitive->kind == Primitive::kFunction) return call_primitive(primitive, arguments);
    return bare::eval(adjoin(function, arguments.to_list()));
  }
  if (Code* code = code_of_function(function)) {
    std::uint32_t& level =
        is_subroutine_definition(code->source) ? stacks.depth.tasks : stacks.depth.calls;
    return descend<run_marked>(level, Value(&code->marker), arguments);
  }
  if (function == kFalse) return kFalse;
  if (function.is_name() && is_twin(function.as_name()))
    function = Value(function.as_name()->origin);
  return adjoin(function, arguments.to_list());
}

Value resolve_function(Name* name) {
  if (is_defined(name) || !is_public(name)) return Value(name);
  // A variable may hold a function, or another such variable.
  constexpr int kLongestChain = 16;
  Name* last = name;
  for (int step = 0; step < kLongestChain && last->value != Value(last); ++step) {
    if (is_definition(last->value)) return last->value;
    if (!is_variable(last->value)) break;
    last = last->value.as_name();
    if (is_defined(last)) return Value(last);
  }
  for (const Name* each : {name, last}) {
    if (const Name* upper = call_case_of(each)) return Value(upper);
  }
  return Value(last);
}

Name* call_case_of(const Name* name) {
  Name* upper = mode.period || !is_public(name) ? nullptr : upper_case_name(name);
  return upper != nullptr && is_defined(upper) ? upper : nullptr;
}

bool takes_forms(const Name* name) {
  if (name->primitive != nullptr) return name->primitive->kind != Primitive::kFunction;
  return names_subroutine(name);
}

bool is_task(Value form) {
  if (form.is_atom() || first(form).is_atom() || is_definition(first(form))) return false;
  for (Steps steps; form.is_node(); steps.take(form)) form = first(form);
  return form.is_name() && is_callable(form);
}

bool is_long_chain(Value form) {
  constexpr int kLong = 16;
  const Op kind = chain_kind(form);
  if (kind == Op::kNone) return false;
  for (int count = 0; count < kLong; ++count) {
    form = second(form);
    if (chain_kind(form) != kind) return false;
  }
  return true;
}

}  // namespace musimp
