// Numbers the objects of a graph, of which an image may hold tens of millions.
//
// They lie close together in memory, and none is smaller than a node. So each page of memory that
// has one gets an array with a slot for each place in it, and only the pages are hashed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <unordered_map>
#include <vector>

#include "memory/heap.h"
#include "memory/value.h"

namespace musimp {

/// It does not keep the objects alive.
class Numbering {
 public:
  /// The number of `object`, which gets the next one if it has none.
  std::uint32_t number(Value object) {
    std::uint32_t& slot = slot_for(object);
    if (slot == 0) {
      objects_.push_back(object);
      slot = static_cast<std::uint32_t>(++size_);
    }
    return slot - 1;
  }

  [[nodiscard]] std::optional<std::uint32_t> find(Value object) const {
    const std::uint32_t slot = slot_for(object);
    return slot != 0 ? std::optional(slot - 1) : std::nullopt;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  Value operator[](std::size_t index) const { return objects_[index]; }

 private:
  static constexpr std::size_t kPlaces = 256;
  static constexpr std::size_t kRecent = 4096;
  /// One more than the number of the object at each place, or 0.
  using Page = std::array<std::uint32_t, kPlaces>;
  struct Recent {
    std::uint64_t key = UINT64_MAX;
    Page* page = nullptr;
  };

  std::uint32_t& slot_for(Value object) const {
    const std::uint64_t place = object.identity() / sizeof(Node);
    const std::uint64_t key = place / kPlaces;
    Recent& recent = recent_[key % kRecent];
    if (recent.key != key) [[unlikely]] {
      poll_interrupt();
      recent = {key, &pages_[key]};
    }
    return (*recent.page)[place % kPlaces];
  }

  std::deque<Value> objects_;
  std::size_t size_ = 0;
  mutable std::unordered_map<std::uint64_t, Page> pages_;
  mutable std::vector<Recent> recent_{kRecent};
};

}  // namespace musimp
