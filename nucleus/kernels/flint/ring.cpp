#include "kernels/flint/ring.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "memory/lists.h"
#include "memory/names.h"
#include "memory/number.h"

namespace musimp {
namespace {

const Value kPlus{intern("+")};
const Value kTimes{intern("*")};
const Value kPower{intern("^")};

/// Exponents of so few bits are never too large.
constexpr flint_bitcnt_t kModestBits = 16;

bool has_head(Value tree, Value head) { return tree.is_node() && first(tree) == head; }
bool is_integer_power(Value tree) { return has_head(tree, kPower) && third(tree).is_integer(); }

bool is_variable(Value tree) {
  return !tree.is_integer() && !has_head(tree, kPlus) && !has_head(tree, kTimes) &&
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

}  // namespace

Exponents::Exponents(slong count) : numbers_(count) {
  pointers_.reserve(count);
  for (slong i = 0; i < count; ++i) pointers_.push_back(numbers_.at(i));
}

Ring::Ring(Value ring)
    : relations_(rest(ring)),
      context_(std::max<slong>(static_cast<slong>(length(first(ring))), 1), ORD_LEX) {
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
  Mpoly result(*this);
  interruptible([&] { fmpz_mpoly_mul(result, a, b, *this); });
  return result;
}

Mpoly Ring::power(const Mpoly& base, const fmpz* exponent) const {
  if (base->length > 1 || (base->length == 1 && fmpz_is_pm1(base->coeffs) == 0)) {
    if (fmpz_fits_si(exponent) == 0) fail_too_large();
    require_bits(power_bits(base, fmpz_get_d(exponent), *this) / 2);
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

Mpoly Ring::exact_quotient(const Mpoly& a, const Mpoly& b) const {
  Mpoly result(*this);
  interruptible([&] { fmpz_mpoly_divides(result, a, b, *this); });
  return result;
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

Mpoly Ring::gcd(const Mpoly& a, const Mpoly& b) const {
  require_gcd_room(a, b);
  Mpoly result(*this);
  int done = 0;
  interruptible([&] { done = fmpz_mpoly_gcd(result, a, b, *this); });
  if (done == 0) fail_too_large();
  return result;
}

// Arithmetic on fractions.

Fraction Ring::cancelled(Mpoly top, Mpoly bottom) const {
  if (bottom->length == 0) fail_zero_divide();
  if (fmpz_mpoly_is_one(bottom, *this) != 0) return {std::move(top), std::move(bottom)};
  Mpoly common = gcd(top, bottom);
  if (fmpz_sgn(bottom->coeffs) < 0) fmpz_mpoly_neg(common, common, *this);
  if (fmpz_mpoly_is_one(common, *this) != 0) return {std::move(top), std::move(bottom)};
  return {exact_quotient(top, common), exact_quotient(bottom, common)};
}

Fraction Ring::add(const Fraction& a, const Fraction& b) const {
  if (fmpz_mpoly_equal(a.bottom, b.bottom, *this) != 0) {
    return cancelled(sum(a.top, b.top), copy(a.bottom));
  }
  const Fraction ratio = cancelled(copy(a.bottom), copy(b.bottom));
  return cancelled(sum(product(a.top, ratio.bottom), product(b.top, ratio.top)),
                   product(a.bottom, ratio.bottom));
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
  if (relations_.is_atom()) return fraction;
  return reduced(std::move(fraction.top), std::move(fraction.bottom));
}

Fraction Ring::read_freely(Value tree) const {
  check_stack();
  if (has_head(tree, kPlus)) return read_sum(rest(tree));
  if (has_head(tree, kTimes)) return read_product(rest(tree));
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
  Fraction result{constant(1), constant(1)};
  for (Value factor : elements(factors)) {
    const Fraction next = read_freely(factor);
    result = {product(result.top, next.top), product(result.bottom, next.bottom)};
  }
  return cancelled(std::move(result.top), std::move(result.bottom));
}

/// Appends the term if it is a product of integers and positive powers of variables.
bool Ring::push_monomial(Mpoly& polynomial, Value term, Exponents& exponents) const {
  Fmpz coefficient;
  fmpz_one(coefficient);
  _fmpz_vec_zero(exponents.at(0), size());
  for (Value factor : elements(has_head(term, kTimes) ? rest(term) : list({term}))) {
    if (factor.is_integer()) {
      fmpz_mul(coefficient, coefficient, FmpzOf(factor));
      continue;
    }
    const Value base = is_integer_power(factor) ? second(factor) : factor;
    const Value count = is_integer_power(factor) ? third(factor) : Value::small(1);
    if (!is_variable(base) || sign(count) < 0) return false;
    fmpz* exponent = exponents.at(index_of(base));
    fmpz_add(exponent, exponent, FmpzOf(count));
  }
  fmpz_mpoly_push_term_fmpz_fmpz(polynomial, coefficient, exponents.all(), *this);
  return true;
}

/// Monomials are sorted at once. Other terms are added in pairs, so that sizes stay balanced.
Fraction Ring::read_sum(Value terms) const {
  Mpoly monomials(*this);
  Exponents exponents(size());
  std::vector<Fraction> parts;
  for (Value term : elements(terms)) {
    if (!push_monomial(monomials, term, exponents)) parts.push_back(read_freely(term));
  }
  fmpz_mpoly_sort_terms(monomials, *this);
  fmpz_mpoly_combine_like_terms(monomials, *this);
  if (monomials->length > 0 || parts.empty()) parts.push_back({std::move(monomials), constant(1)});
  for (std::size_t step = 1; step < parts.size(); step *= 2) {
    for (std::size_t i = 0; i + step < parts.size(); i += 2 * step) {
      parts[i] = add(parts[i], parts[i + step]);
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
    terms.add(adjoin(kTimes, adjoin(from_fmpz(polynomial->coeffs + term), factors)));
  }
  return adjoin(kPlus, terms.finish());
}

Value Ring::write(const Fraction& fraction) const {
  const Value top = write(fraction.top);
  return list({kTimes, top, list({kPower, write(fraction.bottom), Value::small(-1)})});
}

}  // namespace musimp
