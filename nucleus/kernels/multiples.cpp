// Sums that are multiples of each other: the searches of algebra/multiples.mus.
#include "kernels/multiples.h"

#include <algorithm>
#include <cstdlib>

#include "evaluation/primitive.h"
#include "kernels/census.h"
#include "kernels/settings.h"

namespace musimp::algebra {
namespace {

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
  if (const Census* census = Census::of(terms); census != nullptr && census->table() == kSumRules) {
    return census->primitives().may_have_multiples();
  }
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

/// Dividing by such a factor may do more than lower its exponent.
bool is_ruled(Value factor) {
  const Value base = base_of(factor);
  return !exponent_of(factor).is_small() || (base.is_node() && is_arithmetic(first(base))) ||
         has_rule(kBaseRules, base) || has_rule(kProduct, factor) || has_rule(kProduct, base) ||
         whole_rule(kProductRules, base) != kFalse;
}

std::uint64_t scrambled(std::uint64_t word) {
  word = (word ^ (word >> 31)) * 0x9E3779B97F4A7C15U;
  return word ^ (word >> 29);
}

/// For a sum with no coefficient 0.
std::uint64_t sizes_of(Value terms) {
  std::int64_t count = 0;
  std::int64_t balance = 0;
  Rational least;
  Rational greatest;
  for (const Value term : elements(terms)) {
    const Rational coefficient = Term(term).coefficient();
    const Rational size = magnitude(coefficient);
    if (count == 0 || compare_rationals(size, least) < 0) least = size;
    if (count == 0 || compare_rationals(size, greatest) > 0) greatest = size;
    balance += sign(coefficient.top);
    ++count;
  }
  const auto [top, bottom] = least * inverse(greatest);
  return scrambled(scrambled(scrambled(hash(top)) + hash(bottom)) + count) + std::abs(balance);
}

/// A linear function of the exponents.
std::uint64_t weight_of(Value term) {
  std::uint64_t weight = 0;
  Term(term).each_factor([&](Value factor) {
    weight += hash(base_of(factor)) * static_cast<std::uint64_t>(exponent_of(factor).as_small());
  });
  return weight;
}

/// The distances of the weights from their mean, in any order.
std::uint64_t spacing_of(Value terms, std::uint64_t count) {
  std::uint64_t total = 0;
  for (const Value term : elements(terms)) total += weight_of(term);
  std::uint64_t spacing = 0;
  for (const Value term : elements(terms)) spacing += scrambled(count * weight_of(term) - total);
  return spacing;
}

/// Most products fail this, the first test of `Outlines`, which needs no memory.
bool may_have_equal_lengths(Value factors) {
  std::uint64_t seen = 0;
  for (const Value factor : elements(factors)) {
    if (!has_head(base_of(factor), kSum)) continue;
    const std::uint64_t bit = std::uint64_t{1} << (length(base_of(factor)) % 64);
    if ((seen & bit) != 0) return true;
    seen |= bit;
  }
  return false;
}

const PrimitiveTable kTable{
    function<primitive_term>("NATIVEPRIMITIVETERM"),
    function<may_have_multiples>("MAYHAVEMULTIPLES"),
    function<may_be_proportional>("MAYBEPROPORTIONAL"),
};

}  // namespace

void Repeats::count(std::uint64_t key, int by) {
  auto place = std::ranges::upper_bound(sorted_, key);
  if (by < 0 && place != sorted_.begin()) place = sorted_.erase(place - 1);
  if (place != sorted_.begin() && place[-1] == key) repeats_ += by;
  if (by > 0) sorted_.insert(place, key);
}

void Primitives::count(Value term, int by) {
  const Value primitive = primitive_term(term, kTrue);
  if (has_head(primitive, kSum)) bare_sums_ += by;
  factors_.count(hash(Term(primitive).factor_list()), by);
}

void Outlines::count(Value sum, int by) {
  std::uint64_t count = 0;
  bool algebraic = false;
  bool ruled = false;
  for (const Value expr : elements(rest(sum))) {
    const Term term(expr);
    ++count;
    algebraic = algebraic || term.coefficient().top == kZero || term.any_factor(is_algebraic);
    ruled = ruled || algebraic || term.any_factor(is_ruled);
  }
  lengths_.count(count, by);
  if (algebraic) algebraic_ += by;
  if (ruled) ruled_ += by;
  if (algebraic) return;
  const std::uint64_t sizes = sizes_of(rest(sum));
  sizes_.count(sizes, by);
  if (!ruled) spacings_.count(sizes + spacing_of(rest(sum), count), by);
}

bool may_be_proportional(Value factors) {
  if (const Census* census = Census::of(factors);
      census != nullptr && census->table() == kProductRules) {
    return census->outlines().may_be_proportional();
  }
  if (!may_have_equal_lengths(factors)) return false;
  Outlines outlines;
  for (const Value factor : elements(factors)) {
    if (has_head(base_of(factor), kSum)) outlines.count(base_of(factor), 1);
  }
  return outlines.may_be_proportional();
}

}  // namespace musimp::algebra
