#include "primitives/unsaved.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "evaluation/bindings.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "primitives/fingerprints.h"
#include "printing/output.h"

namespace musimp {
namespace {

/// Public names and twins live for ever. Names with no work have no entry.
using Digests = std::unordered_map<const Name*, std::uint64_t>;

Digests saved;

/// Shared variables are left out: most are settings, or are set by each statement.
Digests digests() {
  const GlobalView globals;
  const std::vector<std::int64_t> library = library_prints();
  Digests result;
  const auto add = [&](const Name* name, Aspect aspect, Value contents) {
    if (std::ranges::binary_search(library, fingerprint(name, aspect, contents))) return;
    result[name] += whole_hash(contents) + aspect;
  };
  for_each_cell(false, [&](const Name* name, Aspect aspect, Value contents) {
    if (aspect == kFunctionCell || aspect == kPropertyCell) add(name, aspect, contents);
  });
  for (const Name* name : all_names()) {
    if (name->value != Value(name) && !name->is(kShared)) add(name, kValueCell, name->value);
  }
  for (const auto& [fluid, word] : {std::pair("ASSUMPTIONS", "ASSUMPTIONS"),
                                    {"WHOLENUMBERS", "ASSUMPTIONS"},
                                    {"USERRULES", "USERRULES"}}) {
    const Value entries = library_name(fluid)->value;
    if (entries.is_node()) add(library_name(word), kValueCell, entries);
  }
  return result;
}

std::string in_words(const Name* name) {
  if (is_public(name)) return std::string(name->text);
  return name->text == "USERRULES" ? "the rules" : "the assumptions";
}

}  // namespace

void watch_for_changes(const Values& unsaved) {
  saved = digests();
  for (const Value name : unsaved) saved.erase(name.as_name());
}

Values unsaved_names() {
  Values names;
  if (!mode.dialogue) return names;
  for (const auto& [name, digest] : digests()) {
    if (!saved.contains(name) || saved[name] != digest) names.emplace_back(name);
  }
  std::ranges::sort(names, {}, [](Value name) {
    return std::tuple(!is_public(name.as_name()), name.as_name()->rank, name.as_name()->text);
  });
  return names;
}

void mention_unsaved_work() {
  constexpr std::size_t kMostNamed = 6;
  if (mode.period) return;
  const Values names = unsaved_names();
  if (names.empty()) return;
  std::string message = "Not saved: ";
  for (std::size_t index = 0; index < std::min(names.size(), kMostNamed); ++index) {
    message += (index > 0 ? ", " : "") + in_words(names[index].as_name());
  }
  if (names.size() > kMostNamed) {
    message += " and " + std::to_string(names.size() - kMostNamed) + " more";
  }
  // A transcript that goes to a file holds the statements and their answers alone.
  end_console_line();
  const Temporarily aside(mode.dialogue, host().has_screen);
  report(Trap(message + "."));
}

}  // namespace musimp
