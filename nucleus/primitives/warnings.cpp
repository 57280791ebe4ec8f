#include "primitives/warnings.h"

#include <algorithm>
#include <set>

#include "evaluation/bindings.h"
#include "evaluation/evaluator.h"
#include "printing/output.h"
#include "reading/parser.h"

namespace musimp {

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

void warn_at(const Place& place, const std::string& message) {
  Trap trap(message);
  locate(trap, place);
  trap.excerpt.clear();
  report(trap);
}

void hint_at_1980(const std::string& fact) {
  static std::set<std::string> told;
  if (mode.period || mode.trying > 0 || !told.insert(fact).second) return;
  warn("*** HINT: " + fact + ". A program for muSIMP-80 needs the option --1980");
}

}  // namespace musimp
