// Whole sums, products and powers in the common case, where no rule but merging could apply.
// Each kernel gives FALSE at the least doubt, and the packages then take the long way.
#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Value kI{intern("#I")};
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
const Name* const kZeroExpt = intern("ZEROEXPT");

bool gathers(const Name* control) { return control->value.is_integer() && sign(control->value) < 0; }

bool distributes_numbers(const Name* control) {
  const Value setting = control->value;
  return setting.is_small() && setting.as_small() > 0 && setting.as_small() % 2 == 0;
}

bool is_exceptional(Value expr) {
  if (expr.is_atom()) {
    return expr == kPlusInfinity || expr == kMinusInfinity || expr == kComplexInfinity ||
           expr == kFalse;
  }
  const Value head = first(expr);
  if (head == kProduct || head == kPower || head == kSum) return false;
  return head == kUndefined || has_rule(kElementwise, expr);
}

bool takes_coefficient(Value factor) {
  if (!has_head(factor, kPower)) return has_head(factor, kSum);
  if (third(factor) == kMinusOne) return has_head(second(factor), kSum);
  return second(factor).is_integer() && !Term(third(factor)).is_number();
}

bool has_whole_rule(Value table, Value factor) {
  return base_of(factor).is_node() && has_rule(table, base_of(factor));
}

bool is_plain_term(Value expr) {
  const Term term(expr);
  const bool whole = gathers(kDenNum);
  bool plain = !has_rule(kSum, expr) && !(whole && term.coefficient().bottom != kOne);
  term.each_factor([&](Value factor) {
    plain = plain && !takes_coefficient(factor) && !has_whole_rule(kSumRules, factor) &&
            !(whole && sign(Term(exponent_of(factor)).coefficient().top) < 0);
  });
  return plain;
}

bool is_plain_summand(Value expr) {
  if (!has_head(expr, kSum)) return !is_exceptional(expr) && is_plain_term(expr);
  for (const Value term : elements(rest(expr))) {
    if (!is_plain_term(term)) return false;
  }
  return true;
}

Value quick_sum(Value operands) {
  if (gathers(kNumNum)) return kFalse;
  for (const Value operand : elements(operands)) {
    if (!is_plain_summand(operand)) return kFalse;
  }
  const Value terms = collect_terms(operands);
  if (terms.is_atom()) return kZero;
  return rest(terms).is_atom() ? first(terms) : adjoin(kSum, terms);
}

Value quick_add(Value a, Value b) {
  const Value sum = add_numbers(a, b);
  return sum != kFalse || a == kZero || b == kZero ? sum : quick_sum(list({a, b}));
}

Value quick_power(Value base, Value exponent) {
  const bool inert = base.is_name() ? base != kI
                                    : base.is_node() && first(base) != kSum &&
                                          first(base) != kProduct && first(base) != kPower;
  if (!inert || !Term(exponent).is_number() || is_exceptional(base)) return kFalse;
  if (exponent == kOne) return base;
  if (exponent == kZero) return kZeroExpt->value == kFalse ? kFalse : kOne;
  if (has_rule(kBaseRules, base) || has_rule(kExponentRules, exponent)) return kFalse;
  return list({kPower, base, exponent});
}

/// Adds the exponents of equal bases among sorted factors.
Value combined_term(Rational coefficient, Value factors) {
  ListBuilder kept;
  int surds = 0;
  while (factors.is_node()) {
    Value factor = first(factors);
    const Value base = base_of(factor);
    if (base.is_integer() && ++surds > 1) return kFalse;
    Value exponent = kFalse;
    for (factors = rest(factors); factors.is_node() && equal(base_of(first(factors)), base);
         factors = rest(factors)) {
      exponent = add_numbers(exponent == kFalse ? exponent_of(factor) : exponent,
                             exponent_of(first(factors)));
      if (exponent == kFalse) return kFalse;
    }
    if (exponent != kFalse) factor = quick_power(base, exponent);
    if (factor == kFalse) return kFalse;
    if (factor != kOne) kept.add(factor);
  }
  return make_term(coefficient, kept.finish());
}

Value quick_product(Value operands) {
  bool plain = !gathers(kExpBas);
  bool ruled = false;
  std::size_t count = 0;
  for (const Value operand : elements(operands)) {
    plain = plain && operand != kZero && !is_exceptional(operand);
    Term(operand).each_factor([&](Value factor) {
      plain = plain && !takes_coefficient(factor) && !has_rule(kProduct, factor);
      ruled = ruled || has_whole_rule(kProductRules, factor);
      ++count;
    });
  }
  if (!plain || (ruled && count > 1)) return kFalse;
  return combined_term(product_of_coefficients(operands), merge_all_factors(operands));
}

Value scaled_sum(Rational scale, Value sum) {
  if (scale.top == kZero || !distributes_numbers(kNumNum) || gathers(kExpBas) ||
      (scale.bottom != kOne && !distributes_numbers(kDenNum)) || has_rule(kProduct, sum) ||
      has_rule(kProductRules, sum)) {
    return kFalse;
  }
  ListBuilder terms;
  for (const Value term : elements(rest(sum))) {
    const Value scaled = quick_product(list({make_term(scale), term}));
    if (scaled == kFalse) return kFalse;
    terms.add(scaled);
  }
  return quick_sum(terms.finish());
}

Value quick_multiply(Value a, Value b) {
  if (const Value product = multiply_numbers(a, b); product != kFalse) return product;
  if (a == kOne || b == kOne) return kFalse;
  if (has_head(a, kSum)) std::swap(a, b);
  if (!has_head(b, kSum)) return quick_product(list({a, b}));
  return Term(a).is_number() ? scaled_sum(Term(a).coefficient(), b) : kFalse;
}

const PrimitiveTable kTable{
    function<quick_add>("QUICKADD"),           function<quick_sum>("QUICKSUM"),
    function<quick_multiply>("QUICKMULTIPLY"), function<quick_product>("QUICKPRODUCT"),
    function<quick_power>("QUICKPOWER"),
};

}  // namespace
}  // namespace musimp::algebra
