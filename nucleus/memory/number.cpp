#include "memory/number.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <utility>

#include "memory/heap.h"

namespace musimp {
namespace {

static_assert(sizeof(mp_limb_t) == sizeof(std::int64_t), "A small integer must fit one limb");

using Operation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

std::size_t limb_count(Value n) { return n.is_big() ? std::abs(n.as_big()->size) : 1; }

Value by_gmp(Operation operation, Value a, Value b) {
  constexpr std::size_t kQuickLimbs = 2000;
  const MpzView left(a);
  const MpzView right(b);
  if (limb_count(a) + limb_count(b) <= kQuickLimbs) {
    // No result is longer than this, so GMP never moves it.
    std::array<mp_limb_t, kQuickLimbs + 2> limbs;
    __mpz_struct result{static_cast<int>(limbs.size()), 0, limbs.data()};
    operation(&result, left.get(), right.get());
    return integer(&result);
  }
  Mpz result;
  interruptible([&] { operation(result.get(), left.get(), right.get()); });
  return result.value();
}

bool is_power_of_two(Value n) {
  return sign(n) > 0 && mpz_scan1(MpzView(n).get(), 0) + 1 == bit_length(n);
}

/// Divides by a power of two.
template <auto Shift>
void by_shifting(mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
  Shift(result, a, mpz_scan1(b, 0));
}

/// Written straight into the heap. `b` is not 0.
Value times_small(Value a, Value b) {
  auto count = static_cast<mp_size_t>(limb_count(a));
  if (count == 1) return by_gmp(mpz_mul, a, b);  // The product may be small.
  auto* big = new (allocate_bytes(sizeof(Big) + (count + 1) * sizeof(mp_limb_t))) Big{};
  big->limbs()[count] =
      mpn_mul_1(big->limbs(), MpzView(a).get()->_mp_d, count, std::abs(b.as_small()));
  if (big->limbs()[count] != 0) ++count;
  big->size = sign(a) == sign(b) ? count : -count;
  return Value(big);
}

}  // namespace

Value integer(std::int64_t n) {
  if (Value::fits_small(n)) return Value::small(n);
  Mpz big;
  mpz_set_si(big.get(), n);
  return big.value();
}

Value integer(mpz_srcptr n) {
  if (mpz_size(n) <= 1 && mpz_fits_slong_p(n) != 0 && Value::fits_small(mpz_get_si(n))) {
    return Value::small(mpz_get_si(n));
  }
  const std::size_t bytes = mpz_size(n) * sizeof(mp_limb_t);
  auto* big = new (allocate_bytes(sizeof(Big) + bytes)) Big{n->_mp_size};
  std::memcpy(big->limbs(), mpz_limbs_read(n), bytes);
  return Value(big);
}

MpzView::MpzView(Value number) : number_(number) {
  if (number.is_big()) {
    view_[0] = {0, static_cast<int>(number.as_big()->size), number.as_big()->limbs()};
  } else {
    limb_ = static_cast<mp_limb_t>(std::abs(number.as_small()));
    view_[0] = {0, sign(number), &limb_};
  }
}

void require_bits(double bits) {
  // GMP's products need several times their size, and its lengths are ints.
  constexpr double kMostBits = 6e10;
  if (!(bits <= std::min(static_cast<double>(memory_limit()), kMostBits))) fail_too_large();
}

int sign(Value n) {
  const std::int64_t size = n.is_big() ? n.as_big()->size : n.as_small();
  return static_cast<int>(size > 0) - static_cast<int>(size < 0);
}

int compare_integers(Value a, Value b) {
  if (Value::both_small(a, b)) return a == b ? 0 : Value::small_less(a, b) ? -1 : 1;
  return std::clamp(mpz_cmp(MpzView(a).get(), MpzView(b).get()), -1, 1);
}

std::size_t bit_length(Value n) {
  if (n.is_big()) return mpz_sizeinbase(MpzView(n).get(), 2);
  return std::bit_width(static_cast<std::uint64_t>(std::abs(n.as_small())));
}

Value negate(Value n) { return subtract(Value::small(0), n); }

Value add(Value a, Value b) {
  Value sum;
  return Value::add_small(a, b, sum) ? sum : by_gmp(mpz_add, a, b);
}

Value subtract(Value a, Value b) {
  Value difference;
  return Value::subtract_small(a, b, difference) ? difference : by_gmp(mpz_sub, a, b);
}

Value multiply(Value a, Value b) {
  Value product;
  if (Value::multiply_small(a, b, product)) return product;
  require_bits(static_cast<double>(limb_count(a) + limb_count(b)) * GMP_LIMB_BITS);
  if (a.is_small()) std::swap(a, b);
  return a.is_big() && b.is_small() && sign(b) != 0 ? times_small(a, b) : by_gmp(mpz_mul, a, b);
}

Value quotient(Value a, Value b) {
  if (sign(b) == 0) fail_zero_divide();
  if (Value::both_small(a, b)) {
    return integer((a.as_small() - modulo(a, b).as_small()) / b.as_small());
  }
  if (is_power_of_two(b)) return by_gmp(by_shifting<mpz_fdiv_q_2exp>, a, b);
  return by_gmp(sign(b) > 0 ? mpz_fdiv_q : mpz_cdiv_q, a, b);
}

Value modulo(Value a, Value b) {
  if (sign(b) == 0) fail_zero_divide();
  if (!Value::both_small(a, b)) {
    return by_gmp(is_power_of_two(b) ? by_shifting<mpz_fdiv_r_2exp> : mpz_mod, a, b);
  }
  const std::int64_t remainder = a.as_small() % b.as_small();
  return Value::small(remainder < 0 ? remainder + std::abs(b.as_small()) : remainder);
}

Value gcd(Value a, Value b) {
  if (Value::both_small(a, b)) return integer(std::gcd(a.as_small(), b.as_small()));
  return by_gmp(mpz_gcd, a, b);
}

Value power(Value base, Value exponent) {
  if (sign(exponent) == 0) return Value::small(1);
  if (bit_length(base) <= 1) {
    return sign(modulo(exponent, Value::small(2))) == 0 ? multiply(base, base) : base;
  }
  if (exponent.is_big()) fail_too_large();
  constexpr std::int64_t kSmallBits = 62;
  if (exponent.as_small() < kSmallBits) {
    Value product = Value::small(1);
    std::int64_t count = exponent.as_small();
    while (count > 0 && Value::multiply_small(product, base, product)) --count;
    if (count == 0) return product;
  }
  const MpzView view(base);
  long scale = 0;
  const double mantissa = std::abs(mpz_get_d_2exp(&scale, view.get()));
  const double bits =
      (std::log2(mantissa) + static_cast<double>(scale)) * static_cast<double>(exponent.as_small());
  require_bits(bits);
  Mpz result;
  interruptible([&] { mpz_pow_ui(result.get(), view.get(), exponent.as_small()); });
  return result.value();
}

std::string format_integer(Value n, int radix) {
  if (n.is_small() && radix == 10) return std::to_string(n.as_small());
  const MpzView view(n);
  std::string text(mpz_sizeinbase(view.get(), radix) + 2, '\0');
  interruptible([&] { mpz_get_str(text.data(), -radix, view.get()); });
  text.resize(std::strlen(text.c_str()));
  const std::size_t lead = sign(n) < 0 ? 1 : 0;
  if (std::isalpha(text[lead]) != 0) text.insert(lead, 1, '0');
  return text;
}

Value parse_integer(const std::string& digits, int radix) {
  std::int64_t n = 0;
  if (std::from_chars(digits.data(), digits.data() + digits.size(), n, radix).ec == std::errc()) {
    return integer(n);
  }
  Mpz big;
  interruptible([&] { mpz_set_str(big.get(), digits.c_str(), radix); });
  return big.value();
}

}  // namespace musimp
