// Primitives of number theory. The library checks what a user gives them.
#include <cmath>

#include "evaluation/primitive.h"
#include "kernels/flint/flint.h"
#include "memory/lists.h"
#include "memory/number.h"

// After flint.h, which puts GMP first.
#include <flint/arith.h>

namespace musimp {
namespace {

/// Proofs of primality take about a second at this size.
constexpr flint_bitcnt_t kLargestProved = 700;

bool is_prime(Value number) {
  const FmpzOf n(number);
  if (fmpz_cmp_ui(n, 2) < 0) return false;
  int prime = 0;
  interruptible(
      [&] { prime = fmpz_bits(n) <= kLargestProved ? fmpz_is_prime(n) : fmpz_is_probabprime(n); });
  return prime == 1;
}

/// The least number above this one that passes the test of Baillie, Pomerance, Selfridge and
/// Wagstaff, as every prime does.
Value next_probable_prime(Value number) {
  const FmpzOf n(number);
  Fmpz next;
  interruptible([&] { fmpz_nextprime(next, n, 0); });
  return from_fmpz(next);
}

Value power_modulo(Value base, Value exponent, Value modulus) {
  const FmpzOf b(base);
  const FmpzOf e(exponent);
  const FmpzOf m(modulus);
  if (fmpz_sgn(e) < 0 || fmpz_sgn(m) <= 0) return kFalse;
  Fmpz result;
  interruptible([&] { fmpz_powm(result, b, e, m); });
  return from_fmpz(result);
}

/// FALSE if there is none.
Value inverse_modulo(Value number, Value modulus) {
  const FmpzOf n(number);
  const FmpzOf m(modulus);
  if (fmpz_sgn(m) <= 0) return kFalse;
  if (fmpz_is_one(m) != 0) return Value::small(0);
  Fmpz result;
  int exists = 0;
  interruptible([&] { exists = fmpz_invmod(result, n, m); });
  return exists != 0 ? from_fmpz(result) : kFalse;
}

/// For 0 <= k <= n.
Value binomial(Value top, Value bottom) {
  const FmpzOf n(top);
  const FmpzOf k(bottom);
  if (fmpz_sgn(k) < 0 || fmpz_cmp(k, n) > 0) return kFalse;
  if (fmpz_is_zero(k) != 0) return Value::small(1);
  require_bits(fmpz_get_d(k) * (fmpz_dlog(n) - fmpz_dlog(k) + 1) / std::log(2.0));
  const MpzView view(top);
  Mpz large;
  interruptible([&] {
    if (fmpz_abs_fits_ui(n) != 0) {
      mpz_bin_uiui(large.get(), fmpz_get_ui(n), fmpz_get_ui(k));
    } else {
      mpz_bin_ui(large.get(), view.get(), fmpz_get_ui(k));
    }
  });
  return large.value();
}

/// (numerator . denominator).
Value bernoulli_number(Value index) {
  const FmpzOf n(index);
  if (fmpz_sgn(n) < 0) return kFalse;
  require_bits(fmpz_get_d(n) * static_cast<double>(fmpz_bits(n)));
  Fmpq result;
  interruptible([&] { bernoulli_fmpq_ui(result, fmpz_get_ui(n)); });
  return adjoin(from_fmpz(&result->num), from_fmpz(&result->den));
}

Value partition_count(Value number) {
  const FmpzOf n(number);
  if (fmpz_sgn(n) < 0 || fmpz_abs_fits_ui(n) == 0) return kFalse;
  require_bits(4 * std::sqrt(fmpz_get_d(n)));
  Fmpz result;
  interruptible([&] { arith_number_of_partitions(result, fmpz_get_ui(n)); });
  return from_fmpz(result);
}

/// Whether two long integers are one object, where EQ asks only whether they are equal.
bool is_same_object(Value a, Value b) { return a == b; }

template <auto Operation>
Value bitwise(Value a, Value b) {
  Fmpz result;
  Operation(result, FmpzOf(a), FmpzOf(b));
  return from_fmpz(result);
}

const PrimitiveTable kTable{
    function<is_prime>("INTISPRIME"),           function<next_probable_prime>("INTNEXTPRIME"),
    function<power_modulo>("INTPOWERMOD"),      function<inverse_modulo>("INTINVMOD"),
    function<binomial>("INTBINOMIAL"),          function<bernoulli_number>("INTBERNOULLI"),
    function<bitwise<fmpz_and>>("INTAND"),      function<bitwise<fmpz_or>>("INTOR"),
    function<bitwise<fmpz_xor>>("INTXOR"),      function<is_same_object>("INTIDENTICAL"),
    function<partition_count>("INTPARTITIONS"),
};

}  // namespace
}  // namespace musimp
