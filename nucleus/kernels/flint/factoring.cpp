// The prime factors of an integer.
//
// FLINT's quadratic sieve keeps its relations in a file, and crashes if it cannot. Where there is
// no place for that, elliptic curves do all the work: as surely, but slower for two large factors.
#include "evaluation/primitive.h"
#include "kernels/flint/flint.h"
#include "memory/host.h"
#include "memory/lists.h"
#include "memory/number.h"

namespace musimp {
namespace {

using IntegerFactors = Owned<fmpz_factor_struct, fmpz_factor_init, fmpz_factor_clear>;

/// A proper divisor of a composite number that is no perfect power, by Lenstra's method.
void find_divisor(fmpz* divisor, const fmpz* n) {
  constexpr ulong kSecondStage = 100;
  Random random;
  interruptible([&] {
    // Four times the bound calls for about twice the curves, and finds factors 3 digits longer.
    for (ulong curves = 8, bound = 250;; curves *= 2, bound *= 4) {
      const int found = fmpz_factor_ecm(divisor, curves, bound, kSecondStage * bound, random, n);
      if (found != 0 && fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0) return;
    }
  });
}

/// Adds the factors of a power of `n`, which has no small ones.
void split(fmpz_factor_struct* found, const fmpz* n, ulong power) {
  if (fmpz_is_one(n) != 0) return;
  Fmpz part;
  int degree = 0;
  bool is_prime = false;
  interruptible([&] {
    is_prime = fmpz_is_prime(n) == 1;
    if (!is_prime) degree = fmpz_is_perfect_power(part, n);
  });
  if (is_prime) return _fmpz_factor_append(found, n, power);
  if (degree > 1) return split(found, part, power * degree);
  if (fmpz_abs_fits_ui(n) != 0) {
    IntegerFactors small;
    fmpz_factor(small, n);
    return _fmpz_factor_concat(found, small, power);
  }
  find_divisor(part, n);
  Fmpz others;
  split(found, part, power * fmpz_remove(others, n, part));
  split(found, others, power);
}

void factor_without_sieve(fmpz_factor_struct* found, const fmpz* n) {
  constexpr ulong kTrialLimit = 1 << 15;
  Fmpz left;
  Fmpz prime;
  fmpz_abs(left, n);
  interruptible([&] {
    for (ulong p = 2; p < kTrialLimit; p = n_nextprime(p, 1)) {
      fmpz_set_ui(prime, p);
      if (const slong power = fmpz_remove(left, left, prime))
        _fmpz_factor_append(found, prime, power);
    }
  });
  split(found, left, 1);
}

/// The pairs (prime . power) of an integer that is not 0, in no order and perhaps with repeats.
Value prime_factors(Value number) {
  const FmpzOf n(number);
  IntegerFactors found;
  const auto sieve = [&] { interruptible([&] { fmpz_factor(found, n); }); };
  if (fmpz_abs_fits_ui(n) != 0) {
    fmpz_factor(found, n);
  } else if (!host().in_scratch_folder(kSieveFiles, sieve)) {
    factor_without_sieve(found, n);
  }
  ListBuilder pairs;
  for (slong i = 0; i < found->num; ++i) {
    pairs.add(adjoin(from_fmpz(found->p + i), integer(static_cast<slong>(found->exp[i]))));
  }
  return pairs.finish();
}

const PrimitiveTable kTable{function<prime_factors>("INTFACTORS")};

}  // namespace
}  // namespace musimp
