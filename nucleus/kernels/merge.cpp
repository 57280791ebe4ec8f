// Sorting and merging the terms of sums and the factors of products: the inner loops of
// arith/sums.mus and products.mus.
#include <algorithm>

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

Value merge_terms(Value a, Value b) {
  ListBuilder merged;
  for (Steps steps; a.is_node() && b.is_node(); steps.take(a, b)) {
    if (const int order = compare_terms(first(a), first(b)); order != 0) {
      merged.add(take(order < 0 ? a : b));
      continue;
    }
    const Value term = take(a);
    if (const Value sum = join_terms(term, take(b)); sum != kFalse) merged.add(sum);
  }
  return merged.finish(a.is_node() ? a : b);
}

/// Merge sort, which leaves alone two halves that are in order. Gives how many terms are left.
std::size_t sort_in_place(Value* terms, std::size_t count, Values& spare) {
  if (count < 2) return count;
  poll_interrupt();
  Value* right = terms + count / 2;
  Value* const left_end = terms + sort_in_place(terms, count / 2, spare);
  Value* const right_end = right + sort_in_place(right, count - count / 2, spare);
  Value* next = left_end;
  if (left_end != terms && right != right_end && compare_terms(left_end[-1], *right) >= 0) {
    spare.assign(terms, left_end);
    next = terms;
    for (auto left = spare.begin(); left != spare.end();) {
      const int order = right == right_end ? -1 : compare_terms(*left, *right);
      const Value term = order < 0 ? *left++ : order > 0 ? *right++ : join_terms(*left++, *right++);
      if (order != 0 || term != kFalse) *next++ = term;
    }
  }
  return (next == right ? right_end : std::copy(right, right_end, next)) - terms;
}

Value factors_of(Value expr) { return Term(expr).factor_list(); }

Value merge_factors(Value a, Value b) {
  ListBuilder merged;
  for (Steps steps; a.is_node() && b.is_node(); steps.take(a, b)) {
    merged.add(take(compare_factors(first(a), first(b)) > 0 ? b : a));
  }
  return merged.finish(a.is_node() ? a : b);
}

const PrimitiveTable kTable{
    function<collect_terms>("NATIVECOLLECTTERMS"),
};

}  // namespace

Value join_terms(Value a, Value b) {
  const Term term(a);
  const Rational coefficient = term.coefficient() + Term(b).coefficient();
  return coefficient.top == kZero ? kFalse : make_term(coefficient, term.factor_list());
}

Value terms_of(Value expr) {
  if (expr == kZero) return kFalse;
  return has_head(expr, kSum) ? rest(expr) : adjoin(expr, kFalse);
}

Value sort_terms(Values& terms) {
  Values spare;
  Value sorted = kFalse;
  for (std::size_t count = sort_in_place(terms.data(), terms.size(), spare); count != 0;) {
    sorted = adjoin(terms[--count], sorted);
  }
  return sorted;
}

Value collect_terms(Value operands) {
  constexpr std::size_t kFew = 4;
  std::size_t count = 0;
  bool has_sum = false;
  for (const Value operand : elements(operands)) {
    ++count;
    has_sum = has_sum || has_head(operand, kSum);
  }
  if (has_sum || count <= kFew) return merge_runs<terms_of, merge_terms>(operands, count);
  Values terms;
  terms.reserve(count);
  for (const Value operand : elements(operands)) {
    if (operand != kZero) terms.push_back(operand);
  }
  return sort_terms(terms);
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
