#include "kernels/monomials.h"

#include <array>

#include "evaluation/primitive.h"
#include "kernels/settings.h"
#include "memory/names.h"

namespace musimp::algebra {
namespace {

const Name* const kMultiplyAll = library_name("MULTIPLYALL");

/// Whether a table has a rule that any monomial might meet.
bool has_general_rule(Value table) {
  for (const Value entry : elements(rest(table))) {
    if (entry.is_atom()) continue;
    const Value key = first(entry);
    if (key.is_integer() || (table != kExponentRules && (key == kProduct || key == kPower))) {
      return true;
    }
  }
  return false;
}

/// Tells plain monomials from other terms, while the tables stay as they are.
class Plain {
 public:
  bool operator()(const Term& term) {
    bool is_plain = term.coefficient().top != kZero;
    Value before = kFalse;
    term.each_factor([&](Value factor) {
      const Value base = base_of(factor);
      const Value exponent = exponent_of(factor);
      is_plain = is_plain && base.is_name() && exponent.is_small() && exponent != kZero &&
                 (exponent != kOne || base == factor) && has_no_rules(base) &&
                 (before == kFalse || compare_bases(before, base) < 0);
      before = base;
    });
    return is_plain;
  }

  static bool is_possible() {
    return !gathers(kExpBas) && !has_general_rule(kSum) && !has_general_rule(kProduct) &&
           !has_general_rule(kExponentRules);
  }

 private:
  bool has_no_rules(Value name) {
    Value& slot = known_[name.identity() / sizeof(Name) % known_.size()];
    if (slot == name) return true;
    if (name == kI || is_exceptional(name) || has_rule(kBaseRules, name) ||
        has_rule(kProduct, name) || has_rule(kSum, name)) {
      return false;
    }
    slot = name;
    return true;
  }

  std::array<Value, 8> known_;
};

/// The product of two plain lists of factors, as a new list. TRUE if an exponent needs the library.
Value plain_factors(Value a, Value b) {
  ListBuilder merged;
  while (a.is_node() && b.is_node()) {
    const Value base = base_of(first(a));
    if (base != base_of(first(b))) {
      Value& lesser = compare_bases(base, base_of(first(b))) < 0 ? a : b;
      merged.add(first(lesser));
      lesser = rest(lesser);
      continue;
    }
    Value total;
    if (!Value::add_small(exponent_of(first(a)), exponent_of(first(b)), total)) return kTrue;
    if (total == kZero && kZeroExpt->value == kFalse) return kTrue;
    if (total != kZero) merged.add(make_power(base, total));
    a = rest(a);
    b = rest(b);
  }
  for (a = a.is_node() ? a : b; a.is_node(); a = rest(a)) merged.add(first(a));
  return merged.finish();
}

/// The sum of plain terms, which mostly come in order.
class PlainSum {
 public:
  void add(Value term) {
    is_sorted_ = is_sorted_ && (last_ == kFalse || compare_terms(last_, term) < 0);
    is_gathered_ = is_gathered_ || (gathers_ && has_denominator(term));
    terms_.add(last_ = term);
  }

  /// FALSE if the settings would gather something.
  Value finish() {
    if (is_gathered_) return kFalse;
    const Value sorted = is_sorted_ ? terms_.finish() : collect_terms(terms_.finish());
    if (sorted.is_atom()) return kZero;
    return rest(sorted).is_atom() ? first(sorted) : adjoin(kSum, sorted);
  }

 private:
  ListBuilder terms_;
  Value last_ = kFalse;
  bool is_sorted_ = true;
  bool is_gathered_ = false;
  bool gathers_ = gathers(kDenNum);
};

/// A copy of a term that is plain and in lowest terms. Else FALSE.
Value rebuilt_term(Value expr, Plain& is_plain) {
  const Term term(expr);
  const Rational coefficient = term.coefficient();
  if (!is_plain(term)) return kFalse;
  if (coefficient.bottom != kOne && gcd(coefficient.top, coefficient.bottom) != kOne) return kFalse;
  ListBuilder factors;
  term.each_factor(
      [&](Value factor) { factors.add(make_power(base_of(factor), exponent_of(factor))); });
  return make_term(coefficient, factors.finish());
}

/// The user's standing rules put a function of any number of arguments in front of the library's.
bool has_standing_rules() { return second(definition_of(kMultiplyAll)).is_atom(); }

/// RESIMP of a plain monomial, or of a sum of them. Else FALSE.
Value quick_resimp(Value expr) {
  if (expr.is_atom() || !is_arithmetic(first(expr))) return kFalse;
  Plain is_plain;
  const bool is_sum = first(expr) == kSum;
  const Value head = rebuilt_term(is_sum ? second(expr) : expr, is_plain);
  if (head == kFalse || has_standing_rules() || !Plain::is_possible()) return kFalse;
  if (!is_sum) return head;
  // Over a common denominator the work would be lost, and a fraction's is not cheap.
  if (gathers(kNumNum) || (gathers(kDenNum) && has_denominator(head))) return kFalse;
  PlainSum sum;
  sum.add(head);
  for (const Value term : elements(rest(rest(expr)))) {
    const Value rebuilt = rebuilt_term(term, is_plain);
    if (rebuilt == kFalse) return kFalse;
    sum.add(rebuilt);
  }
  return sum.finish();
}

const PrimitiveTable kTable{function<quick_resimp>("QUICKRESIMP")};

}  // namespace

Value plain_multiple(Value monomial, Value terms) {
  Plain is_plain;
  const Term scale(monomial);
  if (gathers(kNumNum) || !is_plain(scale) || !Plain::is_possible()) return kFalse;
  const Value scale_factors = scale.factor_list();
  PlainSum sum;
  for (const Value expr : elements(terms)) {
    const Term term(expr);
    const Value factors = is_plain(term) ? plain_factors(scale_factors, term.factor_list()) : kTrue;
    if (factors == kTrue) return kFalse;
    sum.add(make_term(scale.coefficient() * term.coefficient(), factors));
  }
  return sum.finish();
}

}  // namespace musimp::algebra
