// What the kernels consult: the control variables, and the tables of rules.
#pragma once

#include "kernels/expression.h"

namespace musimp::algebra {

extern const Name* const kNumNum;
extern const Name* const kDenNum;
extern const Name* const kDenDen;
extern const Name* const kNumDen;
extern const Name* const kExpBas;
extern const Name* const kBasExp;
extern const Name* const kZeroExpt;

/// The primes by which a control variable names kinds of expression.
enum Kind : std::uint8_t { kNumbers = 2, kOthers = 3, kSums = 5, kMonomials = kNumbers * kOthers };

inline bool gathers(const Name* control) {
  return control->value.is_integer() && sign(control->value) < 0;
}

inline bool is_positive(const Name* control) {
  return control->value.is_integer() && sign(control->value) > 0;
}

inline bool distributes(const Name* control, Kind kind) {
  const Value setting = control->value;
  return setting.is_small() && setting.as_small() > 0 && setting.as_small() % kind == 0;
}

// The tables `+` and `*` are kSum and kProduct.
extern const Value kSumRules;
extern const Value kProductRules;
extern const Value kBaseRules;
extern const Value kExponentRules;

/// Whether the property list of the name `table` has an entry for the head of `expr`.
inline bool has_rule(Value table, Value expr) {
  return get(table.as_name(), expr.is_node() ? first(expr) : expr) != kFalse;
}

/// Whether the table of an operator has an entry for any term or factor of the operands.
bool has_entry(Value table, Value operands);
/// The rule of the table ADDALL or MULTIPLYALL for one term or factor, or FALSE.
Value whole_rule(Value table, Value part);
/// Those for a list of terms or factors, each once.
Value whole_rules(Value table, Value parts);
/// The first result that one of the rules gives for these parts, or FALSE.
Value try_rules(Value rules, Value parts);

/// An array, an equation, an infinity or what is undefined; or FALSE, which is no expression.
bool is_exceptional(Value expr);

}  // namespace musimp::algebra
