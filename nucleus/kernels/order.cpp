// The canonical order of arith/order.mus.
#include <array>
#include <cstdint>

#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Value kE{intern("#E")};
const Value kPi{intern("#PI")};

/// Items to be read from the last. Most terms have few factors, which then cost no allocation.
class Backwards {
 public:
  void push(Value item) {
    if (size_ < kNear) {
      near_[size_].item = item;
    } else {
      far_ = adjoin(item, far_);
    }
    ++size_;
  }
  Value pop() {
    if (--size_ < kNear) return near_[size_].item;
    const Value item = first(far_);
    far_ = rest(far_);
    return item;
  }
  [[nodiscard]] bool empty() const { return size_ == 0; }

 private:
  static constexpr std::size_t kNear = 12;
  union Slot {
    Slot() {}  // NOLINT(*-use-equals-default): left unset, since comparing is the inner loop.
    Value item;
  };
  std::array<Slot, kNear> near_;
  Value far_ = kFalse;
  std::size_t size_ = 0;
};

template <int (*Compare)(Value, Value)>
int compare_backwards(Backwards& a, Backwards& b) {
  while (!a.empty() && !b.empty()) {
    if (const int order = Compare(a.pop(), b.pop()); order != 0) return order;
  }
  return static_cast<int>(b.empty()) - static_cast<int>(a.empty());
}

int compare_whole(Value a, Value b) {
  if (a == b) return 0;
  if (const int order = compare_terms(a, b); order != 0) return order;
  const Rational left = Term(a).coefficient();
  const Rational right = Term(b).coefficient();
  const int order = compare_rationals(magnitude(left), magnitude(right));
  return order != 0 ? order : compare_rationals(right, left);
}

int compare_sums(Value a, Value b) {
  Backwards left;
  Backwards right;
  for (const Value term : elements(rest(a))) left.push(term);
  for (const Value term : elements(rest(b))) right.push(term);
  return compare_backwards<compare_whole>(left, right);
}

int compare_forms(Value a, Value b) {
  if (!eq(first(a), first(b))) return compare(a, b);
  Steps steps;
  for (a = rest(a), b = rest(b); a.is_node() && b.is_node(); a = rest(a), b = rest(b)) {
    if (const int order = compare_whole(first(a), first(b)); order != 0) return order;
    steps.take(a, b);
  }
  return compare(a, b);
}

enum class Rank : std::uint8_t {
  kNumber,
  kImaginary,
  kHalfTurn,
  kName,
  kNested,
  kTerms,
  kExp,
  kForm
};

Rank rank_of(Value base) {
  if (base.is_name()) {
    if (base == kE) return Rank::kExp;
    return base == kI ? Rank::kImaginary : base == kPi ? Rank::kHalfTurn : Rank::kName;
  }
  if (base.is_integer()) return Rank::kNumber;
  if (first(base) == kSum) return Rank::kTerms;
  if (first(base) != kProduct && first(base) != kPower) return Rank::kForm;
  return Term(base).is_number() ? Rank::kNumber : Rank::kNested;
}

// These two are kept out of line, so that comparing powers of one name needs no frame.

[[gnu::noinline]] int compare_products(Value a, Value b) {
  check_stack();
  Backwards left;
  Backwards right;
  Term(a).each_factor([&](Value factor) { left.push(factor); });
  Term(b).each_factor([&](Value factor) { right.push(factor); });
  return compare_backwards<compare_factors>(left, right);
}

[[gnu::noinline]] int compare_powers(Value a, Value b) {
  if (a == b) return 0;
  check_stack();
  if (const int order = compare_bases(base_of(a), base_of(b)); order != 0) return order;
  a = exponent_of(a);
  b = exponent_of(b);
  if (Value::both_small(a, b)) return a == b ? 0 : Value::small_less(a, b) ? -1 : 1;
  const int order = compare_terms(a, b);
  return order != 0 ? order : compare_rationals(Term(a).coefficient(), Term(b).coefficient());
}

Value order_of_terms(Value a, Value b) { return Value::small(compare_terms(a, b)); }
Value order_of_whole(Value a, Value b) { return Value::small(compare_whole(a, b)); }

const PrimitiveTable kTable{
    function<order_of_terms>("NATIVECOMPARETERMS"),
    function<order_of_whole>("NATIVECOMPAREWHOLE"),
};

}  // namespace

int compare_terms(Value a, Value b) {
  if (a == b) return 0;
  const Term one(a);
  const Term other(b);
  const Value left = one.sole_factor();
  const Value right = other.sole_factor();
  return left != kFalse && right != kFalse ? compare_factors(left, right) : compare_products(a, b);
}

int compare_factors(Value a, Value b) {
  const Value left = exponent_of(a);
  const Value right = exponent_of(b);
  if (base_of(a) != base_of(b) || !Value::both_small(left, right)) return compare_powers(a, b);
  return left == right ? 0 : Value::small_less(left, right) ? -1 : 1;
}

int compare_bases(Value a, Value b) {
  if (a == b) return 0;
  const Rank left = rank_of(a);
  const Rank right = rank_of(b);
  if (left != right) return left < right ? -1 : 1;
  if (left == Rank::kNumber) return compare_rationals(Term(a).coefficient(), Term(b).coefficient());
  if (a.is_name()) return compare(a, b);
  poll_interrupt();
  if (left == Rank::kNested) return compare_whole(a, b);
  return left == Rank::kTerms ? compare_sums(a, b) : compare_forms(a, b);
}

}  // namespace musimp::algebra
