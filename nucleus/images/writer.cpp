#include <algorithm>
#include <array>
#include <deque>
#include <numeric>
#include <utility>
#include <vector>

#include "evaluation/bindings.h"
#include "evaluation/primitive.h"
#include "images/format.h"
#include "images/image.h"
#include "images/numbering.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "memory/number.h"

namespace musimp {
namespace {

using namespace format;

constexpr const char* kTooMuch = "There is too much for one image";

void put(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

void put_text(std::string& bytes, std::string_view text) {
  put(bytes, text.size());
  bytes += text;
}

char* extend(std::string& bytes, std::size_t size) {
  bytes.resize(bytes.size() + size);
  return bytes.data() + bytes.size() - size;
}

bool has_state(const Name* name) {
  return name->value != Value(name) || name->properties != kFalse || is_defined(name) ||
         name->roles != 0;
}

/// Files are not part of an image, nor is what was last read from one.
bool is_transient(const Name* name) {
  return is_public(name) && (name->text == "RDS" || name->text == "WRS" || name->text == "SCAN");
}

/// An object's kind and its number among that kind, until the counts are known.
class Place {
 public:
  enum Kind : std::uint8_t { kName, kSmall, kBig, kNode, kKinds };

  Place(Kind kind, std::size_t number) : bits_(static_cast<std::uint32_t>(number << 2 | kind)) {
    if (number >> 30 != 0) fail(kTooMuch);
  }
  [[nodiscard]] Kind kind() const { return static_cast<Kind>(bits_ & 3); }
  [[nodiscard]] std::size_t number() const { return bits_ >> 2; }

 private:
  std::uint32_t bits_;
};

/// Walks the graph breadth first, so that neither depth nor cycles matter.
class Writer {
 public:
  Writer() {
    const GlobalView globals;
    add_roots();
    for (std::size_t name = 0, node = 0; name < names_.size() || node < nodes_.size();) {
      for (; name < names_.size(); ++name) add_cells(names_[name].as_name());
      for (; node < nodes_.size(); ++node) {
        parts_.push_back(place_of(first(nodes_[node])));
        parts_.push_back(place_of(rest(nodes_[node])));
      }
    }
    lay_out();
  }

  [[nodiscard]] std::size_t node_count() const { return nodes_.size(); }

  [[nodiscard]] std::string image() const {
    std::string bytes(kHeaderSize, '\0');
    put(bytes, radix);
    put(bytes, line_length.chosen ? line_length.columns : 0);
    for (const std::size_t count : {publics_, names_.size(), smalls_.size(), bigs_.size(),
                                    nodes_.size(), primitives_.size(), texts_.size()}) {
      put(bytes, count);
    }
    for (std::size_t index = 0; index < bigs_.size(); ++index) put_big(bytes, bigs_[index]);
    for (const Primitive* primitive : primitives_) {
      put(bytes, primitive->in_module ? kKernelFunction : kNucleusFunction);
      put_text(bytes, primitive->name);
    }
    put_tables(bytes);
    fill_header(bytes);
    return bytes;
  }

 private:
  struct Cells {
    Place value, properties, definition;
    std::size_t primitive;  ///< Its number, if the name has one.
  };

  /// The order depends on the state alone, not on what else this process has seen.
  void add_roots() {
    roots_.assign(all_names().begin(), all_names().end());
    std::ranges::sort(roots_, {}, &Name::text);
    for (Name* root : roots_) {
      if (root->rank != 0) name_number(root);
      for (Name* name = root; name != nullptr; name = name->twin) {
        if (has_state(name)) name_number(name);
      }
    }
    name_number(kFalse.as_name());
  }

  /// The name whose twin this is, or the origin of a fresh one.
  static Name* elder_of(const Name* name) {
    for (Name* elder = name->origin; elder != nullptr; elder = elder->twin) {
      if (elder->twin == name) return elder;
    }
    return name->origin;
  }

  std::uint32_t name_number(Name* name) {
    if (const std::optional<std::uint32_t> known = names_.find(Value(name))) return *known;
    if (!is_public(name)) name_number(elder_of(name));
    return names_.number(Value(name));
  }

  /// One that has dropped out of `recent_` is written again, which costs less than a full table.
  std::size_t small_number(std::int64_t small) {
    std::size_t& count = recent_[static_cast<std::uint64_t>(small) % recent_.size()];
    if (count == 0 || smalls_[count - 1] != small) {
      smalls_.push_back(small);
      count = smalls_.size();
    }
    return count - 1;
  }

  Place place_of(Value value) {
    if (value.is_node()) return {Place::kNode, nodes_.number(value)};
    if (value.is_name()) return {Place::kName, name_number(value.as_name())};
    if (value.is_small()) return {Place::kSmall, small_number(value.as_small())};
    return {Place::kBig, bigs_.number(value)};
  }

  void add_cells(const Name* name) {
    cells_.push_back({place_of(is_transient(name) ? kFalse : name->value),
                      place_of(name->properties), place_of(definition_of(name)),
                      primitives_.size()});
    if (name->primitive != nullptr) primitives_.push_back(name->primitive);
  }

  /// The public names come first, by their texts, and then the others as they were met.
  void lay_out() {
    for (const Name* root : roots_) {
      if (const std::optional<std::uint32_t> number = names_.find(Value(root))) {
        order_.push_back(*number);
        texts_ += root->text;
      }
    }
    publics_ = order_.size();
    for (std::uint32_t number = 0; number < names_.size(); ++number) {
      if (!is_public(names_[number].as_name())) order_.push_back(number);
    }
    positions_.resize(order_.size());
    for (std::uint32_t index = 0; index < order_.size(); ++index) positions_[order_[index]] = index;
    starts_ = {0, names_.size(), smalls_.size(), bigs_.size(), nodes_.size()};
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  /// Names and nodes come in no order that a branch could foresee.
  [[nodiscard]] std::size_t reference(Place place) const {
    const std::size_t if_name = -static_cast<std::size_t>(place.kind() == Place::kName);
    return (positions_[place.number() & if_name] & if_name) |
           ((starts_[place.kind()] + place.number()) & ~if_name);
  }

  /// 0 for a name that is not in the image.
  [[nodiscard]] std::size_t position_of(const Name* name) const {
    const std::optional<std::uint32_t> number = names_.find(Value(name));
    return number ? positions_[*number] : 0;
  }

  static void put_big(std::string& bytes, Value big) {
    const std::size_t size = (bit_length(big) + 7) / 8;
    put(bytes, sign(big) < 0 ? 1 : 0);
    put(bytes, size);
    mpz_export(extend(bytes, size), nullptr, -1, 1, 0, 0, MpzView(big).get());
  }

  void put_tables(std::string& bytes) const {
    const std::uint64_t limit = std::max(starts_.back() + primitives_.size(), texts_.size());
    if (limit >= kMostObjects) fail(kTooMuch);
    const std::size_t size = reference_size(limit);
    char* place = extend(bytes, parts_.size() * size + names_.size() * record_size(size) +
                                    smalls_.size() * kSmallSize + texts_.size());
    for (const Place part : parts_) {
      put_fixed(place, reference(part), 4);  // One store. What follows covers a byte too many.
      place += size;
    }
    place = put_records(place, size);
    for (const std::int64_t small : smalls_) place = put_fixed(place, small, kSmallSize);
    texts_.copy(place, texts_.size());
  }

  char* put_records(char* place, std::size_t size) const {
    std::size_t text_end = 0;
    for (const std::uint32_t number : order_) {
      const Name* name = names_[number].as_name();
      const Cells& cells = cells_[number];
      if (is_public(name)) text_end += name->text.size();
      const bool has_twin = name->twin != nullptr && !is_fresh(name);
      for (const std::size_t field : {is_public(name) ? text_end : position_of(name->origin),
                                      has_twin ? position_of(name->twin) : 0,
                                      reference(cells.value), reference(cells.properties),
                                      name->primitive != nullptr ? starts_.back() + cells.primitive
                                                                 : reference(cells.definition)}) {
        place = put_fixed(place, field, size);
      }
      place = put_fixed(put_fixed(place, name->rank, kRankSize), name->roles, 1);
    }
    return place;
  }

  std::vector<Name*> roots_;
  Numbering names_;
  Numbering nodes_;
  Numbering bigs_;
  std::vector<std::int64_t> smalls_;
  /// For small integers, by their low bits: the count of `smalls_` once the last was added.
  std::array<std::size_t, 1024> recent_{};
  std::deque<Place> parts_;
  std::vector<Cells> cells_;
  std::vector<const Primitive*> primitives_;

  std::vector<std::uint32_t> order_;      ///< The number of the name at each position.
  std::vector<std::uint32_t> positions_;  ///< And the other way.
  std::size_t publics_ = 0;
  std::string texts_;
  std::array<std::size_t, Place::kKinds + 1> starts_{};  ///< Of each kind, and the end of all.
};

}  // namespace

std::string write_image(std::size_t* nodes) {
  const Writer writer;
  if (nodes != nullptr) *nodes = writer.node_count();
  return writer.image();
}

std::size_t count_nodes() {
  const GlobalView globals;
  Numbering objects;
  const auto reach = [&](Value value) {
    if (!value.is_integer()) objects.number(value);
  };
  for (const Name* name : all_names()) reach(Value(name));
  std::size_t nodes = 0;
  for (std::size_t index = 0; index < objects.size(); ++index) {
    const Value object = objects[index];
    if (object.is_node() || !is_transient(object.as_name())) reach(first(object));
    reach(rest(object));
    if (object.is_node()) {
      ++nodes;
      continue;
    }
    reach(definition_of(object.as_name()));
    if (const Name* twin = object.as_name()->twin) reach(Value(twin));
  }
  return nodes;
}

}  // namespace musimp
