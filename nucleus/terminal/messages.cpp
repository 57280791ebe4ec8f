#include "terminal/messages.h"

#include <algorithm>
#include <set>

#include "evaluation/evaluator.h"
#include "evaluation/machine.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "reading/parser.h"
#include "terminal/debugger.h"
#include "terminal/output.h"

namespace musimp {
namespace {

/// The innermost call under way that the present statement holds, or else the statement.
Place present_place() {
  constexpr std::ptrdiff_t kFarthest = 10'000;
  const Name* marker = current_form_name();
  Place place = statement_place();
  const auto consider = [&](Value form) {
    if (Place found = place_of(form); found.input != nullptr) place = std::move(found);
  };
  const Binding* last = std::max<const Binding*>(stacks.bindings, stacks.binding_base - kFarthest);
  for (const Binding* binding = stacks.binding_base; binding > last;) {
    if ((--binding)->name == marker) consider(binding->saved);
  }
  consider(marker->value);
  return place;
}

void describe(Trap& trap) {
  if (mode.trying > 0) return;
  locate(trap, present_place());
  const std::string_view message = trap.what();
  // There is no room for a nested prompt when memory or the stack has run out.
  trap.offered = message.ends_with("Space Exhausted") || message.starts_with("STACK Overflow");
  if (const Name* function = remember_calls()) trap.note = "In " + std::string(function->text);
}

/// Whether one letter added, dropped or changed, or two neighbours swapped, make `a` into `b`.
bool is_one_slip_from(std::string_view a, std::string_view b) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) a.remove_prefix(1), b.remove_prefix(1);
  while (!a.empty() && !b.empty() && a.back() == b.back()) a.remove_suffix(1), b.remove_suffix(1);
  if (a.size() == 2 && b.size() == 2) return a[0] == b[1] && a[1] == b[0];
  return a.size() <= 1 && b.size() <= 1;
}

bool wants_hint(Value form) {
  return !mode.period && first(form).is_name() && !first(form).as_name()->hinted &&
         place_of(form).input != nullptr;
}

void hint(Value form, const std::string& message) {
  Trap trap("*** HINT: " + message);
  locate(trap, place_of(form));
  trap.excerpt.clear();
  report(trap);
}

void hint_at_spelling(Value form) {
  constexpr std::size_t kShortest = 3;
  Name* name = first(form).as_name();
  if (name->text.size() < kShortest || name->properties != kFalse || !wants_hint(form)) return;
  name->hinted = true;
  const std::string typed = upper_case(std::string(name->text));
  std::string candidates;
  for (const Name* other : all_names()) {
    if (is_defined(other) && other->text.size() >= kShortest &&
        is_one_slip_from(typed, upper_case(std::string(other->text)))) {
      candidates.append(candidates.empty() ? "" : " or ").append(other->text);
    }
  }
  if (candidates.empty()) return;
  hint(form, brief(first(form)) + " has no definition; did you mean " + candidates + "?");
}

void hint_at_arguments(Value form, int arity) {
  if (mode.period || !first(form).is_name() || place_of(form).input == nullptr) return;
  hint(form, brief(first(form)) + " takes " + std::to_string(arity) +
                 (arity == 1 ? " argument" : " arguments") + "; the rest are ignored");
}

}  // namespace

void start_messages() {
  describe_trap = describe;
  call_watcher.undefined = hint_at_spelling;
  call_watcher.too_many = hint_at_arguments;
}

void warn(const std::string& message) {
  Trap trap(message);
  locate(trap, present_place());
  trap.excerpt.clear();
  report(trap);
}

void hint_at_1980(const std::string& fact) {
  static std::set<std::string> told;
  if (mode.period || mode.trying > 0 || !told.insert(fact).second) return;
  warn("*** HINT: " + fact + ". A program for muSIMP-80 needs the option --1980");
}

}  // namespace musimp
