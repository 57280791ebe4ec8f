#include "kernels/flint/remainders.h"

#include <utility>

#include "memory/number.h"

namespace musimp {
namespace {

Mpoly coefficient(const Ring& ring, const Mpoly& a, slong degree) {
  const slong variable = 0;
  const auto exponent = static_cast<ulong>(degree);
  Mpoly result(ring);
  fmpz_mpoly_get_coeff_vars_ui(result, a, &variable, &exponent, 1, ring);
  return result;
}

Mpoly main_leading(const Ring& ring, const Mpoly& a) {
  return coefficient(ring, a, main_degree(ring, a));
}

Mpoly negated_if(const Ring& ring, bool condition, Mpoly a) {
  if (condition) fmpz_mpoly_neg(a, a, ring);
  return a;
}

Mpoly difference(const Ring& ring, const Mpoly& a, Mpoly b) {
  return ring.sum(a, negated_if(ring, true, std::move(b)));
}

Mpoly raised(const Ring& ring, const Mpoly& base, slong exponent) {
  Mpoly result = ring.constant(1);
  for (; exponent > 0; --exponent) result = ring.product(result, base);
  return result;
}

Mpoly exact_quotient(const Ring& ring, const Mpoly& a, const Mpoly& b) {
  Mpoly quotient(ring);
  ring.divides(quotient, a, b);
  return quotient;
}

/// The subresultant after `b`, which follows `a`. `c` is the multiple of `b` that is the
/// subresultant of its degree, and `s` the leading coefficient of that of the degree of `a`.
Mpoly next_subresultant(const Ring& ring, const Mpoly& a, const Mpoly& b, const Mpoly& c,
                        const Mpoly& s) {
  const slong d = main_degree(ring, a);
  const slong e = main_degree(ring, b);
  const Mpoly x = ring.variable_power(0, FmpzOf(Value::small(1)));
  const Mpoly lead = main_leading(ring, b);
  // In turn, each power of the variable times the leading coefficient of c, modulo c.
  Mpoly power = main_leading(ring, c);
  Mpoly total(ring);
  for (slong j = 0; j < d; ++j) {
    if (j == e) power = difference(ring, power, ring.copy(c));
    if (j > e) {
      power = difference(ring, power,
                         exact_quotient(ring, ring.product(coefficient(ring, power, e), b), lead));
    }
    total = ring.sum(total, ring.product(coefficient(ring, a, j), power));
    power = ring.product(power, x);
  }
  total = ring.sum(power, exact_quotient(ring, total, main_leading(ring, a)));
  total = difference(ring, ring.product(lead, total), ring.product(coefficient(ring, power, e), b));
  return negated_if(ring, (d - e) % 2 == 0, exact_quotient(ring, total, s));
}

}  // namespace

PseudoDivision pseudo_divide(const Ring& ring, const Mpoly& dividend, const Mpoly& divisor) {
  PseudoDivision result{ring.constant(1), ring.constant(0), ring.copy(dividend)};
  Univariate below(ring);
  fmpz_mpoly_to_univar(below, divisor, 0, ring);
  // By a divisor of modest degree, the quotient is about as dense as the dividend can be.
  constexpr ulong kModestDegree = 1U << 16;
  if (below->length > 1 && fmpz_cmp_ui(below->exps, kModestDegree) < 0) {
    Fmpz degree;
    fmpz_mpoly_degree_fmpz(degree, dividend, 0, ring);
    require_bits(fmpz_get_d(degree) * kBitsPerDegree);
  }
  if (fmpz_mpoly_is_fmpz(below->coeffs, ring) != 0) {
    Fmpz scale;
    interruptible([&] {
      fmpz_mpoly_quasidivrem(scale, result.quotient, result.remainder, dividend, divisor, ring);
    });
    fmpz_mpoly_set_fmpz(result.scale, scale, ring);
    return result;
  }
  const Mpoly leading = ring.copy(below->coeffs);
  Univariate above(ring);
  Fmpz gap;
  while (result.remainder->length > 0) {
    fmpz_mpoly_to_univar(above, result.remainder, 0, ring);
    fmpz_sub(gap, above->exps, below->exps);
    if (fmpz_sgn(gap) < 0) break;
    // A factor that is cancelled before the relations are applied would change the result's form.
    Cofactors leads{ring.constant(1), ring.copy(above->coeffs), ring.copy(leading)};
    if (!ring.has_relations())
      leads = ring.cofactors(std::move(leads.left), std::move(leads.right));
    Mpoly term = ring.product(leads.left, ring.variable_power(0, gap));
    result.scale = ring.product(result.scale, leads.right);
    result.quotient = ring.sum(ring.product(result.quotient, leads.right), term);
    fmpz_mpoly_neg(term, term, ring);
    result.remainder =
        ring.sum(ring.product(result.remainder, leads.right), ring.product(term, divisor));
  }
  return result;
}

Mpoly metered_resultant(const Ring& ring, const Mpoly& left, const Mpoly& right) {
  const slong m = main_degree(ring, left);
  const slong n = main_degree(ring, right);
  if (m < n)
    return negated_if(ring, m % 2 == 1 && n % 2 == 1, metered_resultant(ring, right, left));
  Mpoly a = ring.copy(right);
  Mpoly s = raised(ring, main_leading(ring, a), m - n);
  const PseudoDivision division = pseudo_divide(ring, left, a);
  const Mpoly missing =
      exact_quotient(ring, ring.product(s, main_leading(ring, a)), division.scale);
  Mpoly b = negated_if(ring, (m - n) % 2 == 0, ring.product(division.remainder, missing));
  while (b->length > 0) {
    const slong gap = main_degree(ring, a) - main_degree(ring, b) - 1;
    Mpoly c = exact_quotient(ring, ring.product(raised(ring, main_leading(ring, b), gap), b),
                             raised(ring, s, gap));
    if (main_degree(ring, b) == 0) return c;
    b = next_subresultant(ring, a, b, c, s);
    a = std::move(c);
    s = main_leading(ring, a);
  }
  return b;
}

}  // namespace musimp
