// Numbers the objects of a graph. Open addressing, since an image may hold tens of millions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "memory/heap.h"
#include "memory/value.h"

namespace musimp {

/// It does not keep the objects alive.
class Numbering {
 public:
  /// The number of `object`, which gets the next one if it has none.
  std::uint32_t number(Value object) {
    if (objects_.size() * 2 >= slots_.size()) grow();
    std::uint32_t& slot = slots_[slot_for(object)];
    if (slot == 0) {
      objects_.push_back(object);
      slot = static_cast<std::uint32_t>(objects_.size());
    }
    return slot - 1;
  }

  [[nodiscard]] std::optional<std::uint32_t> find(Value object) const {
    const std::uint32_t slot = slots_.empty() ? 0 : slots_[slot_for(object)];
    return slot != 0 ? std::optional(slot - 1) : std::nullopt;
  }

  [[nodiscard]] std::size_t size() const { return objects_.size(); }
  Value operator[](std::size_t index) const { return objects_[index]; }

 private:
  /// Objects that are near in memory stay near in the table.
  [[nodiscard]] std::size_t slot_for(Value object) const {
    constexpr std::uint64_t kSpread = 0x9E3779B97F4A7C15U;
    const std::size_t mask = slots_.size() - 1;
    const std::uint64_t address = object.identity() / sizeof(Node);
    std::size_t index = ((address >> 3) * kSpread >> 32 << 3 | (address & 7)) & mask;
    while (slots_[index] != 0 && objects_[slots_[index] - 1] != object) index = (index + 9) & mask;
    return index;
  }

  void grow() {
    constexpr std::size_t kFirstSize = 32768;
    poll_interrupt();
    slots_.assign(slots_.empty() ? kFirstSize : slots_.size() * 4, 0);
    for (std::size_t index = 0; index < objects_.size(); ++index) {
      slots_[slot_for(objects_[index])] = static_cast<std::uint32_t>(index + 1);
    }
  }

  std::vector<Value> objects_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace musimp
