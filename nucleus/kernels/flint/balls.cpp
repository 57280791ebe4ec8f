// Primitives that give balls: see formula.h. Each works to a given number of decimal digits, and
// gives FALSE where it has no finite ball. The library asks again with more digits.
#include <algorithm>

#include "evaluation/primitive.h"
#include "kernels/flint/formula.h"
#include "memory/lists.h"

namespace musimp {
namespace {

using AcbPoly = Owned<acb_poly_struct, acb_poly_init, acb_poly_clear>;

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

/// Arb's own search allows a fixed number of steps at each precision, but a cluster of roots takes
/// about one step for each bit, and the precision would double without end. Real roots get an
/// imaginary part that is exactly zero.
void separate_roots(acb_ptr roots, const fmpz_poly_t polynomial, slong bits) {
  const slong degree = fmpz_poly_degree(polynomial);
  AcbPoly balls;
  for (slong precision = FLINT_BITS;; precision *= 2) {
    acb_poly_set_fmpz_poly(balls, polynomial, precision);
    acb_srcptr start = precision == FLINT_BITS ? nullptr : roots;
    const slong steps = std::max(precision, 4 * degree);
    const auto sharp = [&](const acb_struct& root) { return acb_rel_accuracy_bits(&root) >= bits; };
    if (acb_poly_find_roots(roots, balls, start, steps, precision) == degree &&
        std::all_of(roots, roots + degree, sharp) &&
        acb_poly_validate_real_roots(roots, balls, precision) != 0) {
      break;
    }
  }
  std::for_each(roots, roots + degree, [](acb_struct& root) {
    if (arb_contains_zero(acb_imagref(&root)) != 0) arb_zero(acb_imagref(&root));
  });
}

bool isolate_integer_roots(acb_ptr roots, Value coefficients, slong bits) {
  FmpzPoly polynomial;
  slong degree = -1;
  for (Value coefficient : elements(coefficients)) {
    fmpz_poly_set_coeff_fmpz(polynomial, ++degree, FmpzOf(coefficient));
  }
  bool simple = false;
  interruptible([&] {
    simple = fmpz_poly_degree(polynomial) == degree && fmpz_poly_is_squarefree(polynomial) != 0;
    if (!simple) return;
    if (static_cast<slong>(arb_fmpz_poly_deflation(polynomial)) == degree) {
      arb_fmpz_poly_complex_roots(roots, polynomial, 0, bits);
    } else {
      separate_roots(roots, polynomial, bits);
    }
  });
  return simple;
}

bool isolate_roots(acb_ptr roots, Value coefficients, slong bits) {
  AcbPoly polynomial;
  Acb ball;
  slong degree = -1;
  for (Value coefficient : elements(coefficients)) {
    Formula::evaluate_constant(ball, coefficient, bits);
    if (acb_is_finite(ball) == 0) return false;
    acb_poly_set_coeff_acb(polynomial, ++degree, ball);
  }
  if (acb_contains_zero(ball) != 0) return false;
  slong isolated = 0;
  interruptible(
      [&] { isolated = acb_poly_find_roots(roots, polynomial, nullptr, degree + bits, bits); });
  return isolated == degree;
}

/// Disjoint balls around all roots of a squarefree polynomial, given the forms of its coefficients
/// in rising order.
Value root_balls(Value coefficients, Value digits) {
  const slong bits = bits_for(digits);
  const auto degree = static_cast<slong>(length(coefficients)) - 1;
  if (degree < 1) return kFalse;
  bool integers = true;
  for (Value coefficient : elements(coefficients)) integers = integers && coefficient.is_integer();
  const AcbArray roots(degree);
  const auto isolate = integers ? isolate_integer_roots : isolate_roots;
  if (!isolate(roots.at(0), coefficients, bits)) return kFalse;
  ListBuilder balls;
  for (slong i = 0; i < degree; ++i) balls.add(write_ball(roots.at(i), digits.as_small()));
  return balls.finish();
}

const PrimitiveTable kTable{
    function<enclose>("ENCLOSE"),
    function<enclose_each>("ENCLOSEEACH"),
    function<quadrature>("QUADRATURE"),
    function<root_balls>("ROOTBALLS"),
};

}  // namespace
}  // namespace musimp
