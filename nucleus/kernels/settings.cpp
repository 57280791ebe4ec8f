// Looking through terms and factors for those that have rules: the loops of arith/tables.mus.
#include "kernels/settings.h"

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "kernels/census.h"
#include "memory/names.h"

namespace musimp::algebra {

const Name* const kNumNum = intern("NUMNUM");
const Name* const kDenNum = intern("DENNUM");
const Name* const kDenDen = intern("DENDEN");
const Name* const kNumDen = intern("NUMDEN");
const Name* const kExpBas = intern("EXPBAS");
const Name* const kBasExp = intern("BASEXP");
const Name* const kZeroExpt = intern("ZEROEXPT");

const Value kSumRules{intern("ADDALL")};
const Value kProductRules{intern("MULTIPLYALL")};
const Value kBaseRules{intern("BASE")};
const Value kExponentRules{intern("EXPON")};

namespace {

const Value kUndefined{intern("?")};
const Value kPlusInfinity{intern("PINF")};
const Value kMinusInfinity{intern("MINF")};
const Value kComplexInfinity{intern("CINF")};
const Value kElementwise{intern("ELEMENTWISE")};

bool is_marked(Value expr) {
  if (expr.is_atom() || is_arithmetic(first(expr))) return false;
  check_stack();
  for (const Value operand : elements(rest(expr))) {
    if (is_marked(operand)) return true;
  }
  return first(expr) == kUndefined;
}

/// A term or factor is known by the base of its last factor.
Value last_base(Value part) {
  if (has_head(part, kProduct)) {
    for (const Value factor : elements(rest(part))) part = factor;
  }
  return base_of(part);
}

/// Whether the rules of MULTIPLYALL all decline each of the terms.
bool rules_leave(Value terms) {
  for (const Value expr : elements(terms)) {
    if (!has_head(expr, kProduct)) continue;
    const Term term(expr);
    const Value rules = whole_rules(kProductRules, term.factor_list());
    if (rules != kFalse &&
        try_rules(rules, adjoin(make_term(term.coefficient()), term.factor_list())) != kFalse) {
      return false;
    }
  }
  return true;
}

const PrimitiveTable kTable{
    function<whole_rules>("NATIVEWHOLERULES"),
    function<rules_leave>("RULESLEAVE"),
};

}  // namespace

bool has_entry(Value table, Value operands) {
  if (!table.is_name()) return false;
  Value passed = table;  // Neighbours mostly have the same head.
  const auto is_entered = [&](Value part) {
    if (part.is_atom() || passed == table || first(part) != passed) {
      if (has_rule(table, part)) return true;
      if (part.is_node()) passed = first(part);
    }
    return false;
  };
  for (const Value operand : elements(operands)) {
    if (!has_head(operand, table)) {
      if (is_entered(operand)) return true;
      continue;
    }
    for (const Value part : elements(rest(operand))) {
      if (is_entered(part)) return true;
    }
  }
  return false;
}

Value whole_rule(Value table, Value part) {
  const Value key = last_base(part);
  return key.is_node() ? get(table.as_name(), first(key)) : kFalse;
}

Value whole_rules(Value table, Value parts) {
  if (!table.is_name()) return kFalse;
  if (const Census* census = Census::of(parts); census != nullptr && census->table() == table) {
    if (const std::optional<Value> rules = census->whole_rules()) return *rules;
  }
  ListBuilder found;
  Value passed = kFalse;
  for (const Value part : elements(parts)) {
    const Value key = last_base(part);
    if (key.is_atom() || has_head(passed, first(key))) continue;
    passed = key;
    const Value rule = get(table.as_name(), first(key));
    bool is_new = rule != kFalse;
    for (const Value other : elements(is_new ? found.finish() : kFalse)) {
      is_new = is_new && other != rule;
    }
    if (is_new) found.add(rule);
  }
  return found.finish();
}

Value try_rules(Value rules, Value parts) {
  for (const Value rule : elements(rules)) {
    if (const Value result = apply(rule, {&parts, 1}); result != kFalse) return result;
  }
  return kFalse;
}

bool is_exceptional(Value expr) {
  if (expr.is_atom()) {
    return expr == kPlusInfinity || expr == kMinusInfinity || expr == kComplexInfinity ||
           expr == kFalse;
  }
  return !is_arithmetic(first(expr)) && (has_rule(kElementwise, expr) || is_marked(expr));
}

}  // namespace musimp::algebra
