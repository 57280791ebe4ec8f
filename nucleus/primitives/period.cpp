// What muSIMP-80 did otherwise. Under `--1980` the user's GETD is the primitive GETD1980, and so
// on, while the library keeps the usual ones.
#include "primitives/period.h"

#include <array>
#include <unordered_set>

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/cells.h"
#include "primitives/fingerprints.h"
#include "primitives/text.h"
#include "primitives/warnings.h"
#include "reading/parser.h"

namespace musimp {
namespace {

/// Stands for the machine address of 1980. It depends on the name alone, so images may keep it.
Value address_of(const Name* name) {
  return Value::small(static_cast<std::int64_t>(hash(Value(name)) >> 24));
}

Value get_definition(Value name) {
  if (!name.is_name()) return kFalse;
  if (const Primitive* primitive = name.as_name()->primitive) {
    return address_of(intern(primitive->name));
  }
  const Value definition = definition_of(name.as_name());
  if (!is_definition(definition)) return definition;
  const Value head(intern(is_subroutine_definition(definition) ? "SUBROUTINE" : "FUNCTION"));
  return first(definition) == head ? definition : replace_first(definition, head);
}

const Primitive* primitive_at(Value address) {
  for (const Name* name : all_names()) {
    const Primitive* primitive = find_primitive(name->text);
    if (primitive != nullptr && address_of(name) == address) return primitive;
  }
  return nullptr;
}

Value put_definition(Value name, Value definition) {
  if (!name.is_name() || name == kFalse) return kFalse;
  const Primitive* primitive = definition.is_small() ? primitive_at(definition) : nullptr;
  set_function(name.as_name(), primitive != nullptr ? kFalse : definition, primitive);
  return definition;
}

Value spelt(Value atom) {
  return atom.is_integer() ? Value(intern(format_integer(atom, radix))) : atom;
}

Value as_usual(const char* function, Value operand) {
  return call_primitive(find_primitive(function), {&operand, 1});
}

Value length_of(Value value) {
  static const Primitive* const kLength = find_primitive("LENGTH");
  if (!value.is_integer()) return call_primitive(kLength, {&value, 1});
  return Value::small(std::ssize(format_integer(value, radix)));
}

Value explode(Value atom) { return as_usual("EXPLODE", spelt(atom)); }

Value compress(Value parts) {
  ListBuilder names;
  for (const Value part : elements(parts)) names.add(spelt(part));
  return as_usual("COMPRESS", names.finish());
}

/// The operators come before all other names, in the order in which muSIMP-80 met them.
std::size_t seniority(Value name) {
  const std::string_view text = name.as_name()->text;
  return text.size() == 1 ? std::string_view("=?<>+-*/^").find(text) : std::string_view::npos;
}

int order_at(Value a, Value b, std::size_t depth) {
  check_depth(depth);
  for (Steps steps; a != b && a.is_node() && b.is_node();
       a = rest(a), b = rest(b), steps.take(a, b)) {
    if (const int order = order_at(first(a), first(b), depth + 1); order != 0) return order;
  }
  if (!a.is_name() || !b.is_name() || seniority(a) == seniority(b)) return compare(a, b);
  return seniority(a) < seniority(b) ? -1 : 1;
}

bool is_ordered(Value a, Value b) { return order_at(a, b, 0) < 0; }

/// All that occurs within a sum or a product that the system holds, by its identity.
std::unordered_set<std::uintptr_t> sorted_parts() {
  const std::array heads{Value(intern("+")), Value(intern("*"))};
  std::array<std::unordered_set<std::uintptr_t>, 2> seen;  // Outside of them, and within.
  Vector<std::pair<Value, bool>> waiting;
  for (const Name* root : all_names()) {
    for (const Name* name = root; name != nullptr; name = name->twin) {
      waiting.insert(waiting.end(), {{name->value, false}, {name->properties, false}});
    }
  }
  while (!waiting.empty()) {
    auto [value, within] = waiting.back();
    waiting.pop_back();
    for (; !is_definition(value) && seen[within ? 1 : 0].insert(value.identity()).second;
         value = rest(value)) {
      if (value.is_name() && is_fresh(value.as_name())) waiting.emplace_back(first(value), false);
      if (value.is_atom()) break;
      within = within || first(value) == heads[0] || first(value) == heads[1];
      waiting.emplace_back(first(value), within);
    }
  }
  return std::move(seen[1]);
}

/// Takes the single letters out of the order of names until they are read, except those that are
/// in use: sums and products that are sorted by them must stay so.
void forget_letters() {
  const std::unordered_set<std::uintptr_t> sorted = sorted_parts();
  for (Name* name : all_names()) {
    const bool is_unused = !sorted.contains(Value(name).identity()) && !is_defined(name) &&
                           name->value == Value(name) && name->properties == kFalse;
    if (is_unused && name->text.size() == 1 && is_letter(name->text[0])) name->rank = 0;
  }
}

void give_hint(Arguments parts) { hint_at_1980(message_of(parts)); }

const PrimitiveTable kTable{
    function<is_ordered>("ORDERED"),      function<give_hint>("HINTATPERIOD"),
    function<get_definition>("GETD1980"), function<put_definition>("PUTD1980"),
    function<length_of>("LENGTH1980"),    function<explode>("EXPLODE1980"),
    function<compress>("COMPRESS1980"),
};

/// Gives each of the user's names for such a primitive the one of 1980.
void exchange_primitives() {
  for (Name* name : all_names()) {
    if (name->primitive == nullptr) continue;
    if (const Primitive* older = find_primitive(std::string(name->primitive->name) + "1980")) {
      set_function(name, kFalse, older);
    }
  }
}

}  // namespace

void follow_period() {
  const bool remembered = library_name("IN1980")->value == kTrue;
  mode.period = remembered || mode.year != Mode::kToday;
  if (remembered || mode.year != Mode::k1980) return;
  forget_letters();
  as_library([] {
    exchange_primitives();
    push_file(host().shipped_folder() / "bootstrap" / "1980.mus");
    read_sealed();
  });
}

}  // namespace musimp
