// Decoding the whole of an image, of any format.
#include "evaluation/definitions.h"
#include "images/cursor.h"
#include "images/format.h"
#include "images/image.h"
#include "images/tables.h"
#include "memory/names.h"
#include "memory/notation.h"

namespace musimp {
namespace {

using namespace format;

/// What the lasting nodes refer to.
Values lasting_atoms;

class Loader {
 public:
  Loader(std::string_view bytes, const std::string& name) : cursor_(bytes, name) {}

  Image load() {
    image_.radix = cursor_.radix;
    image_.line_length = cursor_.line_length;
    cursor_.version == kVersion ? read_tables() : read_older_version();
    if (lasting_nodes_ != nullptr) lasting_atoms = std::move(atoms_);
    return std::move(image_);
  }

 private:
  using Entry = Image::Entry;

  void add_name(Name* name) {
    atoms_.emplace_back(name);
    image_.entries.push_back({name, Value(name), kFalse, kFalse, nullptr, 0, 0});
  }

  Entry& entry(std::uint64_t at) {
    return image_.entries[cursor_.index(at, image_.entries.size())];
  }

  void make_nodes(std::size_t count) {
    node_count_ = count;
    lasting_nodes_ = allocate_lasting(0, count).nodes.data();
    if (lasting_nodes_ != nullptr) return;
    nodes_.reserve(count);
    while (nodes_.size() < count) nodes_.push_back(adjoin(kFalse, kFalse));
  }

  [[nodiscard]] Value node(std::uint64_t at) const {
    const std::size_t index = cursor_.index(at, node_count_);
    return lasting_nodes_ != nullptr ? Value(lasting_nodes_ + index) : nodes_[index];
  }

  [[nodiscard]] Value object(std::uint64_t at) const {
    return at < atoms_.size() ? atoms_[at] : node(at - atoms_.size());
  }

  // Version 3 ------------------------------------------------------------------------------------

  void read_tables() {
    const Tables tables(cursor_);
    make_names(tables);
    while (atoms_.size() < tables.atoms) atoms_.push_back(tables.integer(atoms_.size()));
    make_nodes(tables.objects - tables.atoms);
    for (std::size_t at = tables.atoms; at < tables.objects; ++at) {
      const auto [head, tail] = tables.parts(at);
      *object(at).as_node() = {object(head), object(tail)};
    }
    for (std::size_t at = 0; at < tables.names; ++at) {
      Entry& each = entry(at);
      each.value = object(tables.field(at, kValue));
      each.properties = object(tables.field(at, kProperties));
      each.primitive = tables.primitive(at);
      if (each.primitive == nullptr) each.definition = object(tables.field(at, kFunction));
      each.rank = tables.rank(at);
      each.roles = tables.roles(at);
    }
  }

  void make_names(const Tables& tables) {
    image_.entries.reserve(tables.names);
    atoms_.reserve(tables.atoms);
    Vector<Name*> twins(tables.names);
    for (std::size_t at = 0; at < tables.names; ++at) {
      const bool is_public = at < tables.publics;
      if (!is_public && twins[at] == nullptr) {
        add_name(fresh_name(entry(tables.field(at, kLink)).name));
        continue;
      }
      add_name(is_public ? intern(tables.text(at)) : twins[at]);
      if (const std::size_t twin = tables.field(at, kTwin); twin != 0) {
        twins[cursor_.index(twin, twins.size())] = twin_of(entry(at).name);
      }
    }
  }

  // Versions 1 and 2 -----------------------------------------------------------------------------

  void read_older_version() {
    // Each object takes some bytes, which bounds what a short file can allocate.
    const std::size_t names = cursor_.within(0, cursor_.left() / 2, "the count of names");
    const std::size_t integers = cursor_.within(0, cursor_.left(), "the count of numbers");
    const std::size_t nodes = cursor_.within(0, cursor_.left() / 2, "the count of nodes");
    image_.entries.reserve(names);
    atoms_.reserve(names + integers);
    while (atoms_.size() < names) add_name(read_name());
    while (atoms_.size() < names + integers) atoms_.push_back(read_integer());
    make_nodes(nodes);
    cursor_.version == 1 ? read_version_1() : read_version_2();
    cursor_.finish();
  }

  Name* read_name() {
    const std::uint64_t kind = cursor_.within(0, kFreshName, "a kind of name");
    if (kind == kPublicName) return intern(cursor_.text());
    Name* model = entry(cursor_.number()).name;
    if (kind == kFreshName) return fresh_name(model);
    if (!is_public(model) && !is_twin(model)) cursor_.damaged("a twin has no origin");
    return twin_of(model);
  }

