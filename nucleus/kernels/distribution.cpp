#include "kernels/distribution.h"

#include "kernels/multiples.h"
#include "kernels/settings.h"

namespace musimp::algebra {
namespace {

bool is_negative_term(Value term) { return sign(Term(term).coefficient().top) < 0; }

/// The terms of the first sum that has this exponent among the factors.
Value terms_of_first(Value factors, Value exponent) {
  for (const Value factor : elements(factors)) {
    if (has_head(base_of(factor), kSum) && exponent_of(factor) == exponent) {
      return rest(base_of(factor));
    }
  }
  return kFalse;
}

bool has_usual_settings() {
  return kNumNum->is(kShared) && kNumNum->value.is_small() && kDenNum->value.is_small() &&
         kDenDen->value.is_small() && !gathers(kExpBas);
}

}  // namespace

void Movers::count(Value factor, int by) {
  const Value base = base_of(factor);
  const Value exponent = exponent_of(factor);
  const bool is_sum = has_head(base, kSum);
  Side& side = is_negative_term(exponent) ? below_ : above_;
  (is_sum ? side.sums : side.others) += by;
  if (takes_coefficient(factor))
    (!is_sum ? exponentials_ : base == factor ? sums_ : reciprocals_) += by;
  if (base == kZero || has_head(factor, kProduct) || Term(factor).is_number() ||
      (exponent == kOne && base != factor)) {
    unusual_ += by;
  }
}

bool Movers::all_stay(Rational coefficient, Value factors) const {
  if (unusual_ != 0 || !has_usual_settings()) return false;
  const bool is_negative = sign(coefficient.top) < 0;
  Side above = above_;
  Side below = below_;
  above.numbers = coefficient.top != kOne && coefficient.top != kMinusOne ? 1 : 0;
  below.numbers = coefficient.bottom != kOne ? 1 : 0;
  if (exponentials_ != 0 && (is_negative || above.numbers + below.numbers != 0)) return false;
  if (sums_ != 0 && !stay_out_of_sum(above, below, is_negative, factors)) return false;
  if (reciprocals_ != 0 && !stay_out_of_reciprocal(below, coefficient.top, factors)) return false;
  return !is_positive(kNumNum) || above.sums + below.sums < 2 || !may_be_proportional(factors);
}

bool Movers::only_number_moves(Rational coefficient, Value factors) const {
  const Rational size = magnitude(coefficient);
  if (sums_ == 0 || exponentials_ != 0 || (size.top == kOne && size.bottom == kOne)) return false;
  if (size.top != kOne && !distributes(kNumNum, kNumbers)) return false;
  if (size.bottom != kOne && !distributes(kDenNum, kNumbers)) return false;
  Side below = below_;
  below.numbers = size.bottom != kOne ? 1 : 0;
  if (reciprocals_ != 0 && !stay_out_of_reciprocal(below, size.top, factors)) return false;
  return all_stay({Value::small(sign(coefficient.top)), kOne}, factors);
}

bool Movers::Side::moves_by(const Name* control) const {
  return (numbers != 0 && distributes(control, kNumbers)) ||
         (sums != 0 && distributes(control, kSums)) ||
         (others != 0 && distributes(control, kOthers));
}

bool Movers::stay_out_of_sum(Side above, Side below, bool is_negative, Value factors) {
  --above.sums;
  if (above.moves_by(kNumNum) || below.moves_by(kDenNum)) return false;
  if (gathers(kDenNum) && !below.is_empty()) return false;
  if (!is_negative || !distributes(kNumNum, kNumbers)) return true;
  if (gathers(kDenNum) || (above.is_empty() && below.is_empty())) return false;
  for (const Value term : elements(terms_of_first(factors, kOne))) {
    if (!is_negative_term(term)) return true;
  }
  return false;
}

bool Movers::stay_out_of_reciprocal(Side below, Value top, Value factors) {
  --below.sums;
  if (is_positive(kNumDen) || below.moves_by(kDenDen)) return false;
  if (top == kOne || !distributes(kDenDen, kNumbers)) return true;
  for (const Value term : elements(terms_of_first(factors, kMinusOne))) {
    top = gcd(top, Term(term).coefficient().top);
  }
  return top == kOne;
}

}  // namespace musimp::algebra
