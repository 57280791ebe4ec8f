// The canonical form of expressions, for the kernels that stand in for ARITH's busiest rules.
//
// packages/arithmetic defines the form and the rules. A kernel gives exactly what the rule of the
// same name gives, which tests/algebra/kernels.mus checks; it only gets there sooner.
#pragma once

#include "memory/lists.h"
#include "memory/value.h"

namespace musimp::algebra {

extern const Value kSum;
extern const Value kProduct;
extern const Value kPower;
extern const Value kI;
inline constexpr Value kZero = Value::small(0);
inline constexpr Value kOne = Value::small(1);
inline constexpr Value kMinusOne = Value::small(-1);
/// Of the polynomials that go to FLINT, so that the degree of a power still fits a word.
inline constexpr std::int64_t kLargestDegree = std::int64_t{1} << 24;

inline bool has_head(Value expr, Value head) { return expr.is_node() && first(expr) == head; }
inline bool is_arithmetic(Value head) { return head == kProduct || head == kPower || head == kSum; }
inline Value base_of(Value factor) { return has_head(factor, kPower) ? second(factor) : factor; }
inline Value exponent_of(Value factor) { return has_head(factor, kPower) ? third(factor) : kOne; }

inline Value make_power(Value base, Value exponent) {
  return exponent == kOne ? base : adjoin(kPower, adjoin(base, adjoin(exponent, kFalse)));
}

[[gnu::always_inline]] inline bool is_reciprocal(Value expr) {
  return has_head(expr, kPower) && second(expr).is_integer() && third(expr) == kMinusOne &&
         sign(second(expr)) > 0;
}

/// In lowest terms, with `bottom` positive.
struct Rational {
  Value top = kOne;
  Value bottom = kOne;
};

Rational operator+(Rational a, Rational b);
Rational operator*(Rational a, Rational b);
int compare_rationals(Rational a, Rational b);
/// `a` is not 0.
inline Rational inverse(Rational a) {
  return sign(a.top) < 0 ? Rational{negate(a.bottom), negate(a.top)} : Rational{a.bottom, a.top};
}
inline Rational magnitude(Rational a) {
  return {sign(a.top) < 0 ? negate(a.top) : a.top, a.bottom};
}

/// An expression seen as a coefficient times factors. Taking one apart makes no nodes.
class Term {
 public:
  [[gnu::always_inline]] explicit Term(Value expr) {
    if (has_head(expr, kProduct)) {
      factors_ = rest(expr);
      if (factors_.is_node() && first(factors_).is_integer()) coefficient_.top = pop();
      if (factors_.is_node() && is_reciprocal(first(factors_))) coefficient_.bottom = second(pop());
    } else if (expr.is_integer()) {
      coefficient_.top = expr;
    } else if (is_reciprocal(expr)) {
      coefficient_.bottom = second(expr);
    } else {
      factors_ = expr;
      lone_ = true;
    }
  }

  [[nodiscard]] Rational coefficient() const { return coefficient_; }
  [[nodiscard]] bool is_number() const { return !lone_ && factors_.is_atom(); }
  [[nodiscard]] Value factor_list() const { return lone_ ? adjoin(factors_, kFalse) : factors_; }
  /// The only factor; FALSE if there is none, or several.
  [[nodiscard]] Value sole_factor() const {
    return lone_                                            ? factors_
           : factors_.is_node() && rest(factors_).is_atom() ? first(factors_)
                                                            : kFalse;
  }

  template <typename Visit>
  void each_factor(Visit visit) const {
    if (lone_) return visit(factors_);
    for (const Value factor : elements(factors_)) visit(factor);
  }

  template <typename Test>
  [[nodiscard]] bool any_factor(Test test) const {
    bool found = false;
    each_factor([&](Value factor) { found = found || test(factor); });
    return found;
  }

 private:
  Value pop() {
    const Value factor = first(factors_);
    factors_ = rest(factors_);
    return factor;
  }

  Rational coefficient_;
  Value factors_ = kFalse;  ///< Their list, or the only one.
  bool lone_ = false;
};

/// Whether a coefficient may combine with this factor, which is then called loose.
inline bool takes_coefficient(Value factor) {
  if (!has_head(factor, kPower)) return has_head(factor, kSum);
  if (third(factor) == kMinusOne) return has_head(second(factor), kSum);
  return second(factor).is_integer() && !Term(third(factor)).is_number();
}

inline bool has_loose_factor(Value term) { return Term(term).any_factor(takes_coefficient); }

inline bool has_denominator(Value expr) {
  const Term term(expr);
  return term.coefficient().bottom != kOne || term.any_factor([](Value factor) {
    return sign(Term(exponent_of(factor)).coefficient().top) < 0;
  });
}

/// The product of a coefficient other than 0 and a sorted list of factors.
Value make_term(Rational coefficient, Value factors = kFalse);

/// Each gives FALSE unless both operands are numbers.
Value add_numbers(Value a, Value b);
Value multiply_numbers(Value a, Value b);

/// The sum of two like terms, or FALSE if they cancel.
Value join_terms(Value a, Value b);
/// The terms of a sum, or the list of any other expression but 0.
Value terms_of(Value expr);
/// The sorted terms of the sum of a list of operands, no two alike.
Value collect_terms(Value operands);
/// The same for operands none of which is 0 or a sum. They are left in any order.
Value sort_terms(Values& terms);
/// The two parts of their product. The factors are sorted, but like ones are not combined.
Rational product_of_coefficients(Value operands);
Value merge_all_factors(Value operands);

// The canonical order: each gives -1, 0 or 1.
int compare_terms(Value a, Value b);
int compare_factors(Value a, Value b);
int compare_bases(Value a, Value b);

}  // namespace musimp::algebra
