#include "session/messages.h"

#include <algorithm>
#include <set>

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/machine.h"
#include "images/dormant.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/warnings.h"
#include "printing/output.h"
#include "reading/parser.h"
#include "session/debugger.h"

namespace musimp {
namespace {

void describe(Trap& trap) {
  locate(trap, present_place());
  const std::string_view message = trap.what();
  // There is no room for a nested prompt when memory or the stack has run out.
  trap.offered = message.ends_with("Space Exhausted") || message.starts_with("STACK Overflow");
  if (const Name* function = remember_calls()) trap.note = "In " + std::string(function->text);
}

bool wants_hint(Value form) {
  return !mode.period && first(form).is_name() && !first(form).as_name()->hinted &&
         place_of(form).input != nullptr;
}

void hint(Value form, const std::string& message) {
  warn_at(place_of(form), "*** HINT: " + message);
}

/// The word of another system for one of our functions. Gives whether it is that.
bool hint_at_synonym(Value form) {
  static const Name* const kSpellingFor = library_name("SPELLINGFOR");
  static std::set<const Name*> asked;
  if (mode.period || !is_defined(kSpellingFor) || place_of(form).input == nullptr ||
      !asked.insert(first(form).as_name()).second) {
    return false;
  }
  const Value ours = call(kSpellingFor, {first(form)});
  if (!ours.is_name() || ours == kFalse) return false;
  first(form).as_name()->hinted = true;
  hint(form, brief(first(form)) + " has no definition; here it is written " +
                 std::string(ours.as_name()->text));
  return true;
}

void hint_at_spelling(Value form) {
  constexpr std::size_t kShortest = 3;
  Name* name = first(form).as_name();
  if (name->text.size() < kShortest || name->properties != kFalse) return;
  if (hint_at_synonym(form) || !wants_hint(form)) return;
  name->hinted = true;
  const std::string typed = upper_case(std::string(name->text));
  Vector<Name*> near = names_where([&](std::string_view text) {
    return text.size() >= std::max(kShortest, typed.size() - 1) &&
           text.size() <= typed.size() + 1 &&
           is_one_slip_from(typed, upper_case(std::string(text)));
  });
  std::erase_if(near, [](const Name* other) { return !is_defined(other); });
  std::ranges::sort(near, {},
                    [](const Name* other) { return std::pair(other->rank, other->text); });
  std::string candidates;
  for (const Name* other : near) {
    candidates.append(candidates.empty() ? "" : " or ").append(other->text);
  }
  if (candidates.empty()) return;
  hint(form, brief(first(form)) + " has no definition; did you mean " + candidates + "?");
}

void hint_at_arguments(Value form, int arity) {
  if (mode.period || !first(form).is_name() || place_of(form).input == nullptr) return;
  hint(form, brief(first(form)) + " takes " + std::to_string(arity) +
                 (arity == 1 ? " argument" : " arguments") + "; the rest are ignored");
}

bool is_call_of(Value form, std::string_view function) {
  return form.is_node() && first(form).is_name() && first(form).as_name()->text == function;
}

/// A test or a table that fits only the definitions of muSIMP-80.
void hint_at_definitions(Value form) {
  const bool compares =
      is_call_of(form, "EQ") || is_call_of(form, "=") ||
      (is_call_of(form, "DEFINEPROPERTY") && is_definition(second(third(rest(form)))));
  const Value word = is_quotation(third(form)) ? rest(third(form)) : kFalse;
  if (compares && (is_call_of(word, "FUNCTION") || is_call_of(word, "SUBROUTINE"))) {
    hint_at_1980("A definition begins with EXPR or FEXPR");
  } else if (is_call_of(form, "INTEGER") && is_call_of(second(form), "GETD")) {
    hint_at_1980("GETD of a primitive is TRUE");
  }
}

}  // namespace

void start_messages() {
  describe_trap = describe;
  reader_hooks.report = [](const Trap& trap) { report(trap); };
  reader_hooks.parsed = hint_at_definitions;
  call_watcher.undefined = hint_at_spelling;
  call_watcher.too_many = hint_at_arguments;
}

}  // namespace musimp
