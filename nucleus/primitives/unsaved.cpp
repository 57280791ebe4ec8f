#include "primitives/unsaved.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "evaluation/bindings.h"
#include "images/dormant.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "primitives/fingerprints.h"
#include "printing/output.h"

namespace musimp {
namespace {

/// Public names and twins live for ever. The digest of a name with no work is 0.
using Digests = std::unordered_map<const Name*, std::uint64_t>;

Digests saved;
/// Whether a name that `saved` lacks was saved as the first image has it. This spares a dialogue
/// from decoding the library, and can hold only until a node of that image is altered.
bool image_tells = false;

/// Sums up the cells that are the user's.
class Digester {
 public:
  /// Shared variables are left out: most are settings, or are set by each statement.
  std::uint64_t of(const Name* name) {
    std::uint64_t sum = 0;
    for_each_cell_of(name, [&](const Name* /*name*/, Aspect aspect, Value contents) {
      sum += of(name, aspect, contents);
    });
    const bool has_value = name->value != Value(name->origin) && !name->is(kShared);
    return sum + (has_value ? of(name, kValueCell, name->value) : 0);
  }

  std::uint64_t of(const Name* name, Aspect aspect, Value contents) {
    if (!library_) library_ = library_prints();
    const bool is_users =
        !std::ranges::binary_search(*library_, fingerprint(name, aspect, contents));
    return is_users ? whole_hash(contents) + aspect : 0;
  }

  std::uint64_t as_loaded(const Name* name) {
    const Name loaded = name_as_loaded(name);
    return of(&loaded);
  }

 private:
  std::optional<std::vector<std::int64_t>> library_;
};

/// Of all the names that may have changed.
Digests digests(Digester& digester) {
  const GlobalView globals;
  Digests result;
  for (const Name* name : image_tells ? reassigned_names() : all_names()) {
    result[name] = digester.of(name);
  }
  for (const auto& [name, digest] : saved) {
    if (is_public(name) && !result.contains(name)) result[name] = digester.of(name);
  }
  for (const auto& [fluid, word] : {std::pair("ASSUMPTIONS", "ASSUMPTIONS"),
                                    {"WHOLENUMBERS", "ASSUMPTIONS"},
                                    {"USERRULES", "USERRULES"}}) {
    const Value entries = library_name(fluid)->value;
    const Name* holder = library_name(word);
    result[holder] += entries.is_node() ? digester.of(holder, kValueCell, entries) : 0;
  }
  return result;
}

void take_digests_from_image() {
  if (!image_tells) return;
  Digester digester;
  for (const Name* name : Vector<Name*>(all_names())) {
    if (!saved.contains(name)) saved[name] = digester.as_loaded(name);
  }
  image_tells = false;
}

std::string in_words(const Name* name) {
  if (is_public(name)) return std::string(name->text);
  return name->text == "USERRULES" ? "the rules" : "the assumptions";
}

}  // namespace

void watch_for_changes(const Values& unsaved) {
  image_tells = has_dormant_names() && !is_lasting_altered();
  before_lasting_changes = take_digests_from_image;
  Digester digester;
  saved.clear();
  saved = digests(digester);
  for (const Value name : unsaved) saved[name.as_name()] = 0;
}

Values unsaved_names() {
  Values names;
  if (!mode.dialogue) return names;
  Digester digester;
  for (const auto& [name, digest] : digests(digester)) {
    if (digest == 0) continue;
    const bool asks_image = image_tells && !saved.contains(name);
    if (digest != (asks_image ? digester.as_loaded(name) : saved[name])) names.emplace_back(name);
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
