#include "primitives/carrying.h"

#include <algorithm>
#include <sstream>
#include <unordered_map>
#include <unordered_set>

#include "evaluation/definitions.h"
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/number.h"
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

/// The lines of the manifest, each as a list of names and integers.
Value release_manifest() {
  std::istringstream text(read_file(host().shipped_folder() / "packages/tools/carry/1.0.txt"));
  ListBuilder lines;
  for (std::string line; std::getline(text, line);) {
    std::istringstream words(line.starts_with('%') ? "" : line);
    ListBuilder items;
    for (std::string word; words >> word;) {
      items.add(word[0] >= '0' && word[0] <= '9' ? parse_integer(word, 36) : Value(intern(word)));
    }
    if (const Value list = items.finish(); list.is_node()) lines.add(list);
  }
  return lines.finish();
}

const PrimitiveTable kTable{
    function<saved_system>("SAVEDSYSTEM"),
    function<names_within>("NAMESWITHIN"),
    function<relink>("RELINK"),
    function<release_manifest>("RELEASEMANIFEST"),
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
