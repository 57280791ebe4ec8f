// Walking, building and comparing lists, any of which may be huge, deep or circular.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

#include "memory/heap.h"
#include "memory/number.h"
#include "memory/value.h"

namespace musimp {

[[noreturn]] void fail_circular();

/// Follows a walk along one list, or two side by side. It heeds Ctrl-C, and notices a circle by
/// Brent's method: the place at the last power of two is kept, and a circular walk comes back to
/// it.
class Steps {
 public:
  /// Traps if the step that led here has closed a circle.
  void take(Value here, Value beside = Value()) {
    if (comes_back(here, beside)) [[unlikely]] {
      fail_circular();
    }
  }

  bool comes_back(Value here, Value beside = Value()) {
    constexpr std::size_t kPollEvery = 256;
    if (here == landmark_ && beside == beside_ && here.is_node()) [[unlikely]] {
      return true;
    }
    if (++count_ % kPollEvery == 0) [[unlikely]] {
      poll_interrupt();
      if (std::has_single_bit(count_)) landmark_ = here, beside_ = beside;
    }
    return false;
  }

 private:
  Value landmark_;
  Value beside_;
  std::size_t count_ = 0;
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
    steps_.take(list_);
  }

 private:
  Value list_;
  Steps steps_;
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
