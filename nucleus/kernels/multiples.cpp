// Sums that are multiples of each other: the searches of algebra/multiples.mus.
#include <algorithm>
#include <cstdlib>

#include "evaluation/primitive.h"
#include "kernels/expression.h"

namespace musimp::algebra {
namespace {

/// `a` is not 0.
Rational inverse(Rational a) {
  return sign(a.top) < 0 ? Rational{negate(a.bottom), negate(a.top)} : Rational{a.bottom, a.top};
}

/// If `is_signed`, with the sign of the last term.
Rational content_of(Value sum, bool is_signed) {
  Rational content{kZero, kOne};
  bool negative = false;
  for (const Value term : elements(rest(sum))) {
    const auto [top, bottom] = Term(term).coefficient();
    content = {gcd(content.top, top),
               multiply(content.bottom, quotient(bottom, gcd(content.bottom, bottom)))};
    negative = is_signed && sign(top) < 0;
  }
  if (content.top == kZero) return {};
  return {negative ? negate(content.top) : content.top, content.bottom};
}

Value scaled_sum(Rational scale, Value sum) {
  ListBuilder terms;
  for (const Value expr : elements(rest(sum))) {
    const Term term(expr);
    terms.add(make_term(scale * term.coefficient(), term.factor_list()));
  }
  return adjoin(kSum, terms.finish());
}

Value primitive_term(Value expr, Value is_signed) {
  const Term term(expr);
  Rational coefficient = term.coefficient();
  Value factors = kFalse;
  bool changed = false;
  term.each_factor([&](Value factor) {
    const Value sum = base_of(factor);
    const bool loose = has_head(sum, kSum) && takes_coefficient(factor);
    const Rational content = loose ? content_of(sum, is_signed != kFalse) : Rational{};
    if (content.top != kOne || content.bottom != kOne) {
      const Value primitive = scaled_sum(inverse(content), sum);
      coefficient = coefficient * (sum == factor ? content : inverse(content));
      factor = sum == factor ? primitive : list({kPower, primitive, kMinusOne});
      changed = true;
    }
    factors = adjoin(factor, factors);
  });
  return changed ? make_term(coefficient, merge_all_factors(factors)) : expr;
}

/// FALSE only if no two terms are alike once they are primitive.
bool may_have_multiples(Value terms) {
  Value primitives = kFalse;
  bool changed = false;
  for (const Value term : elements(terms)) {
    const Value primitive = primitive_term(term, kTrue);
    if (has_head(primitive, kSum)) return true;
    primitives = adjoin(primitive, primitives);
    changed = changed || primitive != term;
  }
  return changed && length(collect_terms(primitives)) != length(terms);
}

/// Dividing by such a factor may change a coefficient.
bool is_algebraic(Value factor) { return base_of(factor).is_integer() || base_of(factor) == kI; }

/// What multiplying by a monomial leaves as it is, in whatever order the terms then stand: their
/// number, the balance of their signs, and the ratio of the least coefficient to the greatest.
/// FALSE if even that may change.
Value outline_of(Value sum) {
  std::int64_t count = 0;
  std::int64_t balance = 0;
  Rational least;
  Rational greatest;
  for (const Value expr : elements(rest(sum))) {
    const Term term(expr);
    const Rational size = magnitude(term.coefficient());
    if (size.top == kZero || term.any_factor(is_algebraic)) return kFalse;
    if (count == 0 || compare_rationals(size, least) < 0) least = size;
    if (count == 0 || compare_rationals(size, greatest) > 0) greatest = size;
    balance += sign(term.coefficient().top);
    ++count;
  }
  const auto [top, bottom] = least * inverse(greatest);
  return list({Value::small(count), Value::small(std::abs(balance)), top, bottom});
}

/// FALSE only if no two of the sums among the bases of `factors` are proportional.
bool may_be_proportional(Value factors) {
  Values sums;
  for (const Value factor : elements(factors)) {
    if (has_head(base_of(factor), kSum)) sums.push_back(base_of(factor));
  }
  if (sums.size() < 2) return false;
  std::transform(sums.begin(), sums.end(), sums.begin(), outline_of);
  std::sort(sums.begin(), sums.end(), [](Value a, Value b) { return compare(a, b) < 0; });
  return sums.front() == kFalse ||
         std::adjacent_find(sums.begin(), sums.end(), equal) != sums.end();
}

const PrimitiveTable kTable{
    function<primitive_term>("NATIVEPRIMITIVETERM"),
    function<may_have_multiples>("MAYHAVEMULTIPLES"),
    function<may_be_proportional>("MAYBEPROPORTIONAL"),
};

}  // namespace
}  // namespace musimp::algebra
