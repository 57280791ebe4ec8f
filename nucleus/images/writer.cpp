#include <algorithm>
#include <array>
#include <cstdlib>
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

void put(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

void put_text(std::string& bytes, std::string_view text) {
  put(bytes, text.size());
  bytes += text;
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
  enum Kind : std::uint8_t { kName, kInteger, kNode };
  using Starts = std::array<std::size_t, 3>;

  Place(Kind kind, std::size_t number) : bits_(static_cast<std::uint32_t>(number << 2 | kind)) {
    if (number >> 30 != 0) fail("There is too much for one image");
  }
  [[nodiscard]] std::size_t reference(const Starts& starts) const {
    return starts[bits_ & 3] + (bits_ >> 2);
  }

 private:
  std::uint32_t bits_;
};

/// Items that are written after their count.
struct Listing {
  std::string& add(std::size_t name) {
    ++count;
    put(items, name);
    return items;
  }
  void put_in(std::string& bytes) const {
    put(bytes, count);
    bytes += items;
  }

  std::size_t count = 0;
  std::string items;
};

/// Walks the graph breadth first, so that neither depth nor cycles matter.
class Writer {
 public:
  Writer() {
    const GlobalView globals;
    add_roots();
    for (std::size_t name = 0, node = 0; name < names_.size() || node < nodes_.size();) {
      for (; name < names_.size(); ++name) add_cells(name);
      for (; node < nodes_.size(); ++node) {
        parts_.push_back(place_of(first(nodes_[node])));
        parts_.push_back(place_of(rest(nodes_[node])));
      }
    }
  }

  [[nodiscard]] std::size_t node_count() const { return nodes_.size(); }

  [[nodiscard]] std::string contents() const {
    std::string bytes;
    put(bytes, radix);
    put(bytes, line_length.chosen ? line_length.columns : 0);
    put(bytes, names_.size());
    put(bytes, integer_count_);
    put(bytes, nodes_.size());
    bytes.append(name_bytes_).append(integer_bytes_);
    const Place::Starts starts{0, names_.size(), names_.size() + integer_count_};
    put_nodes(bytes, starts);
    ranks_.put_in(bytes);
    roles_.put_in(bytes);
    for (const Cells* cells : {&values_, &properties_, &definitions_}) {
      put(bytes, cells->size());
      for (const auto& [name, place] : *cells) {
        put(bytes, name);
        put(bytes, place.reference(starts));
      }
    }
    primitives_.put_in(bytes);
    return bytes;
  }

 private:
  using Cells = std::vector<std::pair<std::size_t, Place>>;

  void put_nodes(std::string& bytes, const Place::Starts& starts) const {
    const std::size_t size = reference_size(starts[Place::kNode] + nodes_.size());
    std::size_t at = bytes.size();
    bytes.resize(at + parts_.size() * size);
    for (const Place part : parts_) {
      std::size_t reference = part.reference(starts);
      for (const std::size_t end = at + size; at < end; reference >>= 8) {
        bytes[at++] = static_cast<char>(reference);
      }
    }
  }

  /// The order depends on the state alone, not on what else this process has seen.
  void add_roots() {
    std::vector<Name*> roots(all_names().begin(), all_names().end());
    std::sort(roots.begin(), roots.end(), [](const Name* a, const Name* b) {
      return std::pair(a->rank, a->text) < std::pair(b->rank, b->text);
    });
    for (Name* root : roots) {
      if (root->rank != 0) name_number(root);
      for (Name* name = root; name != nullptr; name = name->twin) {
        if (has_state(name)) name_number(name);
      }
    }
  }

  /// The name whose twin this is; null if it is public or fresh.
  static Name* elder_of(const Name* name) {
    for (Name* elder = name->origin; elder != nullptr; elder = elder->twin) {
      if (elder->twin == name) return elder;
    }
    return nullptr;
  }

  std::uint32_t name_number(Name* name) {
    Name* elder = elder_of(name);
    const std::uint32_t model =
        is_public(name) ? 0 : name_number(elder != nullptr ? elder : name->origin);
    const std::size_t known = names_.size();
    const std::uint32_t number = names_.number(Value(name));
    if (number < known) return number;
    if (is_public(name)) {
      put(name_bytes_, kPublicName);
      put_text(name_bytes_, name->text);
    } else {
      put(name_bytes_, elder != nullptr ? kTwinName : kFreshName);
      put(name_bytes_, model);
    }
    return number;
  }

  /// One that has dropped out of `recent_` is written again, which costs less than a full table.
  std::size_t small_number(std::int64_t small) {
    const std::uint64_t code = zigzag(small) << 1;
    auto& [known, count] = recent_[zigzag(small) % recent_.size()];
    if (count == 0 || known != small) {
      put(integer_bytes_, code);
      known = small;
      count = ++integer_count_;
    }
    return count - 1;
  }

  std::size_t big_number(Value big) {
    const std::uint32_t number = bigs_.number(big);
    if (number < big_numbers_.size()) return big_numbers_[number];
    std::string magnitude((bit_length(big) + 7) / 8, '\0');
    mpz_export(magnitude.data(), nullptr, -1, 1, 0, 0, MpzView(big).get());
    put(integer_bytes_, sign(big) < 0 ? 3 : 1);
    put_text(integer_bytes_, magnitude);
    return big_numbers_.emplace_back(integer_count_++);
  }

  Place place_of(Value value) {
    if (value.is_node()) return {Place::kNode, nodes_.number(value)};
    if (value.is_name()) return {Place::kName, name_number(value.as_name())};
    const bool is_inline = value.is_small() && std::abs(value.as_small()) <= kLargestInline;
    return {Place::kInteger, is_inline ? small_number(value.as_small()) : big_number(value)};
  }

  void add_cells(std::size_t number) {
    const Name* name = names_[number].as_name();
    if (name->rank != 0) put(ranks_.add(number), name->rank);
    if (name->roles != 0) put(roles_.add(number), name->roles);
    const Value value = is_transient(name) ? kFalse : name->value;
    if (value != Value(name)) values_.emplace_back(number, place_of(value));
    if (name->properties != kFalse) properties_.emplace_back(number, place_of(name->properties));
    if (name->primitive != nullptr) {
      std::string& bytes = primitives_.add(number);
      put(bytes, name->primitive->in_module ? kKernelFunction : kNucleusFunction);
      put_text(bytes, name->primitive->name);
    } else if (name->definition != kFalse) {
      definitions_.emplace_back(number, place_of(name->definition));
    }
  }

  Numbering names_;
  Numbering nodes_;
  Numbering bigs_;
  std::vector<std::size_t> big_numbers_;  ///< Of each of `bigs_`, among all integers.
  /// Small integers, each with the count of integers once it had been written.
  std::array<std::pair<std::int64_t, std::size_t>, 1024> recent_{};
  std::size_t integer_count_ = 0;
  std::string name_bytes_;
  std::string integer_bytes_;
  std::vector<Place> parts_;
  Listing ranks_;
  Listing roles_;
  Cells values_;
  Cells properties_;
  Cells definitions_;
  Listing primitives_;
};

}  // namespace

std::string write_image(std::size_t* nodes) {
  const Writer writer;
  if (nodes != nullptr) *nodes = writer.node_count();
  return format::with_header(writer.contents());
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
    reach(object.as_name()->definition);
    if (const Name* twin = object.as_name()->twin) reach(Value(twin));
  }
  return nodes;
}

}  // namespace musimp
