#include "primitives/fingerprints.h"

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <vector>

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "images/format.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "reading/files.h"

namespace musimp {
namespace {

std::uint64_t mix(std::uint64_t state, std::uint64_t word) {
  state = (state ^ word) * 0x9E3779B97F4A7C15U;
  return state ^ (state >> 32);
}

/// An integer that takes six bytes in an image.
Value shortened(std::uint64_t state) {
  return Value::small(static_cast<std::int64_t>(state >> 25));
}

/// Names count by their text alone. The limit on parts also ends the walk of a ring.
std::uint64_t mix_tree(std::uint64_t state, Value tree, int most_parts) {
  Values waiting{tree};
  for (int parts = 0; !waiting.empty() && parts < most_parts; ++parts) {
    const Value part = waiting.back();
    waiting.pop_back();
    state = mix(state, part.is_node() ? 1 : hash(part));
    if (part.is_node()) waiting.insert(waiting.end(), {rest(part), first(part)});
  }
  return state;
}

/// No cell of the library is so large as to meet the limit.
Value print_of(Value name, Value aspect, Value contents) {
  constexpr int kMostParts = 50'000;
  if (name.is_node() || aspect.is_node()) fail("FINGERPRINT takes a name and an aspect");
  return shortened(mix_tree(mix(hash(name), hash(aspect)), contents, kMostParts));
}

/// The cells of all public names and of their twins.
void for_each_cell(const CellVisitor& visit) {
  // NOLINTNEXTLINE(modernize-loop-convert): a visit may make names, and so move the vector.
  for (std::size_t index = 0; index < all_names().size(); ++index) {
    const Name* word = all_names()[index];
    if (word->is(kShared)) visit(word, kValueCell, word->value);
    for (int role = 1; role <= word->roles; role *= 2) {
      if ((word->roles & role) != 0) visit(word, kRoleCell, Value::small(role));
    }
    for_each_cell_of(word, visit);
    if (word->twin != nullptr) for_each_cell_of(word->twin, visit);
  }
}

/// Differs once a cell has been given other contents.
std::uint64_t identity_of(const Name* name, Aspect aspect, Value contents) {
  const Value held = aspect == kPropertyCell ? rest(contents) : kFalse;
  return mix(mix(mix(Value(name).identity(), aspect), contents.identity()), held.identity());
}

void record_cells(const std::vector<std::uint64_t>& unchanged) {
  std::vector<std::int64_t> prints;
  for_each_cell([&](const Name* name, Aspect aspect, Value contents) {
    if (std::ranges::binary_search(unchanged, identity_of(name, aspect, contents))) return;
    prints.push_back(fingerprint(name, aspect, contents));
  });
  std::ranges::sort(prints);
  prints.erase(std::unique(prints.begin(), prints.end()), prints.end());
  Value& known = library_name("LIBRARYPRINTS")->value;
  if (known.is_atom()) known = kFalse;
  for (const std::int64_t print : prints) known = adjoin(Value::small(print), known);
}

void record_all_cells() { record_cells({}); }

Value evaluate_as_library(Value forms) {
  Value result = kFalse;
  as_library([&] { result = eval(first(forms)); });
  return result;
}

std::uint64_t stamp_of(const Path& folder) {
  std::vector<Path> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, error)) {
    const std::string name = entry.path().filename();
    const bool is_stray = name.starts_with('.') || name.starts_with('#') || name.ends_with('~');
    if (!is_stray && entry.is_regular_file(error)) files.push_back(entry.path());
  }
  std::ranges::sort(files);
  std::uint64_t state = 0;
  for (const Path& file : files) {
    host().read_file(file, [&](std::string_view text) {
      state = mix(state, format::checksum(text, format::kVersion));
    });
  }
  return state;
}

/// Tells the installed sources of the library from any others.
Value source_stamp() {
  static const Value kStamp = shortened(mix(stamp_of(host().shipped_folder() / "bootstrap"),
                                            stamp_of(host().shipped_folder() / "packages")));
  return kStamp;
}

/// The version 1.2.3 as the number 1002003.
Value release_number() {
  constexpr int kPlace = 1000;
  std::int64_t number = 0;
  std::istringstream version(MUSIMP_VERSION);
  for (std::string part; std::getline(version, part, '.');)
    number = number * kPlace + std::stoi(part);
  return Value::small(number);
}

const PrimitiveTable kTable{
    function<release_number>("RELEASENUMBER"),   function<print_of>("FINGERPRINT"),
    function<record_all_cells>("RECORDLIBRARY"), form<evaluate_as_library>("ASLIBRARY"),
    function<source_stamp>("SOURCESTAMP"),
};

}  // namespace

void for_each_cell_of(const Name* name, const CellVisitor& visit) {
  if (const Value definition = definition_of(name); definition != kFalse) {
    visit(name, kFunctionCell, definition);
  }
  if (name->primitive != nullptr) {
    visit(name, kFunctionCell, Value(library_name(name->primitive->name)));
  }
  // A program may have made a ring of the list.
  int most = 100'000;
  for (Value pairs = name->properties; pairs.is_node() && --most > 0; pairs = rest(pairs)) {
    visit(name, kPropertyCell, first(pairs));
  }
}

std::int64_t fingerprint(const Name* name, Aspect aspect, Value contents) {
  return print_of(Value(name), Value::small(aspect), contents).as_small();
}

std::vector<std::int64_t> library_prints() {
  std::vector<std::int64_t> prints;
  for (const Value print : elements(library_name("LIBRARYPRINTS")->value)) {
    if (print.is_small()) prints.push_back(print.as_small());
  }
  std::ranges::sort(prints);
  return prints;
}

std::uint64_t whole_hash(Value contents) {
  constexpr int kMostParts = 2'000'000;
  return mix_tree(0, contents, kMostParts);
}

void as_library(const std::function<void()>& work) {
  static bool recording = false;
  if (recording) return work();
  const Temporarily outermost(recording, true);
  std::vector<std::uint64_t> before;
  for_each_cell([&](const Name* name, Aspect aspect, Value contents) {
    before.push_back(identity_of(name, aspect, contents));
  });
  std::ranges::sort(before);
  try {
    work();
  } catch (...) {
    record_cells(before);
    throw;
  }
  record_cells(before);
}

bool has_other_library() { return library_name("LIBRARYSTAMP")->value != source_stamp(); }

bool has_later_library() {
  const Value release = library_name("LIBRARYRELEASE")->value;
  return release.is_small() && release.as_small() > release_number().as_small();
}

}  // namespace musimp
