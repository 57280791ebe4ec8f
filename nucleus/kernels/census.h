// What is remembered of a long sum or product, so that one more term costs no look at the others.
//
// A census holds a list of terms or factors that is known to be in order, and counts of the kinds
// of part for which the simplifier would search it. The list itself is never changed: the census
// moves on to a new one.
//
// A census is found by the identity of its list, which it keeps alive. All are forgotten when a
// node that may belong to one is altered in place, when a table of rules changes, and when memory
// runs short.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "kernels/distribution.h"
#include "kernels/expression.h"
#include "kernels/multiples.h"

namespace musimp::algebra {

class Census {
 public:
  /// What takes the place of two like parts: FALSE if they cancel, nothing if it is not so simple.
  using Join = std::optional<Value> (*)(Value, Value);

  /// Whether `expr` is a sum or product, as `operation` says, that is long enough to have one.
  static bool is_due(Value operation, Value expr) {
    constexpr int kLong = 32;
    int count = 0;
    if (!has_head(expr, operation)) return false;
    for (; expr.is_node() && count <= kLong; expr = rest(expr)) ++count;
    return count > kLong;
  }

  /// The terms or factors, as `operation` says, of `a` and `b` merged and joined, with a census.
  /// Nothing unless one list is much the longer, both are in order, and no part has a rule in the
  /// table of the operation. Those that `join` has made go to `joined`.
  static std::optional<Value> merge(Value operation, Value a, Value b, Join join, Value& joined);

  /// Taking a census costs several plain merges, so `merge` takes one only of a list that came from
  /// a sum or product of the same kind. This tells it of such a result.
  static void expect(Value expr);

  /// Null if there is none. It lasts until the next allocation or call of the library.
  static const Census* of(Value parts);

  /// ADDALL or MULTIPLYALL.
  [[nodiscard]] Value table() const;
  /// The list of its rules for the parts; nothing if there are several, whose order is not known.
  [[nodiscard]] std::optional<Value> whole_rules() const;

  /// A list with all the names in the parts, and perhaps others; nothing if they are many.
  [[nodiscard]] std::optional<Value> names() const { return names_; }
  [[nodiscard]] bool has_loose_term() const { return loose_ != 0; }
  [[nodiscard]] const Primitives& primitives() const { return primitives_; }
  [[nodiscard]] const Movers& movers() const { return movers_; }
  [[nodiscard]] const Outlines& outlines() const { return outlines_; }

 private:
  static Census* find(Value parts);
  [[nodiscard]] int order(Value a, Value b) const;
  [[nodiscard]] bool admits(Value parts) const;
  void watch(Value tree, int& budget);
  void count(Value part, int by);
  void copy_before(Value part, Value& parts, ListBuilder& copy) const;
  bool insert(Value few, bool are_left, Join join, Value& joined);

  Value operation_;
  Value parts_;
  Vector<std::pair<Value, std::ptrdiff_t>> rules_;
  std::optional<Value> names_;
  std::ptrdiff_t loose_ = 0;
  Primitives primitives_;
  Movers movers_;
  Outlines outlines_;
};

}  // namespace musimp::algebra
