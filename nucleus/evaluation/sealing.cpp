#include "evaluation/sealing.h"

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"

// `scope` is a list of pairs: a parameter, and the private variable that stands for it.

namespace musimp {
namespace {

Value seal_form(Value form, Value scope);

Value quoted(Value data) {
  static const Value kQuote(library_name("'"));
  return list({kQuote, data});
}

Name* function_for(Name* name) {
  return !is_public(name) || name->is(kOpen) ? name : twin_of(name);
}

Op op_at_head(Value form) {
  if (form.is_atom() || !first(form).is_name()) return Op::kNone;
  const Primitive* primitive = function_for(first(form).as_name())->primitive;
  return primitive != nullptr ? primitive->op : Op::kNone;
}

/// Names that the library uses as data are the user's too, and take their place in the order.
void rank_names(Value data) {
  check_stack();
  for (const Value item : elements(data)) rank_names(item);
  if (data.is_name()) rank(data.as_name());
}

/// Whether an anonymous function within `form` mentions `name`.
bool is_captured(Value name, Value form, bool within_function) {
  if (form.is_atom()) return within_function && form == name;
  check_stack();
  if (is_quotation(form)) {
    return is_definition(second(form)) && is_captured(name, second(form), true);
  }
  for (const Value item : elements(form)) {
    if (is_captured(name, item, within_function)) return true;
  }
  return false;
}

/// Parameters share a variable by name, so that definitions can share structure. One that is
/// passed down inside an anonymous function gets its own, which no function between can rebind.
Value declare(Value parameters, Value tasks, Value& scope) {
  if (parameters == kFalse) return kFalse;
  check_stack();
  if (parameters.is_node()) {
    const Value head = declare(first(parameters), tasks, scope);
    return adjoin(head, declare(rest(parameters), tasks, scope));
  }
  Name* name = as_variable(parameters);
  const Value variable(is_captured(parameters, tasks, false) ? fresh_name(name)
                                                             : twin_of(twin_of(name->origin)));
  scope = adjoin(adjoin(parameters, variable), scope);
  return variable;
}

Value seal_each(Value forms, Value scope) {
  ListBuilder sealed;
  for (const Value form : elements(forms)) sealed.add(seal_form(form, scope));
  return sealed.finish();
}

Value seal_definition(Value definition, Value scope) {
  const Value tasks = rest(rest(definition));
  const Value parameters = declare(second(definition), tasks, scope);
  for (const Value task : elements(tasks)) {
    if (op_at_head(task) == Op::kLocal) declare(rest(task), tasks, scope);
  }
  return adjoin(first(definition), adjoin(parameters, seal_each(tasks, scope)));
}

Value seal_name(Value form, Value scope) {
  Name* name = form.as_name();
  if (const Value pair = atsoc(form, scope); pair.is_node()) return rest(pair);
  if (!is_variable(form) || !is_public(name) || name->is(kShared)) return form;
  if (name->is(kConstant)) return quoted(form);
  return name->is(kFluid) ? Value(twin_of(name)) : quoted(Value(function_for(name)));
}

void check_assignment(Value sealed) {
  const Op op = op_at_head(sealed);
  if (op != Op::kAssign && op != Op::kPopName && op != Op::kPushName) return;
  const Value target = op == Op::kPushName ? third(sealed) : second(sealed);
  if (is_quotation(target)) {
    fail(brief(second(target)) + " is assigned, but is no parameter, LOCAL or declared variable");
  }
}

Value seal_form(Value form, Value scope) {
  if (form.is_atom()) return form.is_name() ? seal_name(form, scope) : form;
  check_stack();
  if (is_quotation(form)) {
    if (is_definition(second(form))) return quoted(seal_definition(second(form), scope));
    rank_names(second(form));
    return quoted(second(form));
  }
  if (!first(form).is_name()) return seal_each(form, scope);
  const Name* function = function_for(first(form).as_name());
  if (is_subroutine_definition(function->definition)) return adjoin(Value(function), rest(form));
  const Value sealed = adjoin(Value(function), seal_each(rest(form), scope));
  check_assignment(sealed);
  return sealed;
}

}  // namespace

Value seal(Value form) { return seal_form(form, kFalse); }

}  // namespace musimp
