#include "kernels/flint/ring.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "kernels/expression.h"
#include "kernels/flint/divisors.h"
#include "kernels/flint/effort.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/number.h"

namespace musimp {
namespace {

using algebra::has_head;
using algebra::kPower;
using algebra::kProduct;
using algebra::kSum;

/// Exponents of so few bits are never too large.
constexpr flint_bitcnt_t kModestBits = 16;

bool is_integer_power(Value tree) { return has_head(tree, kPower) && third(tree).is_integer(); }

bool is_variable(Value tree) {
  return !tree.is_integer() && !has_head(tree, kSum) && !has_head(tree, kProduct) &&
         !is_integer_power(tree);
}

/// An upper bound on the bits of a power: the terms that it can have, times the size of each.
double power_bits(const Mpoly& base, double exponent, const Ring& ring) {
  const auto terms = static_cast<double>(base->length);
  const double sparse =
      std::exp(std::lgamma(exponent + terms) - std::lgamma(exponent + 1) - std::lgamma(terms));
  Exponents degrees(ring.size());
  fmpz_mpoly_degrees_fmpz(degrees.all(), base, ring);
  double dense = 1;
  for (slong i = 0; i < ring.size(); ++i) dense *= fmpz_get_d(degrees.at(i)) * exponent + 1;
  Fmpz largest;
  Fmpz total;
  fmpz_mpoly_heights(largest, total, base, ring);
  return std::min(sparse, dense) * (exponent * fmpz_dlog(total) / std::log(2.0) + FLINT_BITS);
}

/// Making a context takes longer than most work in one. It holds no foreign memory, so it can be
/// kept.
const fmpz_mpoly_ctx_struct* context_for(slong variables) {
  static std::map<slong, MpolyContext> contexts;
  return contexts.try_emplace(variables, variables, ORD_LEX).first->second;
}

}  // namespace

Exponents::Exponents(slong count) : numbers_(count) {
  pointers_.reserve(count);
  for (slong i = 0; i < count; ++i) pointers_.push_back(numbers_.at(i));
}

Ring::Ring(Value ring)
    : relations_(rest(ring)),
      context_(context_for(std::max<slong>(static_cast<slong>(length(first(ring))), 1))) {
  variables_.reserve(size());
  for (Value variable : elements(first(ring))) variables_.push_back(variable);
}

slong Ring::index_of(Value variable) const {
  auto found = std::find(variables_.begin(), variables_.end(), variable);
  if (found == variables_.end()) {
    found = std::find_if(variables_.begin(), variables_.end(),
                         [&](Value other) { return equal(other, variable); });
  }
  if (found == variables_.end()) fail("a tree has a variable that its ring lacks");
  return found - variables_.begin();
}

// Arithmetic on polynomials.

Mpoly Ring::constant(slong n) const {
  Mpoly result(*this);
  fmpz_mpoly_set_si(result, n, *this);
  return result;
}

Mpoly Ring::copy(const fmpz_mpoly_struct* polynomial) const {
  Mpoly result(*this);
  fmpz_mpoly_set(result, polynomial, *this);
  return result;
}

Mpoly Ring::sum(const Mpoly& a, const Mpoly& b) const {
  poll_interrupt();
  Mpoly result(*this);
  fmpz_mpoly_add(result, a, b, *this);
  return result;
}

Mpoly Ring::product(const Mpoly& a, const Mpoly& b) const {
  charge_product(*this, a, b);
  Mpoly result(*this);
  interruptible([&] { fmpz_mpoly_mul(result, a, b, *this); });
  return result;
}

Mpoly Ring::times(Mpoly a, Mpoly b) const {
  if (is_one(a)) return b;
  if (is_one(b)) return a;
  return product(a, b);
}

Mpoly Ring::power(const Mpoly& base, const fmpz* exponent) const {
  if (is_one(base) || fmpz_is_one(exponent) != 0) return copy(base);
  if (base->length > 1 || (base->length == 1 && fmpz_is_pm1(base->coeffs) == 0)) {
    if (fmpz_fits_si(exponent) == 0) fail_too_large();
    const double bits = power_bits(base, fmpz_get_d(exponent), *this) / 2;
    require_bits(bits);
    charge_power(base, bits);
  }
  Mpoly result(*this);
  int done = 0;
  interruptible([&] { done = fmpz_mpoly_pow_fmpz(result, base, exponent, *this); });
  if (done == 0) fail_too_large();
  return result;
}

Mpoly Ring::variable_power(slong variable, const fmpz* exponent) const {
  Mpoly base(*this);
  fmpz_mpoly_gen(base, variable, *this);
  return power(base, exponent);
}

Mpoly Ring::monomial(const fmpz* coefficient, const ulong* exponents) const {
  Mpoly result(*this);
  if (fmpz_is_zero(coefficient) == 0) {
    fmpz_mpoly_push_term_fmpz_ui(result, coefficient, exponents, *this);
  }
  return result;
}

bool Ring::divides(Mpoly& quotient, const Mpoly& a, const Mpoly& b) const {
  int exact = 0;
  interruptible([&] { exact = fmpz_mpoly_divides(quotient, a, b, *this); });
  charge_product(*this, quotient, b);
  return exact != 0;
}

void Ring::require_dense(const Mpoly& polynomial) const {
  Exponents degrees(size());
  FmpzArray least(size());
  FmpzArray strides(size());
  fmpz_mpoly_degrees_fmpz(degrees.all(), polynomial, *this);
  fmpz_mpoly_deflation(least.at(0), strides.at(0), polynomial, *this);
  for (slong i = 0; i < size(); ++i) {
    fmpz_sub(degrees.at(i), degrees.at(i), least.at(i));
    require_bits(fmpz_get_d(degrees.at(i)) * kBitsPerDegree);
  }
}

/// FLINT divides out what the exponents of a variable have in common, and is dense from there on.
void Ring::require_gcd_room(const Mpoly& a, const Mpoly& b) const {
  if (std::max(a->bits, b->bits) <= kModestBits || std::min(a->length, b->length) < 2) return;
  FmpzArray least_a(size());
  FmpzArray least_b(size());
  FmpzArray strides(size());
  FmpzArray strides_b(size());
  fmpz_mpoly_deflation(least_a.at(0), strides.at(0), a, *this);
  fmpz_mpoly_deflation(least_b.at(0), strides_b.at(0), b, *this);
  for (slong i = 0; i < size(); ++i) fmpz_gcd(strides.at(i), strides.at(i), strides_b.at(i));
  Mpoly deflated(*this);
  fmpz_mpoly_deflate(deflated, a, least_a.at(0), strides.at(0), *this);
  require_dense(deflated);
  fmpz_mpoly_deflate(deflated, b, least_b.at(0), strides.at(0), *this);
  require_dense(deflated);
}

Cofactors Ring::cofactors(Mpoly a, Mpoly b) const {
  if (is_one(a) || is_one(b)) return {constant(1), std::move(a), std::move(b)};
  if (std::optional<Cofactors> found = evident_cofactors(*this, a, b)) return std::move(*found);
  require_gcd_room(a, b);
  charge_gcd(*this, a);
  charge_gcd(*this, b);
  Cofactors found{Mpoly(*this), Mpoly(*this), Mpoly(*this)};
  int done = 0;
  interruptible(
      [&] { done = fmpz_mpoly_gcd_cofactors(found.common, found.left, found.right, a, b, *this); });
  if (done == 0) fail_too_large();
  return found;
}

// Arithmetic on fractions. Sums and products are Henrici's, whose gcds are the smallest.

Fraction Ring::cancelled(Mpoly top, Mpoly bottom) const {
  if (bottom->length == 0) fail_zero_divide();
  Cofactors parts = cofactors(std::move(top), std::move(bottom));
  if (fmpz_sgn(parts.right->coeffs) < 0) {
    fmpz_mpoly_neg(parts.left, parts.left, *this);
    fmpz_mpoly_neg(parts.right, parts.right, *this);
  }
  return {std::move(parts.left), std::move(parts.right)};
}

Fraction Ring::add(Fraction a, Fraction b) const {
  if (fmpz_mpoly_equal(a.bottom, b.bottom, *this) != 0) {
    return cancelled(sum(a.top, b.top), std::move(a.bottom));
  }
  Cofactors below = cofactors(std::move(a.bottom), std::move(b.bottom));
  Fraction total = cancelled(
      sum(times(std::move(a.top), copy(below.right)), times(std::move(b.top), copy(below.left))),
      std::move(below.common));
  return {std::move(total.top),
          times(times(std::move(total.bottom), std::move(below.left)), std::move(below.right))};
}

Fraction Ring::multiply(Fraction a, Fraction b) const {
  Fraction one = cancelled(std::move(a.top), std::move(b.bottom));
  Fraction other = cancelled(std::move(b.top), std::move(a.bottom));
  return {times(std::move(one.top), std::move(other.top)),
          times(std::move(one.bottom), std::move(other.bottom))};
}

/// Lowers the degree of `top` in the relation's variable. What that divides by goes to `bottom`.
void Ring::apply_relation(Value relation, Mpoly& top, Mpoly& bottom) const {
  const slong variable = index_of(first(relation));
  const FmpzOf index(second(relation));
  Fmpz most;
  fmpz_mpoly_degree_fmpz(most, top, variable, *this);
  if (fmpz_sgn(index) <= 0 || fmpz_cmp(most, index) < 0) return;
  fmpz_fdiv_q(most, most, index);
  const Fraction radicand = read_freely(third(relation));
  Univariate terms(*this);
  fmpz_mpoly_to_univar(terms, top, variable, *this);
  top = constant(0);
  Fmpz whole;
  Fmpz left;
  for (slong i = 0; i < terms->length; ++i) {
    fmpz_fdiv_qr(whole, left, terms->exps + i, index);
    Mpoly term = product(copy(terms->coeffs + i), variable_power(variable, left));
    term = product(term, power(radicand.top, whole));
    fmpz_sub(whole, most, whole);
    top = sum(top, product(term, power(radicand.bottom, whole)));
  }
  bottom = product(bottom, power(radicand.bottom, most));
}

Fraction Ring::reduced(Mpoly top, Mpoly bottom) const {
  for (Value relation : elements(relations_)) {
    apply_relation(relation, top, bottom);
    apply_relation(relation, bottom, top);
  }
  return cancelled(std::move(top), std::move(bottom));
}

// Trees.

Fraction Ring::read(Value tree) const {
  Fraction fraction = read_freely(tree);
  if (!has_relations()) return fraction;
  return reduced(std::move(fraction.top), std::move(fraction.bottom));
}

Fraction Ring::read_freely(Value tree) const {
  check_stack();
  if (has_head(tree, kSum)) return read_sum(rest(tree));
  if (has_head(tree, kProduct)) return read_product(rest(tree));
  if (is_integer_power(tree)) return read_power(second(tree), third(tree));
  Mpoly top(*this);
  if (tree.is_integer()) {
    fmpz_mpoly_set_fmpz(top, FmpzOf(tree), *this);
  } else {
    fmpz_mpoly_gen(top, index_of(tree), *this);
  }
  return {std::move(top), constant(1)};
}

Fraction Ring::read_power(Value base, Value exponent) const {
  Fraction fraction = read_freely(base);
  FmpzOf count(exponent);
  if (fmpz_sgn(count) < 0) {
    if (fraction.top->length == 0) fail_zero_divide();
    std::swap(fraction.top, fraction.bottom);
    fmpz_neg(count, count);
  }
  if (fmpz_sgn(fraction.bottom->coeffs) < 0) {
    fmpz_mpoly_neg(fraction.top, fraction.top, *this);
    fmpz_mpoly_neg(fraction.bottom, fraction.bottom, *this);
  }
  if (fmpz_is_one(count) != 0) return fraction;
  return {power(fraction.top, count), power(fraction.bottom, count)};
}

Fraction Ring::read_product(Value factors) const {
  Fmpz coefficient;
  fmpz_one(coefficient);
  std::vector<ulong> exponents(size());
  Fraction result{constant(1), constant(1)};
  for (Value factor : elements(factors)) {
    if (!join_monomial(coefficient, exponents, factor)) {
      result = multiply(std::move(result), read_freely(factor));
    }
  }
  return multiply(std::move(result), {monomial(coefficient, exponents.data()), constant(1)});
}

/// Multiplies a monomial by the factor, if that is an integer or a modest power of a variable.
bool Ring::join_monomial(fmpz* coefficient, std::vector<ulong>& exponents, Value factor) const {
  constexpr std::int64_t kLargest = std::int64_t{1} << 30;
  if (factor.is_integer()) {
    fmpz_mul(coefficient, coefficient, FmpzOf(factor));
    return true;
  }
  const Value base = is_integer_power(factor) ? second(factor) : factor;
  const Value count = is_integer_power(factor) ? third(factor) : Value::small(1);
  if (!is_variable(base) || !count.is_small() || count.as_small() < 0) return false;
  ulong& exponent = exponents[index_of(base)];
  if (count.as_small() > kLargest - static_cast<std::int64_t>(exponent)) return false;
  exponent += count.as_small();
  return true;
}

/// Appends the term if it is a product of such factors.
bool Ring::push_monomial(Mpoly& polynomial, Value term, std::vector<ulong>& exponents) const {
  Fmpz coefficient;
  fmpz_one(coefficient);
  std::fill(exponents.begin(), exponents.end(), 0);
  for (Value factor : elements(has_head(term, kProduct) ? rest(term) : list({term}))) {
    if (!join_monomial(coefficient, exponents, factor)) return false;
  }
  fmpz_mpoly_push_term_fmpz_ui(polynomial, coefficient, exponents.data(), *this);
  return true;
}

/// Monomials are sorted at once. Other terms are added in pairs, so that sizes stay balanced.
Fraction Ring::read_sum(Value terms) const {
  Mpoly monomials(*this);
  std::vector<ulong> exponents(size());
  std::vector<Fraction> parts;
  for (Value term : elements(terms)) {
    if (!push_monomial(monomials, term, exponents)) parts.push_back(read_freely(term));
  }
  fmpz_mpoly_sort_terms(monomials, *this);
  fmpz_mpoly_combine_like_terms(monomials, *this);
  if (monomials->length > 0 || parts.empty()) parts.push_back({std::move(monomials), constant(1)});
  for (std::size_t step = 1; step < parts.size(); step *= 2) {
    for (std::size_t i = 0; i + step < parts.size(); i += 2 * step) {
      parts[i] = add(std::move(parts[i]), std::move(parts[i + step]));
    }
  }
  return std::move(parts.front());
}

Value Ring::write(const fmpz_mpoly_struct* polynomial) const {
  if (polynomial->length == 0) return Value::small(0);
  if (fmpz_mpoly_is_fmpz(polynomial, *this) != 0) return from_fmpz(polynomial->coeffs);
  Exponents exponents(size());
  ListBuilder terms;
  for (slong term = 0; term < polynomial->length; ++term) {
    poll_interrupt();
    fmpz_mpoly_get_term_exp_fmpz(exponents.all(), polynomial, term, *this);
    Value factors = kFalse;
    for (slong i = static_cast<slong>(variables_.size()) - 1; i >= 0; --i) {
      const fmpz* count = exponents.at(i);
      if (fmpz_is_zero(count) != 0) continue;
      const Value base = variables_[i];
      factors =
          adjoin(fmpz_is_one(count) != 0 ? base : list({kPower, base, from_fmpz(count)}), factors);
    }
    terms.add(adjoin(kProduct, adjoin(from_fmpz(polynomial->coeffs + term), factors)));
  }
  return adjoin(kSum, terms.finish());
}

Value Ring::write(const Fraction& fraction) const {
  const Value top = write(fraction.top);
  return list({kProduct, top, list({kPower, write(fraction.bottom), Value::small(-1)})});
}

}  // namespace musimp
