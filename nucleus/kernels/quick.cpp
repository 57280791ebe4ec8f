// Whole sums, products and powers in the common cases.
//
// A kernel goes as far as merging and plain distribution take it, and then calls the function of
// the library whose turn it is. It gives FALSE for operands that need care from the start.
#include <algorithm>
#include <optional>
#include <vector>

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "kernels/census.h"
#include "kernels/monomials.h"
#include "kernels/settings.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Name* const kAddAll = library_name("ADDALL");
const Name* const kMultiplyAll = library_name("MULTIPLYALL");
const Name* const kSettleTerms = library_name("SETTLETERMS");
const Name* const kCombineFactors = library_name("COMBINEFACTORS");
const Name* const kJoinedPower = library_name("JOINEDPOWER");
const Name* const kFinishProduct = library_name("FINISHPRODUCT");
const Name* const kSettleFactors = library_name("SETTLEFACTORS");

bool any_exceptional(Value operands) {
  for (const Value operand : elements(operands)) {
    if (is_exceptional(operand)) return true;
  }
  return false;
}

/// Whether there are two operands, one of them a sum or product long enough for a census.
bool is_long_pair(Value operation, Value operands) {
  if (operands.is_atom() || rest(operands).is_atom() || rest(rest(operands)).is_node())
    return false;
  return Census::is_due(operation, first(operands)) || Census::is_due(operation, second(operands));
}

// Sums.

/// The terms with loose factors that merging has made, and that no operand had.
Value changed_terms(Value terms, Value operands) {
  std::vector<std::uintptr_t> given;
  for (const Value operand : elements(operands)) {
    if (!has_head(operand, kSum)) {
      given.push_back(operand.identity());
      continue;
    }
    for (const Value term : elements(rest(operand))) given.push_back(term.identity());
  }
  ListBuilder changed;
  std::sort(given.begin(), given.end());
  for (const Value term : elements(terms)) {
    if (has_loose_factor(term) &&
        !std::binary_search(given.begin(), given.end(), term.identity())) {
      changed.add(term);
    }
  }
  return changed.finish();
}

/// The last steps, if no term is loose and the settings gather nothing.
Value finished_sum(Value terms) {
  if (terms.is_atom()) return kZero;
  if (rest(terms).is_atom()) return first(terms);
  const Value ruled = try_rules(whole_rules(kSumRules, terms), terms);
  return ruled != kFalse ? ruled : adjoin(kSum, terms);
}

/// A long sum and a few more terms, by its census. Else FALSE.
Value lengthened_sum(Value a, Value b) {
  if (gathers(kNumNum) || gathers(kDenNum)) return kFalse;
  Value joined;
  const std::optional<Value> terms = Census::merge(
      kSum, terms_of(a), terms_of(b),
      [](Value one, Value other) { return std::optional(join_terms(one, other)); }, joined);
  if (!terms) return kFalse;
  const Census* census = Census::of(*terms);
  if (census != nullptr && !census->has_loose_term()) return finished_sum(*terms);
  ListBuilder changed;
  for (const Value term : elements(joined)) {
    if (has_loose_factor(term)) changed.add(term);
  }
  return call(kSettleTerms, {*terms, changed.finish()});
}

Value quick_sum(Value operands) {
  if (any_exceptional(operands)) return kFalse;
  if (is_long_pair(kSum, operands)) {
    const Value sum = lengthened_sum(first(operands), second(operands));
    if (sum != kFalse) return sum;
  }
  if (has_entry(kSum, operands)) return kFalse;
  const Value terms = collect_terms(operands);
  if (terms.is_atom()) return kZero;
  bool loose = false;
  bool gathering = gathers(kNumNum);
  const bool over_denominator = gathers(kDenNum);
  for (const Value term : elements(terms)) {
    loose = loose || has_loose_factor(term);
    gathering = gathering || (over_denominator && has_denominator(term));
  }
  if (!loose && !gathering) return finished_sum(terms);
  return call(kSettleTerms, {terms, loose ? changed_terms(terms, operands) : kFalse});
}

Value quick_add(Value a, Value b) {
  const Value sum = add_numbers(a, b);
  return sum != kFalse || a == kZero || b == kZero ? sum : quick_sum(list({a, b}));
}

// Powers and products.

bool is_multiple_of_half(Value exponent) {
  const Value root = Term(exponent).coefficient().bottom;
  return root == kOne || root == Value::small(2);
}

Value quick_power(Value base, Value exponent) {
  const bool inert = base.is_name() ? base != kI : base.is_node() && !is_arithmetic(first(base));
  if (!inert || !Term(exponent).is_number() || is_exceptional(base)) return kFalse;
  if (!is_multiple_of_half(exponent)) return kFalse;
  if (exponent == kOne) return base;
  if (exponent == kZero) return kZeroExpt->value == kFalse ? kFalse : kOne;
  if (has_rule(kBaseRules, base) || has_rule(kExponentRules, exponent)) return kFalse;
  return make_power(base, exponent);
}

/// The product of two or more powers of `base` if it is 1 or a power of `base`, else FALSE.
Value joined_power(Value base, Value exponents) {
  constexpr Value kEveryKind = Value::small(-30);
  Value total = kZero;
  bool in_halves = true;  // Whether an odd root joins an even one is for the library to say.
  for (const Value exponent : elements(exponents)) {
    in_halves = in_halves && is_multiple_of_half(exponent);
    if (total != kFalse) total = add_numbers(total, exponent);
  }
  if (total == kFalse && kBasExp->value != kEveryKind) return kFalse;
  if (const Value power = quick_power(base, total); power != kFalse && in_halves) return power;
  const Value power = call(kJoinedPower, {base, exponents});
  const bool same = equal(base_of(power), base) && !has_head(power, kProduct);
  return power == kOne || (same && !Term(power).is_number()) ? power : kFalse;
}

