// Sums that are multiples of each other: the searches of algebra/multiples.mus.
#include <algorithm>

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

/// FALSE only if no two of the sums among the bases of `factors` are proportional.
bool may_be_proportional(Value factors) {
  Values shapes;
  for (const Value factor : elements(factors)) {
    const Value sum = base_of(factor);
    if (!has_head(sum, kSum)) continue;
    const Rational leading = Term(second(sum)).coefficient();
    if (leading.top == kZero || Term(second(sum)).any_factor(is_algebraic)) return true;
    const auto [top, bottom] = Term(third(sum)).coefficient() * inverse(leading);
    shapes.push_back(list({Value::small(static_cast<std::int64_t>(length(sum))), top, bottom}));
  }
  std::sort(shapes.begin(), shapes.end(), [](Value a, Value b) { return compare(a, b) < 0; });
  return std::adjacent_find(shapes.begin(), shapes.end(), equal) != shapes.end();
}

const PrimitiveTable kTable{
    function<primitive_term>("NATIVEPRIMITIVETERM"),
    function<may_have_multiples>("MAYHAVEMULTIPLES"),
    function<may_be_proportional>("MAYBEPROPORTIONAL"),
};

}  // namespace
}  // namespace musimp::algebra
