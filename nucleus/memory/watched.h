// A set of nodes for noticing that one of them is altered: a bit for each, by its address.
//
// Nodes may share a bit, and a bit outlives its node, so the set may seem to hold more than it
// does.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "memory/heap.h"
#include "memory/value.h"

namespace musimp {

class WatchedNodes {
 public:
  [[nodiscard]] bool contains(Value node) const {
    return words_ != nullptr && (words_[word_of(node)] & bit_of(node)) != 0;
  }

  void add(Value node) {
    if (words_ == nullptr) words_ = static_cast<std::uint64_t*>(reserve_pages(kWords * 8));
    if (words_[word_of(node)] == 0) used_.push_back(word_of(node));
    words_[word_of(node)] |= bit_of(node);
  }

  void clear() {
    for (const std::size_t word : used_) words_[word] = 0;
    used_.clear();
  }

 private:
  static constexpr std::size_t kWords = std::size_t{1} << 18;
  static std::size_t word_of(Value node) { return node.identity() / sizeof(Node) / 64 % kWords; }
  static std::uint64_t bit_of(Value node) {
    return std::uint64_t{1} << (node.identity() / sizeof(Node) % 64);
  }

  std::uint64_t* words_ = nullptr;
  std::vector<std::size_t> used_;
};

}  // namespace musimp
