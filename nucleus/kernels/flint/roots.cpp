// Disjoint balls around all the roots of a polynomial.
//
// secular.cpp finds points near them, and Newton's method adds digits. The proof is that some root
// lies within degree * |p/p'| of any point: if those balls are disjoint, each holds exactly one.
// Should that fail, Arb's own search, which is much slower, takes over.
#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "evaluation/primitive.h"
#include "kernels/flint/formula.h"
#include "kernels/flint/secular.h"
#include "memory/lists.h"

namespace musimp {
namespace {

/// p(x) as q(x^step), with the greatest such step, and what Newton's method needs of q.
class Deflated {
 public:
  /// `exact` tells that the coefficients are exact and the roots distinct.
  Deflated(const acb_poly_struct* p, bool exact);
  /// Disjoint balls around the roots of p, with imaginary parts of 0 where that is proved.
  bool enclose_roots(acb_ptr roots, slong bits) const;

 private:
  void enclose(acb_ptr root, slong bits, slong& lost) const;

  bool exact_;
  slong step_ = 0;
  AcbPoly balls_;
  AcbPoly midpoints_;
  AcbPoly slopes_;
  AcbPoly midpoint_slopes_;
};

bool has_real_coefficients(const acb_poly_struct* polynomial) {
  return _acb_vec_is_real(polynomial->coeffs, polynomial->length) != 0;
}

bool are_disjoint(acb_srcptr balls, slong count) {
  bool disjoint = true;
  interruptible([&] {
    for (slong i = 0; disjoint && i < count; ++i) {
      const auto meets = [&](const acb_struct& other) { return acb_overlaps(balls + i, &other); };
      disjoint = acb_is_finite(balls + i) != 0 && std::none_of(balls, balls + i, meets);
    }
  });
  return disjoint;
}

Deflated::Deflated(const acb_poly_struct* p, bool exact) : exact_(exact) {
  for (slong i = 0; i < p->length; ++i) {
    if (acb_is_zero(p->coeffs + i) == 0) step_ = std::gcd(step_, i);
  }
  Acb midpoint;
  slong bits = FLINT_BITS;
  for (slong i = 0; i < p->length; i += step_) {
    acb_poly_set_coeff_acb(balls_, i / step_, p->coeffs + i);
    acb_get_mid(midpoint, p->coeffs + i);
    acb_poly_set_coeff_acb(midpoints_, i / step_, midpoint);
    bits = std::max(bits, acb_bits(midpoint));
  }
  acb_poly_derivative(slopes_, balls_, bits + FLINT_BITS);
  acb_poly_derivative(midpoint_slopes_, midpoints_, bits + FLINT_BITS);
}

/// Makes `correction` p/p' at a point.
void newton_correction(acb_ptr correction, const acb_poly_struct* p, const acb_poly_struct* slopes,
                       acb_srcptr point, slong bits) {
  Acb slope;
  interruptible([&] {
    acb_poly_evaluate_rectangular(correction, p, point, bits);
    acb_poly_evaluate_rectangular(slope, slopes, point, bits);
    acb_div(correction, correction, slope, bits);
  });
}

/// Turns a point near a root into a ball around it, of so many bits if the coefficients allow.
/// `lost` is raised to the bits that cancel on the way.
void Deflated::enclose(acb_ptr root, slong bits, slong& lost) const {
  constexpr int kMostSteps = 60;
  constexpr slong kMostLost = 1 << 20;
  constexpr slong kGuardBits = 16;
  const slong degree = balls_->length - 1;
  const slong goal = bits + static_cast<slong>(FLINT_BIT_COUNT(degree)) + 4;
  Acb correction;
  Acb next;
  slong aim = std::min<slong>(goal, 4 * FLINT_BITS);
  bool sharp = false;
  for (int steps = 0; steps < kMostSteps; ++steps) {
    newton_correction(correction, midpoints_, midpoint_slopes_, root, aim + lost);
    acb_sub(next, root, correction, aim + lost);
    const slong sharpness = acb_rel_accuracy_bits(next);
    if (sharpness < aim + kGuardBits) {
      lost += sharpness > 0 ? aim + 2 * kGuardBits - sharpness : lost;
      if (lost > kMostLost) break;
      continue;
    }
    const auto known = static_cast<slong>(
        std::min(static_cast<double>(aim), log_size(root) - log_size(correction)));
    sharp = known >= goal;
    if (sharp) break;
    acb_get_mid(root, next);
    aim = std::clamp(4 * known, aim, goal);
  }
  if (!exact_ || !sharp) newton_correction(correction, balls_, slopes_, root, aim + lost);
  Mag radius;
  acb_get_mag(radius, correction);
  mag_mul_ui(radius, radius, degree);
  acb_add_error_mag(root, radius);
}

/// If it is alone in a ball that is its own mirror image, a root of a real polynomial is real.
void mirror(acb_struct& ball) {
  if (arb_contains_zero(&ball.imag) == 0) return;
  Mag reach;
  arb_get_mag(reach, &ball.imag);
  arb_zero(&ball.imag);
  arb_add_error_mag(&ball.imag, reach);
}

void flatten(acb_struct& ball) {
  if (arb_contains_zero(&ball.imag) != 0) arb_zero(&ball.imag);
}

/// All the roots of index `count` of a ball without 0. Those on an axis are exactly on it.
void take_roots(acb_ptr roots, acb_srcptr ball, slong count, slong bits) {
  const slong half_turns = arb_is_negative(acb_realref(ball));
  Acb root;
  Fmpq angle;
  interruptible([&] {
    acb_mul_si(root, ball, 1 - 2 * half_turns, bits);
    acb_root_ui(root, root, count, bits);
    for (slong k = 0; k < count; ++k) {
      fmpq_set_si(angle, 2 * k + half_turns, count);
      arb_sin_cos_pi_fmpq(acb_imagref(roots + k), acb_realref(roots + k), angle, bits);
      acb_mul(roots + k, roots + k, root, bits);
    }
  });
}

bool Deflated::enclose_roots(acb_ptr roots, slong bits) const {
  constexpr slong kGuardBits = 8;
  const slong degree = balls_->length - 1;
  const AcbArray found(degree);
  const std::span balls(found.at(0), degree);
  const std::vector<slong> apart =
      approach_roots(found.at(0), midpoints_, exact_ ? WORD_MAX : bits);
  if (apart.empty()) return false;
  slong lost = FLINT_BITS / 2;
  for (slong i = 0; i < degree; ++i) {
    enclose(found.at(i), std::max(bits, apart[i]) + kGuardBits, lost);
  }
  const bool real = has_real_coefficients(balls_);
  if (real) std::ranges::for_each(balls, mirror);
  if (!are_disjoint(found.at(0), degree)) return false;
  if (real) std::ranges::for_each(balls, flatten);
  if (step_ == 1) {
    _acb_vec_set(roots, found.at(0), degree);
    return true;
  }
  for (slong i = 0; i < degree; ++i) {
    take_roots(roots + i * step_, found.at(i), step_, std::max(bits, apart[i]) + 2 * kGuardBits);
  }
  return are_disjoint(roots, degree * step_);
}

/// Arb's own search allows a fixed number of steps at each precision, but a cluster of roots takes
/// about one step for each bit, and the precision would double without end.
void separate_roots(acb_ptr roots, const acb_poly_struct* polynomial, slong bits) {
  const slong degree = polynomial->length - 1;
  AcbPoly balls;
  interruptible([&] {
    for (slong precision = FLINT_BITS;; precision *= 2) {
      acb_poly_set_round(balls, polynomial, precision);
      acb_srcptr start = precision == FLINT_BITS ? nullptr : roots;
      const slong steps = std::max(precision, 4 * degree);
      const auto sharp = [&](const acb_struct& z) { return acb_rel_accuracy_bits(&z) >= bits; };
      if (acb_poly_find_roots(roots, balls, start, steps, precision) == degree &&
          std::all_of(roots, roots + degree, sharp) &&
          acb_poly_validate_real_roots(roots, balls, precision) != 0) {
        break;
      }
    }
  });
  std::for_each(roots, roots + degree, flatten);
}

bool is_squarefree(Value coefficients) {
  FmpzPoly polynomial;
  slong degree = -1;
  for (Value coefficient : elements(coefficients)) {
    fmpz_poly_set_coeff_fmpz(polynomial, ++degree, FmpzOf(coefficient));
  }
  bool simple = false;
  interruptible([&] { simple = fmpz_poly_is_squarefree(polynomial) != 0; });
  return simple;
}

/// The `roots` start as zeros.
bool isolate_roots(acb_ptr roots, Value coefficients, slong bits) {
  AcbPoly polynomial;
  Acb ball;
  slong degree = -1;
  bool integers = true;
  for (Value coefficient : elements(coefficients)) {
    integers = integers && coefficient.is_integer();
    Formula::evaluate_constant(ball, coefficient, bits);
    if (acb_is_finite(ball) == 0) return false;
    acb_poly_set_coeff_acb(polynomial, ++degree, ball);
  }
  if (acb_contains_zero(ball) != 0 || (integers && !is_squarefree(coefficients))) return false;
  if (first(coefficients) == Value::small(0)) {
    // No search ends at 0, where a ball has no relative accuracy.
    if (degree == 1) return true;
    return second(coefficients) != Value::small(0) &&
           isolate_roots(roots + 1, rest(coefficients), bits) && are_disjoint(roots, degree);
  }
  if (acb_contains_zero(polynomial->coeffs) == 0 &&
      Deflated(polynomial, integers).enclose_roots(roots, bits)) {
    return true;
  }
  slong isolated = degree;
  if (integers) {
    separate_roots(roots, polynomial, bits);
  } else {
    interruptible(
        [&] { isolated = acb_poly_find_roots(roots, polynomial, nullptr, degree + bits, bits); });
  }
  return isolated == degree;
}

/// Disjoint balls around all roots of a squarefree polynomial, given the forms of its coefficients
/// in rising order. With integer coefficients, real roots have an imaginary part of exactly 0.
Value root_balls(Value coefficients, Value digits) {
  const slong bits = bits_for(digits);
  const auto degree = static_cast<slong>(length(coefficients)) - 1;
  if (degree < 1) return kFalse;
  const AcbArray roots(degree);
  if (!isolate_roots(roots.at(0), coefficients, bits)) return kFalse;
  ListBuilder balls;
  for (slong i = 0; i < degree; ++i) balls.add(write_ball(roots.at(i), digits.as_small()));
  return balls.finish();
}

const PrimitiveTable kTable{function<root_balls>("ROOTBALLS")};

}  // namespace
}  // namespace musimp
