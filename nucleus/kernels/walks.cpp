// The busiest walks over an expression. Each that is called NATIVE gives what the library's
// function of that name gives.
#include <algorithm>
#include <unordered_set>

#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Value kBinder{intern("BINDER")};
const Value kDerivative{intern("DIF")};
const Value kIntegral{intern("INT")};
const Value kConstants[] = {Value(intern("#PI")), Value(intern("#E")), Value(intern("#I")),
                            Value(intern("#GAMMA"))};

/// Whether an operand of `expr` passes the test, which also gets its depth.
template <typename Test>
bool any_operand(Value expr, std::size_t depth, Test test) {
  check_depth(depth);
  poll_interrupt();
  for (const Value operand : elements(rest(expr))) {
    if (test(operand, depth + 1)) return true;
  }
  return false;
}

bool is_among(Value item, Value items) {
  for (const Value other : elements(items)) {
    if (item.is_name() ? item == other : equal(item, other)) return true;
  }
  return false;
}

bool binds(Value expr, Value name) {
  const Value head = first(expr);
  if (head == kSum || head == kProduct || head == kPower || third(expr) != name) return false;
  return head != kDerivative && head != kIntegral && get(kBinder.as_name(), head) != kFalse &&
         rest(rest(expr)) != kFalse;
}

bool occurs(Value expr, Value name, std::size_t depth) {
  if (expr.is_atom()) return expr == name;
  return any_operand(binds(expr, name) ? rest(rest(expr)) : expr, depth,
                     [&](Value operand, std::size_t next) {
                       return operand.is_atom() ? operand == name : occurs(operand, name, next);
                     });
}

/// For a variable that is a name.
bool is_free(Value expr, Value name) { return !occurs(expr, name, 0); }

bool has_head_at(Value expr, Value heads, std::size_t depth) {
  return expr.is_node() && (is_among(first(expr), heads) ||
                            any_operand(expr, depth, [&](Value operand, std::size_t next) {
                              return has_head_at(operand, heads, next);
                            }));
}

bool has_any_head(Value expr, Value heads) { return has_head_at(expr, heads, 0); }

bool has_name(Value expr, std::size_t depth) {
  if (expr.is_node()) return any_operand(expr, depth, has_name);
  return expr.is_name() && std::ranges::find(kConstants, expr) == std::end(kConstants);
}

bool is_nameless(Value expr) { return !has_name(expr, 0); }

void gather_leaves(Value tree, Value& found, std::size_t depth) {
  while (has_head(tree, kPower) && third(tree).is_integer()) {
    check_depth(++depth);
    tree = second(tree);
  }
  if (has_head(tree, kSum) || has_head(tree, kProduct)) {
    any_operand(tree, depth, [&](Value operand, std::size_t next) {
      gather_leaves(operand, found, next);
      return false;
    });
  } else if (!tree.is_integer() && !is_among(tree, found)) {
    found = adjoin(tree, found);
  }
}

Value tree_leaves(Value tree, Value found) {
  gather_leaves(tree, found, 0);
  return found;
}

/// The names that occur as operands, each once, from the left.
class NameGatherer {
 public:
  void gather(Value expr, std::size_t depth) {
    if (expr.is_name() && is_new(expr)) names_.add(expr);
    if (expr.is_atom()) return;
    any_operand(expr, depth, [&](Value operand, std::size_t next) {
      if (!operand.is_integer() && operand != last_) gather(operand, next);
      return false;
    });
  }
  Value names() { return names_.finish(); }

 private:
  bool is_new(Value name) {
    constexpr std::size_t kFew = 8;
    std::size_t count = 0;
    last_ = name;
    for (Value known = names(); known.is_node(); known = rest(known)) {
      if (first(known) == name) return false;
      if (++count == kFew) return later_.insert(name.as_name()).second;
    }
    return true;
  }

  ListBuilder names_;
  Value last_;
  std::unordered_set<const Name*> later_;  ///< Those after the first few.
};

Value all_names_in(Value expr) {
  NameGatherer gatherer;
  gatherer.gather(expr, 0);
  return gatherer.names();
}

void keep_largest(Value expr, Value& largest, std::size_t depth) {
  if (expr.is_node()) {
    any_operand(expr, depth, [&](Value operand, std::size_t next) {
      keep_largest(operand, largest, next);
      return false;
    });
  } else if (expr.is_integer()) {
    const Value size = sign(expr) < 0 ? negate(expr) : expr;
    if (largest == kFalse || compare_integers(largest, size) < 0) largest = size;
  }
}

/// The greatest magnitude among the integers of an expression, or FALSE if it has none.
Value largest_integer(Value expr) {
  Value largest = kFalse;
  keep_largest(expr, largest, 0);
  return largest;
}

const PrimitiveTable kTable{
    function<all_names_in>("NATIVEALLNAMESIN"), function<is_free>("NATIVEFREE"),
    function<has_any_head>("NATIVEHASHEAD"),    function<is_nameless>("NATIVENAMELESS"),
    function<tree_leaves>("NATIVETREELEAVES"),  function<largest_integer>("LARGESTINTEGERIN"),
};

}  // namespace
}  // namespace musimp::algebra
