#include <algorithm>
#include <cstdlib>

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

/// Walks the graph breadth first, so that neither depth nor cycles matter.
class Writer {
 public:
  Writer() {
    const GlobalView globals;
    add_roots();
    for (std::size_t name = 0, node = 0; name < names_.size() || node < nodes_.size();) {
      for (; name < names_.size(); ++name) put_state(names_[name].as_name());
      for (; node < nodes_.size(); ++node) {
        put_reference(node_bytes_, first(nodes_[node]), node);
        put_reference(node_bytes_, rest(nodes_[node]), node);
      }
    }
  }

  [[nodiscard]] std::size_t node_count() const { return nodes_.size(); }

  [[nodiscard]] std::string contents() const {
    std::string bytes;
    put(bytes, radix);
    put(bytes, line_length.chosen ? line_length.columns : 0);
    put(bytes, names_.size());
    put(bytes, bigs_.size());
    put(bytes, nodes_.size());
    return bytes.append(name_bytes_).append(big_bytes_).append(node_bytes_).append(state_bytes_);
  }

 private:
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

  std::uint32_t big_number(Value big) {
    const std::size_t known = bigs_.size();
    const std::uint32_t number = bigs_.number(big);
    if (number < known) return number;
    std::string magnitude((bit_length(big) + 7) / 8, '\0');
    mpz_export(magnitude.data(), nullptr, -1, 1, 0, 0, MpzView(big).get());
    put(big_bytes_, sign(big) < 0 ? 1 : 0);
    put_text(big_bytes_, magnitude);
    return number;
  }

  void put_reference(std::string& bytes, Value value, std::size_t from = 0) {
    if (value.is_node()) {
      const auto distance = static_cast<std::int64_t>(nodes_.number(value) - from);
      put(bytes, zigzag(distance) << 2 | kToNode);
    } else if (value.is_name()) {
      put(bytes, std::uint64_t{name_number(value.as_name())} << 2 | kToName);
    } else if (value.is_small() && std::abs(value.as_small()) <= kLargestInline) {
      put(bytes, zigzag(value.as_small()) << 2 | kToSmall);
    } else {
      put(bytes, std::uint64_t{big_number(value)} << 2 | kToBig);
    }
  }

  void put_state(const Name* name) {
    put(state_bytes_, name->rank);
    put(state_bytes_, name->roles);
    put_reference(state_bytes_, is_transient(name) ? kFalse : name->value);
    put_reference(state_bytes_, name->properties);
    if (name->primitive == nullptr) {
      put(state_bytes_, kListFunction);
      put_reference(state_bytes_, name->definition);
    } else {
      put(state_bytes_, name->primitive->in_module ? kKernelFunction : kNucleusFunction);
      put_text(state_bytes_, name->primitive->name);
    }
  }

  Numbering names_;
  Numbering bigs_;
  Numbering nodes_;
  std::string name_bytes_;
  std::string big_bytes_;
  std::string node_bytes_;
  std::string state_bytes_;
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
