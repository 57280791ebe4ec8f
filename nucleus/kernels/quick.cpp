// Whole sums, products and quotients in the common cases.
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
#include "kernels/powers.h"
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

Value merged_sum(Value operands) {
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

Value quick_sum(Value operands) {
  if (any_exceptional(operands)) return kFalse;
  if (!is_long_pair(kSum, operands)) return merged_sum(operands);
  Value sum = lengthened_sum(first(operands), second(operands));
  if (sum == kFalse) Census::expect(sum = merged_sum(operands));
  return sum;
}

Value quick_add(Value a, Value b) {
  const Value sum = add_numbers(a, b);
  return sum != kFalse || a == kZero || b == kZero ? sum : quick_sum(list({a, b}));
}

// Products.

/// Whether powers of one base join only if their exponents are alike.
bool splits_exponents() {
  return kBasExp->is(kShared) && kBasExp->value.is_integer() && !gathers(kBasExp);
}

/// JOINEDPOWER. Whether an odd root joins an even one is for the library to say.
Value power_to_sum(Value base, Value exponents, Value total) {
  bool is_plain =
      total != kFalse || (distributes(kNumNum, kNumbers) && distributes(kDenNum, kNumbers));
  for (const Value exponent : elements(exponents)) is_plain = is_plain && !has_odd_root(exponent);
  if (is_plain && total == kFalse) total = call(kAddAll, {exponents});
  return is_plain && !has_odd_root(total) ? raised(base, total)
                                          : call(kJoinedPower, {base, exponents});
}

/// The product of two or more powers of `base` if it is 1 or a power of `base`, else FALSE.
Value joined_power(Value base, Value exponents) {
  constexpr Value kEveryKind = Value::small(-30);
  Value total = kZero;
  for (const Value exponent : elements(exponents)) {
    if (total != kFalse) total = add_numbers(total, exponent);
  }
  const bool by_unit = total == kFalse && kBasExp->value != kEveryKind;
  if (by_unit && (!splits_exponents() || base.is_integer())) return kFalse;
  const Value power = power_to_sum(base, exponents, total);
  if (power == kOne) return power;
  if (by_unit && compare_terms(exponent_of(power), first(exponents)) != 0) return kFalse;
  const bool same = equal(base_of(power), base) && !has_head(power, kProduct);
  return same && !Term(power).is_number() ? power : kFalse;
}

bool are_alike(Value a, Value b) {
  if (!equal(base_of(a), base_of(b))) return false;
  return !splits_exponents() || compare_terms(exponent_of(a), exponent_of(b)) == 0;
}

/// Joins the like powers among sorted factors, or gives false.
bool join_factors(Value& factors) {
  ListBuilder kept;
  for (Value waiting = factors; waiting.is_node();) {
    Value factor = first(waiting);
    Value exponents = kFalse;
    for (waiting = rest(waiting); waiting.is_node() && are_alike(first(waiting), factor);
         waiting = rest(waiting)) {
      exponents = adjoin(exponent_of(first(waiting)), exponents);
    }
    if (exponents != kFalse) {
      factor = joined_power(base_of(factor), adjoin(exponent_of(factor), exponents));
    }
    if (factor == kFalse) return false;
    if (factor != kOne) kept.add(factor);
  }
  factors = kept.finish();
  return true;
}

/// Whether the factors begin with roots of integers that JOINSURDS would leave as they are.
bool are_settled_surds(Value factors) {
  constexpr std::size_t kMost = 16;
  if (!kNumNum->is(kShared)) return false;  // The steps that follow are ALGEBRA's.
  Value before = kFalse;
  for (const Value factor : elements(factors)) {
    const Value base = base_of(factor);
    if (!Term(base).is_number()) break;
    const Term exponent(exponent_of(factor));
    const auto [top, bottom] = exponent.coefficient();
    if (!base.is_integer() || compare_integers(base, kOne) <= 0 || !exponent.is_number() ||
        sign(top) <= 0 || compare_integers(top, bottom) >= 0 || length(before) == kMost) {
      return false;
    }
    for (const Value other : elements(before)) {
      if (gcd(base, second(other)) != kOne || equal(third(other), third(factor))) return false;
    }
    before = adjoin(factor, before);
  }
  return before != kFalse;
}

/// The sum of the products of a monomial with each of the terms.
Value multiple_of(Value monomial, Value terms) {
  if (const Value plain = plain_multiple(monomial, terms); plain != kFalse) return plain;
  ListBuilder products;
  for (const Value term : elements(terms)) {
    products.add(call(kMultiplyAll, {list({monomial, term})}));
  }
  return call(kAddAll, {products.finish()});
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
  return multiple_of(monomial, rest(sum));
}

/// The product, when all but the sign of its coefficient moves into its first sum.
Value with_first_sum_scaled(Rational coefficient, Value factors) {
  ListBuilder before;
  Value after = factors;
  for (; !has_head(first(after), kSum); after = rest(after)) before.add(first(after));
  const Value sum = first(after);
  Value others = before.finish(rest(after));
  if (Value joined; Census::of(factors) != nullptr) {
    others = Census::merge(
                 kProduct, factors, list({sum}), [](Value, Value) { return std::optional(kFalse); },
                 joined)
                 .value_or(others);
  }
  const Value scaled = multiple_of(make_term(magnitude(coefficient)), rest(sum));
  const Value unit = Value::small(sign(coefficient.top));
  return call(kMultiplyAll, {list({make_term({unit, kOne}, others), scaled})});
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
  if (gathers(kExpBas) ||
      (several && base_of(second(factors)).is_integer() && !are_settled_surds(factors))) {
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
  if (several && movers.only_number_moves(coefficient, factors)) {
    return with_first_sum_scaled(coefficient, factors);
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

Value merged_product(Value operands) {
  if (has_entry(kProduct, operands)) return kFalse;
  const Rational coefficient = product_of_coefficients(operands);
  if (coefficient.top == kZero) return kZero;
  Value factors = merge_all_factors(operands);
  if (!join_factors(factors)) return call(kCombineFactors, {make_term(coefficient), factors});
  return finished_product(coefficient, factors);
}

Value quick_product(Value operands) {
  if (any_exceptional(operands)) return kFalse;
  if (!is_long_pair(kProduct, operands)) return merged_product(operands);
  Value product = lengthened_product(Term(first(operands)), Term(second(operands)));
  if (product == kFalse) Census::expect(product = merged_product(operands));
  return product;
}

Value quick_multiply(Value a, Value b) {
  const Value product = multiply_numbers(a, b);
  return product != kFalse || a == kOne || b == kOne ? product : quick_product(list({a, b}));
}

/// The factors of a divisor are inverted one by one, so that each may cancel.
Value quick_ratio(Value a, Value b) {
  if (is_exceptional(a) || is_exceptional(b)) return kFalse;
  if (const Term divisor(b); divisor.is_number()) {
    const Rational number = divisor.coefficient();
    return number.top == kZero ? kFalse : quick_multiply(a, make_term(inverse(number)));
  }
  ListBuilder operands;
  operands.add(a);
  for (const Value factor : elements(has_head(b, kProduct) ? rest(b) : list({b}))) {
    operands.add(raised(factor, kMinusOne));
  }
  return call(kMultiplyAll, {operands.finish()});
}

/// Whether a term of the sum, or the expression, has a factor that takes a coefficient.
bool has_loose_term(Value expr) {
  const Value terms = terms_of(expr);
  if (const Census* census = Census::of(terms); census != nullptr && census->table() == kSumRules) {
    return census->has_loose_term();
  }
  for (const Value term : elements(terms)) {
    if (has_loose_factor(term)) return true;
  }
  return false;
}

/// A list with all the names in `expr`, and perhaps others, if a census has one. Else FALSE.
Value remembered_names(Value expr) {
  if (!has_head(expr, kSum) && !has_head(expr, kProduct)) return kFalse;
  const Census* census = Census::of(first(expr) == kSum ? rest(expr) : Term(expr).factor_list());
  return census != nullptr ? census->names().value_or(kFalse) : kFalse;
}

const PrimitiveTable kTable{
    function<remembered_names>("REMEMBEREDNAMES"),
    function<quick_add>("QUICKADD"),
    function<quick_sum>("QUICKSUM"),
    function<quick_multiply>("QUICKMULTIPLY"),
    function<quick_product>("QUICKPRODUCT"),
    function<quick_ratio>("QUICKRATIO"),
    function<has_loose_term>("HASLOOSETERM"),
};

}  // namespace
}  // namespace musimp::algebra
