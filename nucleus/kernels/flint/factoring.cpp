// The prime factors of an integer: trial division, then Lenstra's elliptic curves for a fraction of
// the time that the quadratic sieve would take, then the sieve.
#include <algorithm>
#include <cmath>

#include "evaluation/primitive.h"
#include "kernels/flint/flint.h"
#include "kernels/flint/sieve.h"
#include "memory/lists.h"
#include "memory/number.h"

namespace musimp {
namespace {

using IntegerFactors = Owned<fmpz_factor_struct, fmpz_factor_init, fmpz_factor_clear>;

/// Whether a proper divisor is found within `budget`, which is the sum of the curves' bounds.
bool divisor_by_curves(fmpz* divisor, const fmpz* n, double budget) {
  constexpr ulong kSecondStage = 100;
  Random random;
  bool found = false;
  interruptible([&] {
    // Four times the bound calls for 2.5 times the curves, and finds factors 4 digits longer.
    for (ulong curves = 6, bound = 125; !found; curves = curves * 5 / 2, bound *= 4) {
      const double affordable =
          std::min(static_cast<double>(curves), budget / static_cast<double>(bound));
      if (affordable < 1) return;
      budget -= affordable * static_cast<double>(bound);
      found = fmpz_factor_ecm(divisor, static_cast<ulong>(affordable), bound, kSecondStage * bound,
                              random, n) != 0 &&
              fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0;
    }
  });
  return found;
}

/// A proper divisor of a composite number that is no perfect power.
void find_divisor(fmpz* divisor, const fmpz* n) {
  // The sieve's time about doubles with every ten bits.
  const double budget = std::exp2(static_cast<double>(fmpz_bits(n)) / 9.5 - 4.7);
  if (divisor_by_curves(divisor, n, budget) || divisor_by_sieve(divisor, n)) return;
  divisor_by_curves(divisor, n, HUGE_VAL);
}

/// Adds the factors of a power of `n`, which has no small ones.
void split(fmpz_factor_struct* found, const fmpz* n, ulong power) {
  if (fmpz_abs_fits_ui(n) != 0) {
    IntegerFactors small;
    fmpz_factor(small, n);
    return _fmpz_factor_concat(found, small, power);
  }
  check_stack();
  Fmpz part;
  int degree = 0;
  bool is_prime = false;
  interruptible([&] {
    degree = fmpz_is_perfect_power(part, n);
    is_prime = degree <= 1 && fmpz_is_probabprime(n) == 1 && fmpz_is_prime(n) == 1;
  });
  if (is_prime) return _fmpz_factor_append(found, n, power);
  if (degree > 1) return split(found, part, power * degree);
  find_divisor(part, n);
  Fmpz others;
  split(found, part, power * fmpz_remove(others, n, part));
  split(found, others, power);
}

/// Moves small primes from `left` to `found`, for as long as they keep coming.
void divide_by_trial(fmpz_factor_struct* found, fmpz* left) {
  constexpr ulong kPatience = 3000;
  Fmpz prime;
  Owned<n_primes_struct, n_primes_init, n_primes_clear> primes;
  interruptible([&] {
    for (ulong misses = 0; misses < kPatience && fmpz_abs_fits_ui(left) == 0; ++misses) {
      const ulong p = n_primes_next(primes);
      if (fmpz_fdiv_ui(left, p) != 0) continue;
      fmpz_set_ui(prime, p);
      _fmpz_factor_append(found, prime, fmpz_remove(left, left, prime));
      misses = 0;
    }
  });
}

/// The pairs (prime . power) of an integer that is not 0, in no order and perhaps with repeats.
Value prime_factors(Value number) {
  FmpzOf left(number);
  fmpz_abs(left, left);
  IntegerFactors found;
  divide_by_trial(found, left);
  split(found, left, 1);
  ListBuilder pairs;
  for (slong i = 0; i < found->num; ++i) {
    pairs.add(adjoin(from_fmpz(found->p + i), integer(static_cast<slong>(found->exp[i]))));
  }
  return pairs.finish();
}

const PrimitiveTable kTable{function<prime_factors>("INTFACTORS")};

}  // namespace
}  // namespace musimp
