// Roots of small positive fractions, for arith/roots.mus.
#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "evaluation/primitive.h"
#include "kernels/expression.h"

namespace musimp::algebra {
namespace {

/// An integer to the power `share` / the index of the root.
struct Surd {
  std::int64_t radicand;
  std::int64_t share;
};

/// Gathers a product of powers of primes, all under one index.
class Surds {
 public:
  explicit Surds(std::int64_t index) : index_(index) {}

  /// Multiplies by n^(share/index). False if that takes trial divisors beyond the limit.
  bool take(std::uint32_t n, std::int64_t share, std::int64_t limit) {
    for (std::uint32_t divisor = 2; divisor * divisor <= n; divisor += 1 + divisor % 2) {
      if (divisor > limit) return false;
      std::int64_t count = 0;
      for (; n % divisor == 0; n /= divisor) ++count;
      if (count > 0) take_prime(divisor, count * share);
    }
    if (n > 1) take_prime(n, share);
    return true;
  }

  Value product() {
    std::ranges::sort(surds_, std::ranges::greater(), &Surd::radicand);
    Value factors = kFalse;
    for (const auto [radicand, share] : surds_) {
      const std::int64_t common = std::gcd(share, index_);
      const Value exponent = make_term({integer(share / common), integer(index_ / common)});
      factors = adjoin(list({kPower, integer(radicand), exponent}), factors);
    }
    return make_term(coefficient_, factors);
  }

 private:
  void take_prime(std::int64_t prime, std::int64_t share) {
    const std::int64_t left = (share % index_ + index_) % index_;
    if (const std::int64_t whole = (share - left) / index_; whole != 0) {
      Value& side = whole > 0 ? coefficient_.top : coefficient_.bottom;
      side = multiply(side, power(integer(prime), integer(std::abs(whole))));
    }
    if (left == 0) return;
    const auto like = std::ranges::find(surds_, left, &Surd::share);
    if (like == surds_.end()) return surds_.push_back({prime, left});
    like->radicand *= prime;
  }

  std::int64_t index_;
  Rational coefficient_;
  std::vector<Surd> surds_;
};

/// What ROOTOFNUMBER gives, or FALSE.
Value quick_root(Value base, Value exponent, Value divisor_limit) {
  const auto is_modest = [](Value n) { return bit_length(n) < 32; };
  const auto [top, bottom] = Term(base).coefficient();
  const auto [share, index] = Term(exponent).coefficient();
  if (!Term(base).is_number() || !Term(exponent).is_number() || sign(top) <= 0 ||
      !divisor_limit.is_small() ||
      !std::ranges::all_of(std::array{top, bottom, share, index}, is_modest) ||
      gcd(top, bottom) != kOne) {
    return kFalse;
  }
  Surds surds(index.as_small());
  const bool split = surds.take(top.as_small(), share.as_small(), divisor_limit.as_small()) &&
                     surds.take(bottom.as_small(), -share.as_small(), divisor_limit.as_small());
  return split ? surds.product() : kFalse;
}

const PrimitiveTable kTable{function<quick_root>("QUICKROOT")};

}  // namespace
}  // namespace musimp::algebra
