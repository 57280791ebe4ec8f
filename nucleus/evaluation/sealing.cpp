#include "evaluation/sealing.h"

#include <utility>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"

// `scope` is a list of pairs: a parameter, and the private variable that stands for it.

namespace musimp {
namespace {

Namespace* present = nullptr;

Value seal_form(Value form, Value scope);

Value quoted(Value data) {
  static const Value kQuote(library_name("'"));
  return list({kQuote, data});
}

Name* library_function(Name* word) { return word->is(kOpen) ? word : twin_of(word); }

Name* function_for(Name* name) {
  if (!is_public(name)) return name;
  return present != nullptr ? present->called(name) : library_function(name);
}

/// A word as a value, going by the roles that the library has declared.
Value library_value(Name* word) {
  if (word->is(kShared)) return Value(word);
  if (word->is(kConstant)) return quoted(Value(word));
  return word->is(kFluid) ? Value(twin_of(word)) : quoted(Value(function_for(word)));
}

/// Whether `form` is a name whose meaning is the package's to give.
bool is_free_word(Value form, Value scope) {
  return is_variable(form) && is_public(form.as_name()) && atsoc(form, scope).is_atom();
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
  ListBuilder builder;
  for (const Value form : elements(forms)) builder.add(seal_form(form, scope));
  const Value sealed = builder.finish();
  for (Value cell = sealed; present != nullptr && cell.is_node(); cell = rest(cell)) {
    if (is_free_word(first(forms), scope)) present->note_value(first(forms).as_name(), cell);
    forms = rest(forms);
  }
  return sealed;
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
  if (const Value pair = atsoc(form, scope); pair.is_node()) return rest(pair);
  if (!is_variable(form) || !is_public(form.as_name())) return form;
  return present != nullptr ? present->value_of(form.as_name()) : library_value(form.as_name());
}

void check_assignment(Value sealed) {
  const Op op = op_at_head(sealed);
  if (op != Op::kAssign && op != Op::kPopName && op != Op::kPushName) return;
  const Value target = op == Op::kPushName ? third(sealed) : second(sealed);
  if (!is_quotation(target)) return;
  if (present != nullptr && present->is_closed() && second(target).is_name() &&
      !is_public(second(target).as_name())) {
    return present->doubt(second(target).as_name()->origin, Namespace::kAssignment);
  }
  fail(brief(second(target)) + " is assigned, but is no parameter, LOCAL or declared variable");
}

/// Notes `GETD (F)` and `GETD (PRIVATE ('F))`.
void check_probe(Value sealed) {
  static const Value kGetd(library_name("GETD"));
  static const Value kPrivate(library_name("PRIVATE"));
  if (present == nullptr || first(sealed) != kGetd) return;
  const bool by_twin = second(sealed).is_node() && first(second(sealed)) == kPrivate;
  const Value subject = by_twin ? second(second(sealed)) : second(sealed);
  if (is_quotation(subject) && second(subject).is_name() &&
      (by_twin || !is_public(second(subject).as_name()))) {
    present->doubt(second(subject).as_name()->origin, Namespace::kProbe);
  }
}

/// The word that FUNCTION or PROPERTY defines is no data, so it takes no place in the order.
Value seal_operands(Value call, Value scope) {
  static const Value kDefine(library_name("DEFINE"));
  static const Value kDefineProperty(library_name("DEFINEPROPERTY"));
  if ((first(call) != kDefine && first(call) != kDefineProperty) || !is_quotation(second(call))) {
    return seal_each(rest(call), scope);
  }
  return adjoin(quoted(second(second(call))), seal_each(rest(rest(call)), scope));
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
  Name* word = first(form).as_name();
  const Name* function = function_for(word);
  const bool as_written = names_subroutine(function);
  const Value sealed =
      adjoin(Value(function), as_written ? rest(form) : seal_operands(form, scope));
  if (present != nullptr && is_public(word)) present->note_call(word, sealed, scope);
  if (as_written) return sealed;
  check_assignment(sealed);
  check_probe(sealed);
  return sealed;
}

void set_parts(Value node, Value head, Value tail) {
  before_altering(node);
  *node.as_node() = {head, tail};
}

}  // namespace

Namespace::Namespace(std::function<std::size_t()> note_place)
    : outer_(std::exchange(present, this)), note_place_(std::move(note_place)) {}

Namespace::~Namespace() { present = outer_; }

Namespace*& Namespace::innermost() { return present; }

Namespace::Meaning& Namespace::meaning(const Name* word) {
  const auto [entry, is_new] = places_.try_emplace(word, meanings_.size());
  if (is_new) meanings_.emplace_back();
  return meanings_[entry->second];
}

Name* Namespace::own_name(Name* word) {
  Meaning& known = meaning(word);
  return known.own != nullptr ? known.own : known.own = fresh_name(word);
}

Name* Namespace::called(Name* word) {
  Name* name = function(word);
  if (name == nullptr && closed_) return own_name(word);
  return name == nullptr || is_twin(name) ? library_function(word) : name;
}

Value Namespace::value_of(Name* word) {
  if (const Name* name = variable(word)) {
    return name->is(kConstant) && !name->is(kShared) ? quoted(Value(name)) : Value(name);
  }
  const bool is_own = function(word) != nullptr && !is_twin(function(word));
  if (closed_ || (is_own && !word->is(kShared) && !word->is(kConstant))) {
    return quoted(Value(called(word)));
  }
  return library_value(word);
}

void Namespace::note_call(Name* word, Value call, Value scope) {
  Meaning& known = meaning(word);
  const Name* name = first(call).as_name();
  known.calls = adjoin(call, known.calls);
  if (names_subroutine(name)) {
    known.unsealed = adjoin(adjoin(call, scope), known.unsealed);
  }
  if (!is_defined(name)) doubt(word, kCall);
}

void Namespace::note_value(Name* word, Value cell) {
  Meaning& known = meaning(word);
  known.values = adjoin(cell, known.values);
  if (known.function == nullptr && known.variable == nullptr) doubt(word, kValue);
}

void Namespace::mend_values(Name* word) {
  for (const Value cell : elements(meaning(word).values)) {
    if (const Value form = value_of(word); !equal(form, first(cell))) {
      set_parts(cell, form, rest(cell));
    }
  }
}

void Namespace::bind_function(Name* name) {
  Name* word = name->origin;
  if (std::exchange(meaning(word).function, name) == name) return;
  const Value head(called(word));
  for (const Value call : elements(meaning(word).calls)) {
    if (first(call) != head) set_parts(call, head, rest(call));
  }
  mend_values(word);
  if (names_subroutine(name)) return;
  for (const Value pair : elements(std::exchange(meaning(word).unsealed, kFalse))) {
    set_parts(first(pair), head, seal_each(rest(first(pair)), rest(pair)));
  }
}

void Namespace::bind_variable(Name* name) {
  if (std::exchange(meaning(name->origin).variable, name) != name) mend_values(name->origin);
}

Value seal(Value form) { return first(seal_each(list({form}), kFalse)); }

}  // namespace musimp
