#include "kernels/powers.h"

#include <bit>

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "kernels/settings.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Value kE{intern("#E")};
const Name* const kPowerExpansion = intern("PWREXPD");
const Name* const kRaise = library_name("RAISE");
const Name* const kMultiplyAll = library_name("MULTIPLYALL");

Value power_of_number(Rational base, Value exponent) {
  if (sign(exponent) < 0) return power_of_number(inverse(base), negate(exponent));
  return make_term({power(base.top, exponent), power(base.bottom, exponent)});
}

bool is_imaginary(Value exponent) {
  for (const Value term : elements(terms_of(exponent))) {
    if (Term(term).any_factor([](Value factor) { return factor == kI; })) return true;
  }
  return false;
}

bool moves_nothing_in_sum(Value exponent) {
  if (!exponent.is_integer()) return true;
  if (kPowerExpansion->value.is_big()) return false;
  if (sign(exponent) > 0) return !distributes(kPowerExpansion, kNumbers);
  return !gathers(kNumDen) && !gathers(kDenDen) &&
         (exponent == kMinusOne || !distributes(kPowerExpansion, kOthers));
}

/// Whether only a rule could change this power of a name, a call or a sum.
bool stays_a_power(Value base, Value exponent) {
  const bool is_sum = has_head(base, kSum);
  if (base == kI || has_odd_root(exponent) || (base == kE && is_imaginary(exponent))) return false;
  if (!has_head(exponent, kSum)) return !is_sum || moves_nothing_in_sum(exponent);
  return !kBasExp->value.is_big() && !distributes(kBasExp, is_sum ? kSums : kOthers);
}

Value rule_for(Value table, Value expr) {
  return get(table.as_name(), expr.is_node() ? first(expr) : expr);
}

/// Whether the library would call what a table has for `expr`, beyond doubt, or find nothing.
bool is_plain_entry(Value rule, Value expr) {
  return rule == kFalse || (is_definition(rule) && (expr.is_node() || expr == kE));
}

/// TRYTABLE. A rule sees a sum or a product as having two operands.
Value try_rule(Value rule, Value expr, Value other) {
  if (rule == kFalse) return kFalse;
  if (expr.is_atom()) return apply(rule, {&other, 1});
  const bool is_split = first(expr) != kPower && is_arithmetic(first(expr)) && length(expr) > 3;
  Values arguments;
  arguments.reserve(3);
  arguments.push_back(other);
  for (const Value operand : elements(rest(expr))) {
    arguments.push_back(operand);
    if (!is_split) continue;
    arguments.push_back(adjoin(first(expr), rest(rest(expr))));
    break;
  }
  return apply(rule, {arguments.data(), arguments.size()});
}

/// A product or a power, to an integer.
Value spread_power(Value base, Value exponent) {
  check_stack();
  if (has_head(base, kPower)) {
    const Value inner = third(base);
    if (!Term(inner).is_number() || has_odd_root(inner)) return kFalse;
    return raised(second(base), multiply_numbers(inner, exponent));
  }
  if (exponent != kMinusOne && !distributes(kExpBas, kNumbers)) return kFalse;
  ListBuilder powers;
  for (const Value factor : elements(rest(base))) powers.add(raised(factor, exponent));
  return call(kMultiplyAll, {powers.finish()});
}

Value quick_power(Value base, Value exponent) {
  if (const Term number(base); number.is_number()) {
    if (!exponent.is_integer() || number.coefficient().top == kZero) return kFalse;
    return power_of_number(number.coefficient(), exponent);
  }
  if (is_exceptional(base) || is_exceptional(exponent)) return kFalse;
  if (exponent == kOne) return base;
  if (exponent == kZero) return kZeroExpt->value == kFalse ? kFalse : kOne;
  const Value base_rule = rule_for(kBaseRules, base);
  const Value exponent_rule = rule_for(kExponentRules, exponent);
  if (has_head(base, kProduct) || has_head(base, kPower)) {
    const bool spreads = exponent.is_integer() && base_rule == kFalse && exponent_rule == kFalse;
    return spreads ? spread_power(base, exponent) : kFalse;
  }
  if (!is_plain_entry(base_rule, base) || !is_plain_entry(exponent_rule, exponent) ||
      !stays_a_power(base, exponent)) {
    return kFalse;
  }
  if (const Value ruled = try_rule(base_rule, base, exponent); ruled != kFalse) return ruled;
  if (const Value ruled = try_rule(exponent_rule, exponent, base); ruled != kFalse) return ruled;
  return make_power(base, exponent);
}

const PrimitiveTable kTable{function<quick_power>("QUICKPOWER")};

}  // namespace

Value raised(Value base, Value exponent) {
  const Value power = quick_power(base, exponent);
  return power != kFalse ? power : call(kRaise, {base, exponent});
}

bool has_odd_root(Value exponent) {
  if (exponent.is_atom()) return false;
  const Term term(exponent);
  const Value root = term.coefficient().bottom;
  return term.is_number() &&
         !(root.is_small() && std::has_single_bit(static_cast<std::uint64_t>(root.as_small())));
}

}  // namespace musimp::algebra