/// Joins the powers of each base among sorted factors, or gives false.
bool join_factors(Value& factors) {
  ListBuilder kept;
  for (Value waiting = factors; waiting.is_node();) {
    Value factor = first(waiting);
    const Value base = base_of(factor);
    Value exponents = kFalse;
    for (waiting = rest(waiting); waiting.is_node() && equal(base_of(first(waiting)), base);
         waiting = rest(waiting)) {
      exponents = adjoin(exponent_of(first(waiting)), exponents);
    }
    if (exponents != kFalse) factor = joined_power(base, adjoin(exponent_of(factor), exponents));
    if (factor == kFalse) return false;
    if (factor != kOne) kept.add(factor);
  }
  factors = kept.finish();
  return true;
}

/// A monomial times one sum, if the settings move all of the monomial into it. Else FALSE.
Value distributed(Rational coefficient, Value factors) {
  Value sum = kFalse;
  ListBuilder others;
  for (const Value factor : elements(factors)) {
    if (has_head(factor, kSum) && sum == kFalse) {
      sum = factor;
    } else if (has_head(base_of(factor), kSum) || takes_coefficient(factor)) {
      return kFalse;
    } else {
      others.add(factor);
    }
  }
  const Value monomial = make_term(coefficient, others.finish());
  if (monomial == kOne) return sum;
  if (!distributes(kNumNum, kMonomials)) return kFalse;
  if (has_denominator(monomial) && !distributes(kDenNum, kMonomials)) return kFalse;
  if (const Value plain = plain_multiple(monomial, rest(sum)); plain != kFalse) return plain;
  ListBuilder terms;
  for (const Value term : elements(rest(sum))) {
    terms.add(call(kMultiplyAll, {list({monomial, term})}));
  }
  return call(kAddAll, {terms.finish()});
}

Movers movers_among(Value factors) {
  if (const Census* census = Census::of(factors);
      census != nullptr && census->table() == kProductRules) {
    return census->movers();
  }
  Movers movers;
  bool loose = false;
  for (const Value factor : elements(factors)) loose = loose || takes_coefficient(factor);
  for (const Value factor : elements(loose ? factors : kFalse)) movers.count(factor, 1);
  return movers;
}

/// The last steps, for factors that are sorted and joined.
Value finished_product(Rational coefficient, Value factors) {
  const bool several = factors.is_node() && rest(factors).is_node();
  if (gathers(kExpBas) || (several && base_of(second(factors)).is_integer())) {
    return call(kSettleFactors, {make_term(coefficient), factors});
  }
  const bool scaled = coefficient.top != kOne || coefficient.bottom != kOne;
  const Value rules = several || scaled ? whole_rules(kProductRules, factors) : kFalse;
  if (rules != kFalse) {
    const Value ruled = try_rules(rules, adjoin(make_term(coefficient), factors));
    if (ruled != kFalse) return ruled;
  }
  const Movers movers = movers_among(factors);
  if (!movers.has_loose_factor() || movers.all_stay(coefficient, factors)) {
    return make_term(coefficient, factors);
  }
  const Value sum = distributed(coefficient, factors);
  return sum != kFalse ? sum : call(kFinishProduct, {make_term(coefficient), factors});
}

std::optional<Value> join_powers(Value a, Value b) {
  Value factors = compare_factors(a, b) > 0 ? list({b, a}) : list({a, b});
  if (!join_factors(factors) || (factors.is_node() && rest(factors).is_node())) return std::nullopt;
  return factors.is_node() ? first(factors) : kFalse;
}

/// A long product and a few more factors, by its census. Else FALSE.
Value lengthened_product(const Term& a, const Term& b) {
  if (a.coefficient().top == kZero || b.coefficient().top == kZero) return kFalse;
  Value joined;
  const std::optional<Value> factors =
      Census::merge(kProduct, a.factor_list(), b.factor_list(), join_powers, joined);
  if (!factors) return kFalse;
  const Value numbers = list({make_term(a.coefficient()), make_term(b.coefficient())});
  if (has_entry(kProduct, numbers)) return kFalse;
  return finished_product(a.coefficient() * b.coefficient(), *factors);
}

Value quick_product(Value operands) {
  if (any_exceptional(operands)) return kFalse;
  if (is_long_pair(kProduct, operands)) {
    const Value product = lengthened_product(Term(first(operands)), Term(second(operands)));
    if (product != kFalse) return product;
  }
  if (has_entry(kProduct, operands)) return kFalse;
  const Rational coefficient = product_of_coefficients(operands);
  if (coefficient.top == kZero) return kZero;
  Value factors = merge_all_factors(operands);
  if (!join_factors(factors)) return call(kCombineFactors, {make_term(coefficient), factors});
  return finished_product(coefficient, factors);
}

Value quick_multiply(Value a, Value b) {
  const Value product = multiply_numbers(a, b);
  return product != kFalse || a == kOne || b == kOne ? product : quick_product(list({a, b}));
}

const PrimitiveTable kTable{
    function<quick_add>("QUICKADD"),           function<quick_sum>("QUICKSUM"),
    function<quick_multiply>("QUICKMULTIPLY"), function<quick_product>("QUICKPRODUCT"),
    function<quick_power>("QUICKPOWER"),
};

}  // namespace
}  // namespace musimp::algebra
