// The cells of names: values, properties, definitions and texts.
#include "memory/names.h"

#include <algorithm>
#include <array>
#include <string>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/notation.h"
#include "primitives/cells.h"
#include "primitives/warnings.h"

namespace musimp {
namespace {

Value assign(Value target, Value value) {
  replace_first(target, value);
  return value;
}

Value global(Value name) {
  return name.is_name() && first(name) != name ? global_value(name.as_name()) : name;
}

/// What has the properties of `owner` in its REST. An integer has no cells, so its properties wait
/// in a list of their own; FALSE keeps none.
Value property_holder(Value owner, bool for_writing) {
  if (!owner.is_integer()) return owner;
  static Name* const kNumbers = library_name("INTEGER");
  const Value holder = atsoc(owner, kNumbers->properties);
  if (holder.is_node() || !for_writing) return holder;
  kNumbers->properties = adjoin(list({owner}), kNumbers->properties);
  return first(kNumbers->properties);
}

/// Keys are the same if they are `=`.
Value find_property(Value holder, Value key) {
  return key.is_node() ? assoc(key, rest(holder)) : atsoc(key, rest(holder));
}

Value get_property(Value owner, Value key) {
  const Value pair = find_property(property_holder(owner, false), key);
  return pair.is_node() ? rest(pair) : kFalse;
}

Value put_property(Value owner, Value key, Value value) {
  if (owner == kFalse) return value;
  const Value holder = property_holder(owner, true);
  if (const Value pair = find_property(holder, key); pair.is_node()) {
    replace_rest(pair, value);
  } else {
    replace_rest(holder, adjoin(adjoin(key, value), rest(holder)));
  }
  return value;
}

Value remove_property(Value owner, Value key) {
  Value before = property_holder(owner, false);
  for (Steps steps; rest(before).is_node(); before = rest(before), steps.take(before)) {
    const Value pair = second(before);
    if (pair.is_node() && equal(first(pair), key)) {
      replace_rest(before, rest(rest(before)));
      return rest(pair);
    }
  }
  return kFalse;
}

Value get_definition(Value name) {
  if (!name.is_name()) return kFalse;
  return name.as_name()->primitive != nullptr ? kTrue : definition_of(name.as_name());
}

Value put_definition(Value name, Value definition) {
  if (!name.is_name() || name == kFalse) return kFalse;
  if (definition == kTrue) hint_at_1980("PUTD of TRUE defines nothing; MOVD copies a primitive");
  set_function(name.as_name(), definition, nullptr);
  return definition;
}

/// `MOVD (first, car)` finds FIRST, as a call would.
Value move_definition(Value from, Value to) {
  if (!from.is_name() || !to.is_name() || to == kFalse) return kFalse;
  const Name* source = from.as_name();
  if (const Name* upper = is_defined(source) ? nullptr : call_case_of(source)) source = upper;
  set_function(to.as_name(), definition_of(source), source->primitive);
  return get_definition(to);
}

Value remove_definition(Value name) {
  const Value old = get_definition(name);
  put_definition(name, kFalse);
  return old;
}

bool is_subroutine(Value name) {
  const Value function = name.is_name() ? resolve_function(name.as_name()) : name;
  return function.is_name() ? takes_forms(function.as_name()) : is_subroutine_definition(function);
}

Value function_name(Value name) {
  const Value function = name.is_name() ? resolve_function(name.as_name()) : name;
  return function.is_name() ? function : name;
}

Value compress(Value parts) {
  std::string text;
  for (const Value part : elements(parts)) {
    if (part.is_integer()) hint_at_1980("COMPRESS leaves out integers");
    if (part.is_name()) text += part.as_name()->text;
    if (text.size() > memory_limit() / 4) fail_exhausted("VECTOR");
  }
  return name_of(text);
}

Value explode(Value name) {
  if (name.is_integer()) hint_at_1980("EXPLODE of an integer is FALSE");
  ListBuilder characters;
  for (std::string_view text = name.is_name() ? name.as_name()->text : ""; !text.empty();) {
    const std::size_t size = first_character(text).size;
    characters.add(name_of(text.substr(0, size)));
    text.remove_prefix(size);
  }
  return characters.finish();
}

Value length_of(Value value) {
  if (value.is_integer()) hint_at_1980("LENGTH of an integer counts its bytes, not its digits");
  const std::size_t size = value.is_integer() ? (bit_length(value) + 7) / 8
                           : value.is_name() && value != kFalse
                               ? count_characters(value.as_name()->text)
                               : length(value);
  return Value::small(static_cast<std::int64_t>(size));
}

Value ascii(Value atom) {
  if (atom.is_name() && !atom.as_name()->text.empty()) {
    return Value::small(first_character(atom.as_name()->text).code);
  }
  constexpr std::int64_t kLastCode = 0x10FFFF;
  if (!atom.is_small() || atom.as_small() < 0 || atom.as_small() > kLastCode) return kFalse;
  std::string text;
  append_character(text, static_cast<char32_t>(atom.as_small()));
  return name_of(text);
}

Value private_name(Value name) {
  return name.is_name() ? Value(twin_of(name.as_name()->origin)) : kFalse;
}

Value public_name(Value name) { return name.is_name() ? Value(name.as_name()->origin) : name; }

Value new_name(Value model) {
  Name* name = fresh_name(model.is_name() && model != kFalse ? model.as_name() : intern("#"));
  rank(name);
  return Value(name);
}

Role role_named(Value word) {
  constexpr std::array<std::string_view, 7> kWords{"FOLDS",  "SHARED", "CONSTANT",   "FLUID",
                                                   "PUBLIC", "OPEN",   "REDEFINABLE"};
  const auto found = std::find(kWords.begin(), kWords.end(), brief(word));
  if (found == kWords.end()) fail(brief(word) + " is no role of a name");
  return static_cast<Role>(1 << (found - kWords.begin()));
}

void declare(Value role, Value names, Value withdrawn) {
  const Role bit = role_named(role);
  for (const Value each : elements(names)) {
    if (!each.is_name()) fail(brief(each) + " is declared, but is no name");
    Name* name = each.as_name()->origin;
    name->roles = withdrawn == kFalse ? name->roles | bit : name->roles & ~bit;
    if (bit != kFluid && bit != kRedefinable) rank(name);
  }
}

bool is_declared(Value role, Value name) {
  return name.is_name() && name.as_name()->origin->is(role_named(role));
}

bool is_public_function(Value name) { return name.is_name() && name.as_name()->is(kPublic); }

void attach_kernel(Value name) {
  if (!name.is_name()) fail("KERNEL takes names");
  set_function(twin_of(name.as_name()->origin), kFalse, kernel_primitive(name.as_name()->text));
}

const PrimitiveTable kTable{
    function<assign>("ASSIGN"),
    function<global>("GLOBALVALUE"),
    function<get_property>("GET"),
    function<put_property>("PUT"),
    function<remove_property>("REMPROP"),
    function<get_definition>("GETD"),
    function<put_definition>("PUTD"),
    function<move_definition>("MOVD"),
    function<remove_definition>("REMD"),
    function<is_definition>("ISDEFINITION"),
    function<is_subroutine>("TAKESFORMS"),
    function<function_name>("FUNCTIONNAME"),
    function<compress>("COMPRESS"),
    function<explode>("EXPLODE"),
    function<length_of>("LENGTH"),
    function<ascii>("ASCII"),
    function<private_name>("PRIVATE"),
    function<public_name>("PUBLICNAME"),
    function<new_name>("NEWNAME"),
    function<declare>("DECLARE"),
    function<is_declared>("ISDECLARED"),
    function<is_public_function>("ISPUBLIC"),
    function<attach_kernel>("ATTACHKERNEL"),
};

}  // namespace
}  // namespace musimp
