#include "primitives/carrying.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "evaluation/definitions.h"
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "primitives/fingerprints.h"
#include "primitives/system.h"
#include "reading/files.h"

namespace musimp {
namespace {

Value saved_system(Value name) {
  if (name == kFalse) fail("COPY needs the name of an image, as in COPY (WORK, F)");
  return image_as_list(read_image_named("COPY", name, kFalse));
}

/// Calls `visit` on both parts of each node of a graph of any depth, but not within the keys of
/// `pairs`. It gets the node, the place in it, and that part's entry in `pairs` or FALSE.
template <typename Visit>
void for_each_part(Value graph, Value pairs, Visit visit) {
  std::unordered_map<std::uintptr_t, Value> entries;
  for (const Value pair : elements(pairs)) entries.try_emplace(first(pair).identity(), pair);
  std::unordered_set<std::uintptr_t> seen;
  for (Values waiting{list({graph})}; !waiting.empty();) {
    const Value node = waiting.back();
    waiting.pop_back();
    for (Value* part : {&node.as_node()->rest, &node.as_node()->first}) {
      const auto entry = entries.find(part->identity());
      if (entry == entries.end() && part->is_node() && seen.insert(part->identity()).second) {
        waiting.push_back(*part);
      }
      visit(node, *part, entry != entries.end() ? entry->second : kFalse);
    }
  }
}

/// The names within `graph`, each once, but for those within the keys of `pairs`.
Value names_within(Value graph, Value pairs) {
  ListBuilder names;
  std::unordered_set<std::uintptr_t> seen;
  for_each_part(graph, pairs, [&](Value /*node*/, Value part, Value /*entry*/) {
    if (part.is_name() && seen.insert(part.identity()).second) names.add(part);
  });
  return names.finish();
}

/// Puts the value of each of the `pairs` in the place of its key, within the nodes of `graph`.
void relink(Value graph, Value pairs) {
  for_each_part(graph, pairs, [](Value node, Value& part, Value entry) {
    if (entry.is_atom()) return;
    before_altering(node);
    part = rest(entry);
  });
}

/// What a package of release 1.0 put into an image, of one kind: see the manifest's own head.
struct Paragraph {
  std::string package, kind;
  std::vector<std::string> words;
};

std::vector<Paragraph> read_manifest() {
  std::vector<Paragraph> paragraphs;
  std::istringstream text(read_file(host().shipped_folder() / "images/1.0.txt"));
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with('%')) continue;
    std::istringstream words(line);
    if (!line.starts_with(' ') || paragraphs.empty()) {
      paragraphs.emplace_back();
      words >> paragraphs.back().package >> paragraphs.back().kind;
    }
    for (std::string word; words >> word;) paragraphs.back().words.push_back(word);
  }
  return paragraphs;
}

std::int64_t print_in(const std::string& word) { return std::strtoll(word.c_str(), nullptr, 36); }

/// Each paragraph as a list: the package, the kind, and then names or fingerprints.
Value release_manifest() {
  ListBuilder paragraphs;
  for (const auto& [package, kind, words] : read_manifest()) {
    ListBuilder items;
    items.add(Value(intern(package)));
    items.add(Value(intern(kind)));
    for (const std::string& word : words) {
      items.add(kind == "P" ? Value::small(print_in(word)) : Value(intern(word)));
    }
    paragraphs.add(items.finish());
  }
  return paragraphs.finish();
}

std::unordered_set<std::int64_t> release_prints() {
  std::unordered_set<std::int64_t> prints;
  for (const Paragraph& paragraph : read_manifest()) {
    if (paragraph.kind != "P") continue;
    for (const std::string& word : paragraph.words) prints.insert(print_in(word));
  }
  return prints;
}

/// Whether release 1.0 offered users a function of this name.
bool was_released(Value word) {
  static const auto kPrints = release_prints();
  return word.is_name() &&
         kPrints.contains(fingerprint(word.as_name(), kRoleCell, Value::small(kPublic)));
}

const PrimitiveTable kTable{
    function<saved_system>("SAVEDSYSTEM"),
    function<names_within>("NAMESWITHIN"),
    function<relink>("RELINK"),
    function<release_manifest>("RELEASEMANIFEST"),
    function<was_released>("WASRELEASED"),
};

}  // namespace

Value image_as_list(Image image) {
  std::ranges::stable_sort(image.entries, {}, &Image::Entry::rank);
  ListBuilder items;
  items.add(Value::small(image.radix));
  items.add(image.line_length.chosen ? Value::small(image.line_length.columns) : kFalse);
  for (const Image::Entry& entry : image.entries) {
    if (is_fresh(entry.name)) install_entry(entry);
    Value definition = entry.definition;
    if (entry.primitive != nullptr) {
      Name* holder = fresh_name(intern(entry.primitive->name));
      holder->primitive = entry.primitive;
      definition = Value(holder);
    }
    items.add(list(
        {Value(entry.name), entry.value, entry.properties, definition, Value::small(entry.roles)}));
  }
  return items.finish();
}

}  // namespace musimp
