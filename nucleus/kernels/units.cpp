// Terms seen as polynomials, for algebra/units.mus.
#include "kernels/units.h"

#include <algorithm>
#include <utility>

#include "evaluation/primitive.h"

namespace musimp::algebra {
namespace {

/// The greatest number of which both are multiples.
Rational common_measure(Rational a, Rational b) {
  if (a.bottom == b.bottom) return {gcd(a.top, b.top), a.bottom};
  return {gcd(a.top, b.top), multiply(a.bottom, quotient(b.bottom, gcd(a.bottom, b.bottom)))};
}

/// The degrees that a unit has in some terms, with 0 among them.
struct Span {
  Value base;
  Value exponent;
  Rational step{kZero, kOne};
  Rational least{kZero, kOne};
  Rational greatest{kZero, kOne};

  void include(Rational degree) {
    step = common_measure(step, degree);
    if (compare_rationals(degree, least) < 0) least = degree;
    if (compare_rationals(degree, greatest) > 0) greatest = degree;
  }
};

/// The units of the terms, in order, each as (base exponent step low high). FALSE if there are more
/// than `most`, or a degree is 0 or too many steps.
Value units_of(Value terms, Value most) {
  if (!most.is_small()) return kFalse;
  Vector<Span> spans;
  bool is_modest = true;
  for (const Value term : elements(terms)) {
    Term(term).each_factor([&](Value factor) {
      const Term exponent(exponent_of(factor));
      auto span = place_of_unit(spans, factor);
      if (span == spans.end() || compare_units(*span, factor) != 0) {
        span = spans.insert(span, {base_of(factor), make_term({}, exponent.factor_list())});
      }
      span->include(exponent.coefficient());
      is_modest = is_modest && exponent.coefficient().top != kZero;
    });
    if (!is_modest || std::cmp_greater(spans.size(), most.as_small())) return kFalse;
  }
  ListBuilder units;
  for (const Span& span : spans) {
    const Value low = (span.least * inverse(span.step)).top;
    const Value high = (span.greatest * inverse(span.step)).top;
    if (compare_integers(subtract(high, low), Value::small(kLargestDegree)) > 0) return kFalse;
    units.add(list({span.base, span.exponent, make_term(span.step), low, high}));
  }
  return units.finish();
}

/// The bases of the units, if all exponents are positive integers. Else FALSE.
Value polynomial_bases(Value terms, Value most) {
  ListBuilder bases;
  for (const Value unit : elements(units_of(terms, most))) {
    const Value range = rest(rest(unit));
    if (second(unit) != kOne || !first(range).is_integer() || second(range) != kZero ||
        compare_integers(multiply(first(range), third(range)), Value::small(kLargestDegree)) > 0) {
      return kFalse;
    }
    bases.add(first(unit));
  }
  return bases.finish();
}

const PrimitiveTable kTable{
    function<units_of>("UNITSOFTERMS"),
    function<polynomial_bases>("POLYNOMIALBASES"),
};

}  // namespace
}  // namespace musimp::algebra
