#include "kernels/flint/effort.h"

#include <algorithm>
#include <cmath>

#include "memory/names.h"
#include "memory/number.h"

namespace musimp {
namespace {

Name* const kWork = library_name("WORK");
Name* const kRanOut = library_name("RANOUT");
const Name* const kDeadline = library_name("DEADLINE");
const Name* const kMetered = library_name("METERED");
const Name* const kStepsInUnit = library_name("RINGSTEPS");

/// A step is about one product of two terms. So few are covered by the count of nodes.
constexpr double kFreeSteps = 500000;

/// As the library's SPEND.
void spend(double steps) {
  constexpr double kCountless = 1e15;
  if (steps < kFreeSteps) return;
  const double units =
      std::min(steps / static_cast<double>(kStepsInUnit->value.as_small()), kCountless);
  kWork->value = add(kWork->value, integer(static_cast<std::int64_t>(units)));
  if (kDeadline->value.is_integer() && compare_integers(kDeadline->value, kWork->value) < 0) {
    kRanOut->value = kTrue;
    give_up("The problem takes too much work; a larger #EFFORT allows more");
  }
}

double terms(const Mpoly& a) { return static_cast<double>(a->length); }

/// The length of the largest coefficient, in words of 64 bits on every machine.
double words(const Mpoly& a) {
  return 1 + std::floor(std::abs(static_cast<double>(fmpz_mpoly_max_bits(a))) / 64);
}

std::vector<double> degrees_of(const Ring& ring, const Mpoly& a) {
  Exponents exact(ring.size());
  fmpz_mpoly_degrees_fmpz(exact.all(), a, ring);
  std::vector<double> degrees(ring.size());
  for (slong v = 0; v < ring.size(); ++v) degrees[v] = fmpz_get_d(exact.at(v));
  return degrees;
}

}  // namespace

// The library of an older image has no rate, and is not charged.
bool is_metered() {
  return kMetered->value == kTrue && kWork->value.is_integer() && kStepsInUnit->value.is_small() &&
         kStepsInUnit->value.as_small() > 0;
}

// FLINT takes the cheaper of the sparse way and the dense one.
void charge_product(const Ring& ring, const Mpoly& a, const Mpoly& b) {
  constexpr double kStepsForDenseWord = 10;
  if (!is_metered()) return;
  const double exponent_words = 1 + std::floor(static_cast<double>(ring.size()) / 9);
  const double sparse = terms(a) * terms(b) * (exponent_words + words(a) * words(b) / 8);
  if (sparse < kFreeSteps) return;
  const std::vector<double> left = degrees_of(ring, a);
  const std::vector<double> right = degrees_of(ring, b);
  double dense = kStepsForDenseWord * (words(a) + words(b));
  for (slong v = 0; v < ring.size(); ++v) dense *= left[v] + right[v] + 1;
  spend(std::min(sparse, dense));
}

void charge_power(const Mpoly& base, double bits) {
  if (is_metered()) spend(terms(base) * bits / 64);
}

// It takes an image for each degree of each variable, and for each word.
void charge_gcd(const Ring& ring, const Mpoly& a, double shares) {
  if (!is_metered()) return;
  double images = 0;
  for (const double degree : degrees_of(ring, a)) images += std::min(degree, terms(a));
  spend(shares * terms(a) * images * words(a));
}

}  // namespace musimp
