// The commonest outcomes of algebra/distribution.mus: that nothing moves, or only a number.
#pragma once

#include <cstddef>

#include "kernels/expression.h"

namespace musimp::algebra {

/// The factors of a product by their kinds, which are counted in and out.
class Movers {
 public:
  void count(Value factor, int by);
  [[nodiscard]] bool has_loose_factor() const { return sums_ + reciprocals_ + exponentials_ != 0; }
  /// True only if FINISHPRODUCT would give the product of the counted `factors` as it stands.
  [[nodiscard]] bool all_stay(Rational coefficient, Value factors) const;
  /// True only if it would move the number, without its sign, into the first sum, and nothing else.
  [[nodiscard]] bool only_number_moves(Rational coefficient, Value factors) const;

 private:
  /// Of one side of the fraction bar.
  struct Side {
    std::ptrdiff_t numbers = 0;
    std::ptrdiff_t sums = 0;  ///< And their powers.
    std::ptrdiff_t others = 0;

    [[nodiscard]] bool is_empty() const { return numbers + sums + others == 0; }
    [[nodiscard]] bool moves_by(const Name* control) const;
  };

  static bool stay_out_of_sum(Side above, Side below, bool is_negative, Value factors);
  static bool stay_out_of_reciprocal(Side below, Value top, Value factors);

  Side above_;
  Side below_;
  std::ptrdiff_t sums_ = 0;
  std::ptrdiff_t reciprocals_ = 0;   ///< Of sums.
  std::ptrdiff_t exponentials_ = 0;  ///< Such as 2^N.
  std::ptrdiff_t unusual_ = 0;
};

}  // namespace musimp::algebra
