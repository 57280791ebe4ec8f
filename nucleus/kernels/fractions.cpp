// Rational arithmetic, for arith/numbers.mus.
#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "memory/names.h"

namespace musimp::algebra {

const Value kSum{intern("+")};
const Value kProduct{intern("*")};
const Value kPower{intern("^")};
const Value kI{intern("#I")};

namespace {

using Operation = void (*)(mpq_ptr, mpq_srcptr, mpq_srcptr);

bool is_small(Rational a) { return Value::both_small(a.top, a.bottom); }

Rational by_gmp(Operation operation, Rational a, Rational b) {
  require_bits(static_cast<double>(bit_length(a.top) + bit_length(a.bottom) + bit_length(b.top) +
                                   bit_length(b.bottom)));
  const MpzView a_top(a.top);
  const MpzView a_bottom(a.bottom);
  const MpzView b_top(b.top);
  const MpzView b_bottom(b.bottom);
  const __mpq_struct left{*a_top.get(), *a_bottom.get()};
  const __mpq_struct right{*b_top.get(), *b_bottom.get()};
  Mpz top;
  Mpz bottom;
  interruptible([&] {
    __mpq_struct result{*top.get(), *bottom.get()};
    operation(&result, &left, &right);
    *top.get() = *mpq_numref(&result);
    *bottom.get() = *mpq_denref(&result);
  });
  // In a long sum the denominator seldom changes, and need not be copied.
  const bool same = mpz_cmp(bottom.get(), a_bottom.get()) == 0;
  return {top.value(), same ? a.bottom : bottom.value()};
}

Rational cancelled(Rational a) {
  const Value common = a.top == kOne || a.bottom == kOne ? kOne : gcd(a.top, a.bottom);
  return common == kOne ? a : Rational{quotient(a.top, common), quotient(a.bottom, common)};
}

/// Makes no copy of a long integer.
Value times(Value a, Value b) { return a == kOne ? b : b == kOne ? a : multiply(a, b); }

Value number_value(Rational a) { return a.top == kZero ? kZero : make_term(a); }

/// Traps unless a result of so many bytes could fit in memory.
void require_space(Value bytes) {
  if (!bytes.is_integer()) fail("REQUIRESPACE needs an integer");
  if (compare_integers(bytes, integer(static_cast<std::int64_t>(memory_limit()))) > 0) {
    fail_too_large("NODE");
  }
}

const PrimitiveTable kTable{
    function<require_space>("REQUIRESPACE"),
};

}  // namespace

Rational operator+(Rational a, Rational b) {
  if (a.bottom == kOne && b.bottom == kOne) return {add(a.top, b.top), kOne};
  if (!is_small(a) || !is_small(b)) return by_gmp(mpq_add, a, b);
  return cancelled(
      {add(multiply(a.top, b.bottom), multiply(b.top, a.bottom)), multiply(a.bottom, b.bottom)});
}

Rational operator*(Rational a, Rational b) {
  if (a.top == kOne && a.bottom == kOne) return b;
  if (b.top == kOne && b.bottom == kOne) return a;
  if (a.bottom == kOne && b.bottom == kOne) return {multiply(a.top, b.top), kOne};
  if (!is_small(a) && !is_small(b)) return by_gmp(mpq_mul, a, b);
  if (a.top == kZero || b.top == kZero) return {kZero, kOne};
  if (is_small(a) && is_small(b))
    return cancelled({multiply(a.top, b.top), multiply(a.bottom, b.bottom)});
  const Rational left = cancelled({a.top, b.bottom});
  const Rational right = cancelled({b.top, a.bottom});
  return {times(left.top, right.top), times(left.bottom, right.bottom)};
}

Value add_numbers(Value a, Value b) {
  const Term left(a);
  const Term right(b);
  if (!left.is_number() || !right.is_number()) return kFalse;
  return number_value(left.coefficient() + right.coefficient());
}

Value multiply_numbers(Value a, Value b) {
  const Term left(a);
  const Term right(b);
  if (!left.is_number() || !right.is_number()) return kFalse;
  return number_value(left.coefficient() * right.coefficient());
}

int compare_rationals(Rational a, Rational b) {
  if (a.bottom == b.bottom) return compare_integers(a.top, b.top);
  return compare_integers(multiply(a.top, b.bottom), multiply(b.top, a.bottom));
}

Value make_term(Rational coefficient, Value factors) {
  if (coefficient.bottom != kOne) {
    factors = adjoin(make_power(coefficient.bottom, kMinusOne), factors);
  }
  if (coefficient.top != kOne || factors.is_atom()) factors = adjoin(coefficient.top, factors);
  return rest(factors).is_atom() ? first(factors) : adjoin(kProduct, factors);
}

}  // namespace musimp::algebra