  Value read_integer() {
    if (cursor_.version == 1) return cursor_.big(cursor_.within(0, 1, "a sign") != 0);
    const std::uint64_t code = cursor_.number();
    if ((code & 1) != 0) return cursor_.big(cursor_.index(code >> 1, 2) != 0);
    return Value::small(unzigzag(code >> 1));
  }

  void read_version_2() {
    const std::size_t size = atoms_.size() + node_count_ < 1U << 24 ? 3 : 4;
    const std::uint64_t mask = (std::uint64_t{1} << 8 * size) - 1;
    const std::string_view bytes =
        cursor_.take(std::uint64_t{node_count_} * 2 * size, "the nodes run");
    for (std::size_t at = 0; at < node_count_; ++at) {
      const std::uint64_t word = word_at(bytes, at * 2 * size);
      *node(at).as_node() = {object(word & mask), object(word >> 8 * size & mask)};
    }
    for_each_listed([&](Entry& each) { read_rank(each); });
    for_each_listed([&](Entry& each) { read_roles(each); });
    for (const auto cell : {&Entry::value, &Entry::properties, &Entry::definition}) {
      for_each_listed([&](Entry& each) {
        each.*cell = object(cursor_.number());
        check_truth(each);
      });
    }
    for_each_listed([&](Entry& each) {
      if (each.definition != kFalse) cursor_.damaged("a name has two functions");
      each.primitive = cursor_.primitive(
          cursor_.within(kNucleusFunction, kKernelFunction, "a kind of function"));
    });
  }

  /// A list of the names that have something in one kind of cell.
  template <typename Read>
  void for_each_listed(Read read) {
    std::size_t left = cursor_.within(0, image_.entries.size(), "a count of cells");
    for (; left > 0; --left) read(entry(cursor_.number()));
  }

  void read_version_1() {
    for (std::size_t at = 0; at < node_count_; ++at) {
      const Value head = reference_1(at);
      *node(at).as_node() = {head, reference_1(at)};
    }
    for (Entry& each : image_.entries) {
      read_rank(each);
      read_roles(each);
      each.value = reference_1();
      each.properties = reference_1();
      check_truth(each);
      const std::uint64_t kind = cursor_.within(0, kKernelFunction, "a kind of function");
      if (kind == kListFunction) {
        each.definition = reference_1();
      } else {
        each.primitive = cursor_.primitive(kind);
      }
    }
  }

  Value reference_1(std::size_t from = 0) {
    const std::uint64_t code = cursor_.number();
    const std::size_t names = image_.entries.size();
    if ((code & 3) == kToNode) return node(from + unzigzag(code >> 2));
    if ((code & 3) == kToName) return atoms_[cursor_.index(code >> 2, names)];
    if ((code & 3) == kToSmall) return Value::small(unzigzag(code >> 2));
    return atoms_[names + cursor_.index(code >> 2, atoms_.size() - names)];
  }

  void read_rank(Entry& each) { each.rank = cursor_.within(0, kLastRank, "the order of a name"); }
  void read_roles(Entry& each) { each.roles = cursor_.within(0, kAllRoles, "the role of a name"); }

  void check_truth(const Entry& each) const {
    const Value name(each.name);
    if (((name == kFalse || name == kTrue) && each.value != name) ||
        (name == kFalse && each.properties != kFalse)) {
      cursor_.damaged("TRUE or FALSE has been altered");
    }
  }

  Cursor cursor_;
  Image image_;
  Values atoms_;  ///< The names, then the integers.
  Values nodes_;
  Node* lasting_nodes_ = nullptr;
  std::size_t node_count_ = 0;
};

}  // namespace

Image read_image(std::string_view bytes, const std::string& name) {
  return Loader(bytes, name).load();
}

void install_entry(const Image::Entry& entry) {
  entry.name->value = entry.value;
  entry.name->properties = entry.properties;
  entry.name->held_definition = entry.definition;
  entry.name->primitive = entry.primitive;
}

void install_image(const Image& image) {
  discard_code();
  clear_names();
  for (const Image::Entry& entry : image.entries) {
    install_entry(entry);
    entry.name->roles = entry.roles;
    entry.name->hinted = entry.rank != 0;  // What an image holds is no slip of the fingers.
    set_rank(entry.name, entry.rank);
  }
  radix = image.radix;
  line_length = image.line_length;
}

}  // namespace musimp
