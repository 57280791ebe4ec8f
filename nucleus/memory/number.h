// Integers of any size. All operands here must be integers.
#pragma once

#include <gmp.h>

#include <cstdint>
#include <string>

#include "memory/trap.h"
#include "memory/value.h"

namespace musimp {

Value integer(std::int64_t n);
Value integer(mpz_srcptr n);

/// An integer as GMP reads it, with no copy made.
class MpzView {
 public:
  explicit MpzView(Value number);
  MpzView(const MpzView&) = delete;
  MpzView& operator=(const MpzView&) = delete;
  ~MpzView() { asm volatile("" : : "r"(number_.identity())); }  // Keeps the limbs alive.
  [[nodiscard]] mpz_srcptr get() const { return view_; }

 private:
  Value number_;
  mp_limb_t limb_ = 0;
  mpz_t view_{};
};

/// An integer for GMP to write.
class Mpz {
 public:
  Mpz() { mpz_init(number_); }
  Mpz(const Mpz&) = delete;
  Mpz& operator=(const Mpz&) = delete;
  ~Mpz() {
    if (epoch_ == abandoned_calls) mpz_clear(number_);
  }
  mpz_ptr get() { return number_; }
  [[nodiscard]] Value value() const { return integer(number_); }

 private:
  mpz_t number_{};
  unsigned epoch_ = abandoned_calls;
};

/// Traps unless a number of this many bits, and the room to compute it, fit the memory limit.
void require_bits(double bits);

int sign(Value n);
int compare_integers(Value a, Value b);
std::size_t bit_length(Value n);

Value negate(Value n);
Value add(Value a, Value b);
Value subtract(Value a, Value b);
Value multiply(Value a, Value b);
/// The quotient that leaves a remainder of at least 0, and that remainder. Both trap on 0.
Value quotient(Value a, Value b);
Value modulo(Value a, Value b);
Value gcd(Value a, Value b);
/// `exponent` is at least 0.
Value power(Value base, Value exponent);

/// With a leading 0 if the first digit is a letter.
std::string format_integer(Value n, int radix);
/// `digits` are all valid in `radix`.
Value parse_integer(const std::string& digits, int radix);

/// The manual's EQ: the same object, or equal integers.
inline bool eq(Value a, Value b) {
  return a == b || (a.is_big() && b.is_big() && compare_integers(a, b) == 0);
}

}  // namespace musimp
