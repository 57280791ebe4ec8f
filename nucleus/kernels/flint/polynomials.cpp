// Primitives on the trees of packages/polynomials/poly/ring.mus. Each takes a ring first.
#include <utility>

#include "evaluation/primitive.h"
#include "kernels/flint/divisors.h"
#include "kernels/flint/effort.h"
#include "kernels/flint/remainders.h"
#include "kernels/flint/ring.h"
#include "memory/lists.h"

namespace musimp {
namespace {

using Factors = OwnedIn<fmpz_mpoly_factor_struct, fmpz_mpoly_ctx_struct, fmpz_mpoly_factor_init,
                        fmpz_mpoly_factor_clear>;
using ModContext =
    Owned<fmpz_mod_mpoly_ctx_struct, fmpz_mod_mpoly_ctx_init, fmpz_mod_mpoly_ctx_clear>;
using ModMpoly = OwnedIn<fmpz_mod_mpoly_struct, fmpz_mod_mpoly_ctx_struct, fmpz_mod_mpoly_init,
                         fmpz_mod_mpoly_clear>;
using ModFactors = OwnedIn<fmpz_mod_mpoly_factor_struct, fmpz_mod_mpoly_ctx_struct,
                           fmpz_mod_mpoly_factor_init, fmpz_mod_mpoly_factor_clear>;

Value cancel(Value description, Value tree) {
  const Ring ring(description);
  return ring.write(ring.read(tree));
}

/// The pairs (degree . fraction tree) in the main variable, of which the denominator must be free.
Value coefficients(Value description, Value tree) {
  const Ring ring(description);
  const Fraction fraction = ring.read(tree);
  Univariate terms(ring);
  fmpz_mpoly_to_univar(terms, fraction.top, 0, ring);
  ListBuilder pairs;
  for (slong i = 0; i < terms->length; ++i) {
    const Fraction term = ring.reduced(ring.copy(terms->coeffs + i), ring.copy(fraction.bottom));
    pairs.add(adjoin(from_fmpz(terms->exps + i), ring.write(term)));
  }
  return pairs.finish();
}

/// In the main variable; -1 for 0.
Value degree(Value description, Value tree) {
  const Ring ring(description);
  Fmpz highest;
  fmpz_mpoly_degree_fmpz(highest, ring.read(tree).top, 0, ring);
  return from_fmpz(highest);
}

/// The first of those coefficients, or FALSE for 0.
Value leading_coefficient(Value description, Value tree) {
  const Ring ring(description);
  Fraction fraction = ring.read(tree);
  if (fraction.top->length == 0) return kFalse;
  Univariate terms(ring);
  fmpz_mpoly_to_univar(terms, fraction.top, 0, ring);
  return ring.write(ring.reduced(ring.copy(terms->coeffs), std::move(fraction.bottom)));
}

enum class Wanted : std::uint8_t { kQuotient, kRemainder, kBoth };

/// The quotient or the remainder in the main variable as a fraction tree, or the list of both.
template <Wanted Part>
Value divide(Value description, Value dividend, Value divisor) {
  const Ring ring(description);
  const Fraction a = ring.read(dividend);
  const Fraction b = ring.read(divisor);
  if (b.top->length == 0) fail_zero_divide();
  const PseudoDivision division = pseudo_divide(ring, a.top, b.top);
  const Mpoly bottom = ring.product(division.scale, a.bottom);
  const auto over_bottom = [&](Mpoly top) {
    return ring.write(ring.reduced(std::move(top), ring.copy(bottom)));
  };
  if (Part == Wanted::kRemainder) return over_bottom(ring.copy(division.remainder));
  const Value whole = over_bottom(ring.product(division.quotient, b.bottom));
  return Part == Wanted::kQuotient ? whole
                                   : list({whole, over_bottom(ring.copy(division.remainder))});
}

/// Of the numerators.
Value common_divisor(Value description, Value a, Value b) {
  const Ring ring(description);
  return ring.write(ring.cofactors(ring.read(a).top, ring.read(b).top).common);
}

/// Of the numerators, in the main variable.
Value resultant(Value description, Value left, Value right) {
  const Ring ring(description);
  const Mpoly a = ring.read(left).top;
  const Mpoly b = ring.read(right).top;
  ring.require_dense(a);
  ring.require_dense(b);
  constexpr slong kFewTerms = 40;
  if (is_metered() && ring.size() > 2 && a->length * b->length > kFewTerms &&
      std::min(main_degree(ring, a), main_degree(ring, b)) > 2) {
    return ring.write(metered_resultant(ring, a, b));
  }
  Mpoly result(ring);
  FmpzPoly dense_a;
  FmpzPoly dense_b;
  Fmpz number;
  int done = 1;
  interruptible([&] {
    if (ring.size() == 1 && fmpz_mpoly_get_fmpz_poly(dense_a, a, 0, ring) != 0 &&
        fmpz_mpoly_get_fmpz_poly(dense_b, b, 0, ring) != 0) {
      fmpz_poly_resultant(number, dense_a, dense_b);
      fmpz_mpoly_set_fmpz(result, number, ring);
    } else {
      done = fmpz_mpoly_resultant(result, a, b, 0, ring);
    }
  });
  if (done == 0) fail_too_large();
  return ring.write(result);
}

/// Factoring in one variable keeps some n * n bits for the degree n: the lifted modular factors,
/// or the baby steps of the distinct-degree method.
void require_factoring_room(const Ring& ring, const Mpoly& polynomial) {
  ring.require_dense(polynomial);
  if (ring.size() != 1 || polynomial->length < 2) return;
  Exponents highest(1);
  Exponents lowest(1);
  fmpz_mpoly_get_term_exp_fmpz(highest.all(), polynomial, 0, ring);
  fmpz_mpoly_get_term_exp_fmpz(lowest.all(), polynomial, polynomial->length - 1, ring);
  fmpz_sub(highest.at(0), highest.at(0), lowest.at(0));
  const double degree = fmpz_get_d(highest.at(0));
  require_bits(degree * degree);
}

/// (content (polynomial tree . multiplicity) ...) of the numerator.
template <auto Split>
Value factors(Value description, Value tree) {
  const Ring ring(description);
  Mpoly polynomial = ring.read(tree).top;
  if (Split == fmpz_mpoly_factor) {
    require_factoring_room(ring, polynomial);
  } else {
    ring.require_dense(polynomial);
  }
  if (is_evidently_prime(ring, polynomial)) {
    const int unit = fmpz_sgn(polynomial->coeffs);
    if (unit < 0) fmpz_mpoly_neg(polynomial, polynomial, ring);
    return list({Value::small(unit), adjoin(ring.write(polynomial), Value::small(1))});
  }
  charge_gcd(ring, polynomial, Split == fmpz_mpoly_factor ? 8 : 2);
  Factors found(ring);
  int done = 0;
  interruptible([&] { done = Split(found, polynomial, ring); });
  if (done == 0) fail_too_large();
  fmpz_mpoly_factor_sort(found, ring);
  ListBuilder pairs;
  for (slong i = 0; i < found->num; ++i) {
    pairs.add(adjoin(ring.write(found->poly + i), from_fmpz(found->exp + i)));
  }
  return adjoin(from_fmpz(found->constant), pairs.finish());
}

Value write_residues(const Ring& ring, const fmpz_mod_mpoly_struct* residues,
                     const ModContext& context) {
  Mpoly lifted(ring);
  Exponents exponents(ring.size());
  Fmpz coefficient;
  for (slong i = 0; i < residues->length; ++i) {
    fmpz_mod_mpoly_get_term_exp_fmpz(exponents.all(), residues, i, context);
    fmpz_mod_mpoly_get_term_coeff_fmpz(coefficient, residues, i, context);
    fmpz_mpoly_push_term_fmpz_fmpz(lifted, coefficient, exponents.all(), ring);
  }
  return ring.write(lifted);
}

/// The same modulo a prime, with monic factors. The denominator must be an invertible integer.
Value factors_modulo(Value description, Value tree, Value modulus) {
  const Ring ring(description);
  const Fraction fraction = ring.read(tree);
  require_factoring_room(ring, fraction.top);
  const FmpzOf prime(modulus);
  Fmpz inverse;
  if (fmpz_cmp_ui(prime, 2) < 0 || fmpz_is_probabprime(prime) == 0 ||
      fmpz_invmod(inverse, fraction.bottom->coeffs, prime) == 0) {
    fail("POLYFACTORMOD needs a prime that does not divide the denominator");
  }
  const ModContext context(ring.size(), ORD_LEX, static_cast<const fmpz*>(prime));
  ModMpoly residues(context);
  Exponents exponents(ring.size());
  Fmpz coefficient;
  for (slong i = 0; i < fraction.top->length; ++i) {
    fmpz_mpoly_get_term_exp_fmpz(exponents.all(), fraction.top, i, ring);
    fmpz_mul(coefficient, fraction.top->coeffs + i, inverse);
    fmpz_mod(coefficient, coefficient, prime);
    fmpz_mod_mpoly_push_term_fmpz_fmpz(residues, coefficient, exponents.all(), context);
  }
  fmpz_mod_mpoly_combine_like_terms(residues, context);
  ModFactors found(context);
  int done = 0;
  interruptible([&] { done = fmpz_mod_mpoly_factor(found, residues, context); });
  if (done == 0) fail_too_large();
  ListBuilder pairs;
  for (slong i = 0; i < found->num; ++i) {
    pairs.add(adjoin(write_residues(ring, found->poly + i, context), from_fmpz(found->exp + i)));
  }
  return adjoin(from_fmpz(found->constant), pairs.finish());
}

const PrimitiveTable kTable{
    function<cancel>("POLYCANCEL"),
    function<coefficients>("POLYCOEFFS"),
    function<degree>("POLYDEGREE"),
    function<leading_coefficient>("POLYLEADING"),
    function<divide<Wanted::kBoth>>("POLYDIVIDE"),
    function<divide<Wanted::kQuotient>>("POLYQUOTIENT"),
    function<divide<Wanted::kRemainder>>("POLYREMAINDER"),
    function<common_divisor>("POLYGCD"),
    function<resultant>("POLYRESULTANT"),
    function<factors<fmpz_mpoly_factor>>("POLYFACTOR"),
    function<factors<fmpz_mpoly_factor_squarefree>>("POLYSQUAREFREE"),
    function<factors_modulo>("POLYFACTORMOD"),
};

}  // namespace
}  // namespace musimp
