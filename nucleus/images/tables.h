// The tables of an image of the present format, in which any object can be found by its number.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "images/cursor.h"
#include "images/format.h"
#include "memory/heap.h"

namespace musimp {

/// A view of the bytes. Making one checks every reference, so that no later use can go astray.
class Tables {
 public:
  explicit Tables(Cursor& cursor);

  // A reference counts the public names, the other names, the integers, the nodes and the
  // primitives in one sequence. These are the ends of the first four.
  std::size_t publics = 0;
  std::size_t names = 0;
  std::size_t atoms = 0;
  std::size_t objects = 0;
  std::uint32_t last_rank = 0;

  [[nodiscard]] std::size_t field(std::size_t name, format::Field field) const {
    return format::word_at(bytes_, record(name) + field * size_) & mask_;
  }
  [[nodiscard]] std::uint32_t rank(std::size_t name) const {
    return static_cast<std::uint32_t>(format::word_at(bytes_, rank_at(name)));
  }
  [[nodiscard]] std::uint8_t roles(std::size_t name) const {
    return bytes_[rank_at(name) + format::kRankSize];
  }
  [[nodiscard]] std::string_view text(std::size_t name) const {
    const std::size_t start = name == 0 ? 0 : field(name - 1, format::kLink);
    return texts_.substr(start, field(name, format::kLink) - start);
  }
  /// The public name with this text.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view wanted) const;

  [[nodiscard]] Value integer(std::size_t reference) const;
  /// Null if the name's function is no primitive.
  [[nodiscard]] const Primitive* primitive(std::size_t name) const {
    const std::size_t function = field(name, format::kFunction);
    return function < objects ? nullptr : primitives_[function - objects];
  }

  /// Where the two references of a node are.
  [[nodiscard]] std::string_view node_bytes(std::size_t node) const {
    return bytes_.substr(node_at(node), 2 * size_);
  }
  [[nodiscard]] std::pair<std::size_t, std::size_t> parts(std::size_t node) const {
    const std::uint64_t word = format::word_at(bytes_, node_at(node));
    return {word & mask_, word >> 8 * size_ & mask_};
  }
  /// No reference is so large.
  [[nodiscard]] std::size_t all_ones() const { return mask_; }

 private:
  [[nodiscard]] std::size_t node_at(std::size_t node) const { return (node - atoms) * 2 * size_; }
  [[nodiscard]] std::size_t record(std::size_t name) const {
    return records_at_ + name * format::record_size(size_);
  }
  [[nodiscard]] std::size_t rank_at(std::size_t name) const {
    return record(name) + format::kFields * size_;
  }
  [[nodiscard]] std::int64_t small(std::size_t index) const {
    return static_cast<std::int64_t>(
        format::word_at(bytes_, smalls_at_ + index * format::kSmallSize));
  }

  void check_nodes(const Cursor& cursor) const;
  void check_names(const Cursor& cursor);
  void check_texts(const Cursor& cursor) const;
  void check_truth(const Cursor& cursor) const;

  std::string_view bytes_;  ///< From the first node to the end.
  std::string_view texts_;
  std::size_t size_ = 0;  ///< Of a reference.
  std::size_t mask_ = 0;
  std::size_t records_at_ = 0;
  std::size_t smalls_at_ = 0;
  std::size_t smalls_ = 0;
  Values bigs_;
  Vector<const Primitive*> primitives_;
};

}  // namespace musimp
