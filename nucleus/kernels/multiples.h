// Keys that are equal wherever the searches of algebra/multiples.mus could succeed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "kernels/expression.h"

namespace musimp::algebra {

/// A multiset that tells whether it has some key twice.
class Repeats {
 public:
  /// `by` is 1, or -1 for a key that is there.
  void count(std::uint64_t key, int by);
  [[nodiscard]] bool any() const { return repeats_ != 0; }

 private:
  std::vector<std::uint64_t> sorted_;
  std::ptrdiff_t repeats_ = 0;
};

/// The loose terms of a sum, which are counted in and out.
class Primitives {
 public:
  void count(Value term, int by);
  /// False only if no two of them are alike once they are primitive.
  [[nodiscard]] bool may_have_multiples() const { return bare_sums_ != 0 || factors_.any(); }

 private:
  Repeats factors_;
  std::ptrdiff_t bare_sums_ = 0;
};

/// The sums among the bases of a product, by what multiplying with a monomial leaves as it is.
/// Each key is finer than the one before, and holds for fewer sums.
class Outlines {
 public:
  void count(Value sum, int by);
  /// False only if no two of them are proportional.
  [[nodiscard]] bool may_be_proportional() const {
    return lengths_.any() && (algebraic_ != 0 || sizes_.any()) && (ruled_ != 0 || spacings_.any());
  }

 private:
  Repeats lengths_;
  Repeats sizes_;     ///< With the balance of signs, and the least coefficient over the greatest.
  Repeats spacings_;  ///< With the differences between the exponents of the terms too.
  std::ptrdiff_t algebraic_ = 0;  ///< Sums in which a factor may change a coefficient.
  std::ptrdiff_t ruled_ = 0;      ///< Those, and sums in which a rule may change an exponent.
};

/// False only if no two of the sums among the bases of `factors` are proportional.
bool may_be_proportional(Value factors);

}  // namespace musimp::algebra
