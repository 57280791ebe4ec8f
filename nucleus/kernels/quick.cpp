// Whole sums, products and powers in the common cases.
//
// A kernel goes as far as merging and plain distribution take it, and then calls the function of
// the library whose turn it is. It gives FALSE for operands that need care from the start.
#include <algorithm>
#include <vector>

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Value kUndefined{intern("?")};
const Value kPlusInfinity{intern("PINF")};
const Value kMinusInfinity{intern("MINF")};
const Value kComplexInfinity{intern("CINF")};
const Value kElementwise{intern("ELEMENTWISE")};
const Value kSumRules{intern("ADDALL")};
const Value kProductRules{intern("MULTIPLYALL")};
const Value kBaseRules{intern("BASE")};
const Value kExponentRules{intern("EXPON")};
const Name* const kNumNum = intern("NUMNUM");
const Name* const kDenNum = intern("DENNUM");
const Name* const kExpBas = intern("EXPBAS");
const Name* const kBasExp = intern("BASEXP");
const Name* const kZeroExpt = intern("ZEROEXPT");

const Name* const kAddAll = library_name("ADDALL");
const Name* const kMultiplyAll = library_name("MULTIPLYALL");
const Name* const kSettleTerms = library_name("SETTLETERMS");
const Name* const kCombineFactors = library_name("COMBINEFACTORS");
const Name* const kJoinedPower = library_name("JOINEDPOWER");
const Name* const kFinishProduct = library_name("FINISHPRODUCT");
const Name* const kSettleFactors = library_name("SETTLEFACTORS");

bool gathers(const Name* control) {
  return control->value.is_integer() && sign(control->value) < 0;
}

bool distributes_monomials(const Name* control) {
  const Value setting = control->value;
  return setting.is_small() && setting.as_small() > 0 && setting.as_small() % 6 == 0;
}

bool is_arithmetic(Value head) { return head == kProduct || head == kPower || head == kSum; }

bool is_marked(Value expr) {
  if (expr.is_atom() || is_arithmetic(first(expr))) return false;
  check_stack();
  for (const Value operand : elements(rest(expr))) {
    if (is_marked(operand)) return true;
  }
  return first(expr) == kUndefined;
}

bool is_exceptional(Value expr) {
  if (expr.is_atom()) {
    return expr == kPlusInfinity || expr == kMinusInfinity || expr == kComplexInfinity ||
           expr == kFalse;
  }
  return !is_arithmetic(first(expr)) && (has_rule(kElementwise, expr) || is_marked(expr));
}

bool needs_care(Value operation, Value operands) {
  for (const Value operand : elements(operands)) {
    if (is_exceptional(operand)) return true;
  }
  return has_entry(operation, operands);
}

bool has_loose_factor(Value term) { return Term(term).any_factor(takes_coefficient); }

bool has_denominator(Value expr) {
  const Term term(expr);
  return term.coefficient().bottom != kOne || term.any_factor([](Value factor) {
    return sign(Term(exponent_of(factor)).coefficient().top) < 0;
  });
}

Value try_whole(Value table, Value parts) {
  for (const Value rule : elements(whole_rules(table, parts))) {
    if (const Value result = apply(rule, {&parts, 1}); result != kFalse) return result;
  }
  return kFalse;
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

Value quick_sum(Value operands) {
  if (needs_care(kSum, operands)) return kFalse;
  const Value terms = collect_terms(operands);
  if (terms.is_atom()) return kZero;
  bool loose = false;
  bool gathering = gathers(kNumNum);
  for (const Value term : elements(terms)) {
    loose = loose || has_loose_factor(term);
    gathering = gathering || (gathers(kDenNum) && has_denominator(term));
  }
  if (loose || gathering) {
    return call(kSettleTerms, {terms, loose ? changed_terms(terms, operands) : kFalse});
  }
  if (rest(terms).is_atom()) return first(terms);
  const Value ruled = try_whole(kSumRules, terms);
  return ruled != kFalse ? ruled : adjoin(kSum, terms);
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
  return list({kPower, base, exponent});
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
  if (!distributes_monomials(kNumNum)) return kFalse;
  if (has_denominator(monomial) && !distributes_monomials(kDenNum)) return kFalse;
  ListBuilder terms;
  for (const Value term : elements(rest(sum))) {
    terms.add(call(kMultiplyAll, {list({monomial, term})}));
  }
  return call(kAddAll, {terms.finish()});
}

Value quick_product(Value operands) {
  if (needs_care(kProduct, operands)) return kFalse;
  const Rational coefficient = product_of_coefficients(operands);
  if (coefficient.top == kZero) return kZero;
  Value factors = merge_all_factors(operands);
  if (!join_factors(factors)) return call(kCombineFactors, {make_term(coefficient), factors});
  const bool several = factors.is_node() && rest(factors).is_node();
  if (gathers(kExpBas) || (several && base_of(second(factors)).is_integer())) {
    return call(kSettleFactors, {make_term(coefficient), factors});
  }
  const bool scaled = coefficient.top != kOne || coefficient.bottom != kOne;
  if ((several || scaled) && whole_rules(kProductRules, factors) != kFalse) {
    const Value ruled = try_whole(kProductRules, adjoin(make_term(coefficient), factors));
    if (ruled != kFalse) return ruled;
  }
  const Value product = make_term(coefficient, factors);
  if (!has_loose_factor(product)) return product;
  const Value sum = distributed(coefficient, factors);
  return sum != kFalse ? sum : call(kFinishProduct, {make_term(coefficient), factors});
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
