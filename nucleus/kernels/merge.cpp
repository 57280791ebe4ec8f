// Sorting and merging the terms of sums and the factors of products, and looking through them for
// those that have rules: the inner loops of arith/sums.mus, products.mus and tables.mus.
#include <algorithm>
#include <utility>

#include "evaluation/primitive.h"
#include "kernels/expression.h"

namespace musimp::algebra {
namespace {

/// Merges the sorted lists that `run_of` gives for the next `count` operands.
template <auto RunOf, auto Merge>
Value merge_runs(Value& operands, std::size_t count) {
  if (count == 0) return kFalse;
  if (count == 1) {
    const Value operand = first(operands);
    operands = rest(operands);
    return RunOf(operand);
  }
  poll_interrupt();
  const Value left = merge_runs<RunOf, Merge>(operands, count / 2);
  return Merge(left, merge_runs<RunOf, Merge>(operands, count - count / 2));
}

Value take(Value& items) {
  const Value item = first(items);
  items = rest(items);
  return item;
}

Value terms_of(Value expr) {
  if (expr == kZero) return kFalse;
  return has_head(expr, kSum) ? rest(expr) : adjoin(expr, kFalse);
}

Value merge_terms(Value a, Value b) {
  ListBuilder merged;
  for (Steps steps; a.is_node() && b.is_node(); steps.take(a, b)) {
    if (const int order = compare_terms(first(a), first(b)); order != 0) {
      merged.add(take(order < 0 ? a : b));
      continue;
    }
    const Term term(take(a));
    const Rational coefficient = term.coefficient() + Term(take(b)).coefficient();
    if (coefficient.top != kZero) merged.add(make_term(coefficient, term.factor_list()));
  }
  return merged.finish(a.is_node() ? a : b);
}

Value factors_of(Value expr) { return Term(expr).factor_list(); }

Value merge_factors(Value a, Value b) {
  ListBuilder merged;
  for (Steps steps; a.is_node() && b.is_node(); steps.take(a, b)) {
    merged.add(take(compare_factors(first(a), first(b)) > 0 ? b : a));
  }
  return merged.finish(a.is_node() ? a : b);
}

Value last_factor(Value part) {
  if (!has_head(part, kProduct)) return part;
  for (const Value factor : elements(rest(part))) part = factor;
  return part;
}

/// The distinct bases in the terms, in order, if all exponents are modest positive integers and
/// there are at most `most` bases. Else FALSE.
Value polynomial_bases(Value terms, Value most) {
  Values bases;
  bool plain = most.is_small();
  for (const Value term : elements(terms)) {
    Term(term).each_factor([&](Value factor) {
      const Value exponent = exponent_of(factor);
      plain = plain && exponent.is_small() && exponent.as_small() > 0 &&
              exponent.as_small() <= kLargestDegree;
      const auto place = place_of_base(bases, base_of(factor));
      if (place == bases.end() || compare_bases(*place, base_of(factor)) != 0) {
        bases.insert(place, base_of(factor));
      }
    });
    if (!plain || std::cmp_greater(bases.size(), most.as_small())) return kFalse;
  }
  ListBuilder sorted;
  for (const Value base : bases) sorted.add(base);
  return sorted.finish();
}

const PrimitiveTable kTable{
    function<collect_terms>("NATIVECOLLECTTERMS"),
    function<whole_rules>("NATIVEWHOLERULES"),
    function<polynomial_bases>("POLYNOMIALBASES"),
};

}  // namespace

bool has_entry(Value table, Value operands) {
  if (!table.is_name()) return false;
  for (const Value operand : elements(operands)) {
    if (!has_head(operand, table)) {
      if (has_rule(table, operand)) return true;
      continue;
    }
    for (const Value part : elements(rest(operand))) {
      if (has_rule(table, part)) return true;
    }
  }
  return false;
}

Value whole_rules(Value table, Value parts) {
  if (!table.is_name()) return kFalse;
  ListBuilder found;
  for (const Value part : elements(parts)) {
    const Value key = base_of(last_factor(part));
    const Value rule = key.is_node() ? get(table.as_name(), first(key)) : kFalse;
    bool is_new = rule != kFalse;
    for (const Value other : elements(is_new ? found.finish() : kFalse)) {
      is_new = is_new && other != rule;
    }
    if (is_new) found.add(rule);
  }
  return found.finish();
}

Value collect_terms(Value operands) {
  return merge_runs<terms_of, merge_terms>(operands, length(operands));
}

Rational product_of_coefficients(Value operands) {
  Rational product;
  for (const Value operand : elements(operands)) product = product * Term(operand).coefficient();
  return product;
}

Value merge_all_factors(Value operands) {
  return merge_runs<factors_of, merge_factors>(operands, length(operands));
}

}  // namespace musimp::algebra
