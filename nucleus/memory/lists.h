// Walking, building and comparing lists, any of which may be huge, deep or circular.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "memory/heap.h"
#include "memory/number.h"
#include "memory/value.h"

namespace musimp {

[[noreturn]] void fail_circular();

/// Counts the steps along a list. It heeds Ctrl-C, and traps if the list proves circular.
class Steps {
 public:
  void take() {
    if ((++count_ & 0xFFFF) == 0) [[unlikely]] {
      limit_ = checked_limit(count_, limit_);
    }
  }

 private:
  static std::size_t checked_limit(std::size_t count, std::size_t limit);
  std::size_t count_ = 0;
  std::size_t limit_ = 0;  // Taken once, since the walk itself may make the heap grow.
};

/// `for (Value item : elements(list))`. The first atom among the RESTs ends the list.
class Elements {
 public:
  explicit Elements(Value list) : list_(list) {}
  struct End {};
  [[nodiscard]] Elements begin() const { return *this; }
  static End end() { return {}; }
  bool operator!=(End /*end*/) const { return list_.is_node(); }
  Value operator*() const { return list_.as_node()->first; }
  void operator++() {
    list_ = list_.as_node()->rest;
    // Brent's method, which notices a circle before a copy of it has filled memory.
    if (list_ == landmark_ && list_.is_node()) [[unlikely]] {
      fail_circular();
    }
    if (++count_ == next_landmark_) [[unlikely]] {
      poll_interrupt();
      landmark_ = list_;
      next_landmark_ *= 2;
    }
  }

 private:
  Value list_;
  Value landmark_;
  std::size_t count_ = 0;
  std::size_t next_landmark_ = 256;
};

inline Elements elements(Value list) { return Elements(list); }

/// Builds a list from its front.
class ListBuilder {
 public:
  void add(Value item) {
    const Value node = adjoin(item, kFalse);
    (last_ == nullptr ? list_ : last_->rest) = node;
    last_ = node.as_node();
  }
  Value finish(Value tail = kFalse) {
    (last_ == nullptr ? list_ : last_->rest) = tail;
    return list_;
  }

 private:
  Value list_ = kFalse;
  Node* last_ = nullptr;
};

Value list(std::initializer_list<Value> items);
std::size_t length(Value list);

/// The manual's `=`.
bool equal(Value a, Value b);
/// -1, 0 or 1 in a total order: integers by value, names as first read, nodes by their parts.
int compare(Value a, Value b);
/// Agrees with `equal`, and is the same in every run.
std::uint64_t hash(Value value);
bool is_circular(Value value);

/// The first pair of `pairs` whose key is `key`, or the atom that ends `pairs`.
Value atsoc(Value key, Value pairs);
Value get(const Name* name, Value key);

}  // namespace musimp
