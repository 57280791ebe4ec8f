// Primitives that give balls: see formula.h. Each works to a given number of decimal digits, and
// gives FALSE where it has no finite ball. The library asks again with more digits.
#include <algorithm>
#include <array>
#include <cmath>

#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "kernels/flint/formula.h"
#include "memory/lists.h"
#include "memory/names.h"

namespace musimp {
namespace {

using algebra::kPower;
using algebra::kProduct;
using algebra::kSum;
const std::array kConstants{Value{intern("#PI")}, Value{intern("#E")}, Value{intern("#I")},
                            Value{intern("#GAMMA")}};

/// The value of a form. If there is a `point`, the variable stands for that.
Value enclose(Value form, Value digits, Value variable, Value point) {
  const slong bits = bits_for(digits);
  Acb result;
  if (point == kFalse) {
    Formula::evaluate_constant(result, form, bits);
  } else {
    Acb at;
    Formula::evaluate_constant(at, point, bits);
    const Formula formula(form, variable, bits);
    interruptible([&] { formula.evaluate(result, at, Demand::kValue); });
  }
  return write_ball(result, digits.as_small());
}

/// The list of its values at a list of points.
Value enclose_each(Value form, Value digits, Value variable, Value points) {
  const slong bits = bits_for(digits);
  const Formula formula(form, variable, bits);
  Acb at;
  Acb result;
  ListBuilder balls;
  for (const Value point : elements(points)) {
    Formula::evaluate_constant(at, point, bits);
    interruptible([&] { formula.evaluate(result, at, Demand::kValue); });
    balls.add(write_ball(result, digits.as_small()));
  }
  return balls.finish();
}

int integrand(acb_ptr result, const acb_t point, void* formula, slong order, slong /*bits*/) {
  static_cast<const Formula*>(formula)->evaluate(result, point,
                                                 order == 0 ? Demand::kOnPath : Demand::kAnalytic);
  return 0;
}

/// The integral over a real `range` (from to), by Petras's adaptive Gauss-Legendre rule with proved
/// error bounds. It aims at the digits or at the absolute `tolerance`, whichever is easier, and
/// gives FALSE if that takes more than `budget` values of the form.
Value quadrature(Value form, Value variable, Value range, Value digits, Value tolerance,
                 Value budget) {
  constexpr slong kGuardBits = 40;
  const slong goal = bits_for(digits);
  const slong bits = goal + kGuardBits;
  Acb from;
  Acb to;
  Acb result;
  Mag absolute;
  Formula::evaluate_constant(from, first(range), bits);
  Formula::evaluate_constant(to, second(range), bits);
  Formula::evaluate_constant(result, tolerance, bits);
  acb_get_mag(absolute, result);
  Formula formula(form, variable, bits);
  acb_calc_integrate_opt_t options;
  acb_calc_integrate_opt_init(options);
  options->eval_limit = options->depth_limit = small_between(budget, 1, WORD(1) << 40);
  options->use_heap = 1;
  int status = 0;
  interruptible([&] {
    status =
        acb_calc_integrate(result, integrand, &formula, from, to, goal, absolute, options, bits);
  });
  return status == ARB_CALC_SUCCESS ? write_ball(result, digits.as_small()) : kFalse;
}

/// Whether an expression is a form as it stands. `heads` has the number of operands that each
/// function takes, or TRUE for any.
bool is_constant_form(Value expr, const Name* heads) {
  if (expr.is_atom()) return expr.is_integer() || std::ranges::count(kConstants, expr) > 0;
  check_stack();
  if (is_natural_logarithm(expr)) return is_constant_form(second(expr), heads);
  std::int64_t count = 0;
  for (Value operand : elements(rest(expr))) {
    if (!is_constant_form(operand, heads)) return false;
    ++count;
  }
  const Value head = first(expr);
  if (head == kPower) return count == 2;
  const Value wanted = head == kSum || head == kProduct ? kTrue : get(heads, head);
  return wanted == kTrue ? count > 0 : wanted == Value::small(count);
}

/// The power of ten of the first digit, or one less if the number is near such a power.
slong leading_place(const arf_struct* number) {
  constexpr double kDoubt = 1e-9;
  const slong exponent = arf_abs_bound_lt_2exp_si(number);
  Mag fraction;
  arf_get_mag_lower(fraction, number);
  mag_mul_2exp_si(fraction, fraction, -exponent);
  const double bits = std::log2(mag_get_d(fraction)) + static_cast<double>(exponent);
  return static_cast<slong>(std::floor(bits * std::log10(2.0) - kDoubt));
}

/// (mantissa . exponent), to which every number in the part rounds. FALSE if they differ, or if the
/// part holds a tie or a shorter decimal, for only algebra can tell whether that is its value.
Value rounded_part(arb_srcptr part, slong digits, slong bits) {
  constexpr slong kLargestExponent = 1 << 16;
  if (arb_is_zero(part) != 0) return adjoin(Value::small(0), Value::small(0));
  if (arb_rel_accuracy_bits(part) < 3 * digits ||
      std::abs(arf_abs_bound_lt_2exp_si(arb_midref(part))) > kLargestExponent) {
    return kFalse;
  }
  const slong exponent = leading_place(arb_midref(part)) + 1 - digits;
  Arb scaled;
  Fmpz mantissa;
  Fmpz limit;
  Fmpz least;
  interruptible([&] {
    arb_ui_pow_ui(scaled, 10, std::abs(exponent), bits);
    (exponent < 0 ? arb_mul : arb_div)(scaled, part, scaled, bits);
    arf_get_fmpz(mantissa, &scaled->mid, ARF_RND_NEAR);
    arb_sub_fmpz(scaled, scaled, mantissa, bits);
    fmpz_set_ui(least, 10);
    fmpz_pow_ui(least, least, digits - 1);
    fmpz_mul_ui(limit, least, 10);
  });
  // Just below a power of ten the digits are finer.
  const int side = fmpz_cmpabs(mantissa, least);
  const auto is_beyond = fmpz_sgn(mantissa) > 0 ? arb_is_positive : arb_is_negative;
  if (side < 0 || (side == 0 && is_beyond(scaled) == 0) || fmpz_cmpabs(mantissa, limit) >= 0) {
    return kFalse;
  }
  if (arb_contains_zero(scaled) != 0 && fmpz_fdiv_ui(mantissa, 10) == 0) return kFalse;
  Mag distance;
  arb_get_mag(distance, scaled);
  if (mag_cmp_2exp_si(distance, -1) >= 0) return kFalse;
  return adjoin(from_fmpz(mantissa), Value::small(exponent));
}

/// The rounded (real imaginary) of a form, if one ball leaves no doubt. With `heads` it is a first
/// attempt, on any expression, and ten digits then take a single word.
Value rounded_value(Value expr, Value digits, Value heads) {
  const bool is_first = heads != kFalse;
  if (is_first && !(heads.is_name() && is_constant_form(expr, heads.as_name()))) return kFalse;
  const slong bits = bits_for(digits) + (is_first ? 11 : FLINT_BITS);
  Acb ball;
  Formula::evaluate_constant(ball, expr, bits);
  if (acb_is_finite(ball) == 0) return kFalse;
  const Value real = rounded_part(&ball->real, digits.as_small(), bits);
  if (real == kFalse) return kFalse;
  const Value imaginary = rounded_part(&ball->imag, digits.as_small(), bits);
  return imaginary == kFalse ? kFalse : list({real, imaginary});
}

const PrimitiveTable kTable{
    function<enclose>("ENCLOSE"),
    function<enclose_each>("ENCLOSEEACH"),
    function<quadrature>("QUADRATURE"),
    function<rounded_value>("ROUNDEDFORM"),
};

}  // namespace
}  // namespace musimp
