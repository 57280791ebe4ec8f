// Operations run inside `interruptible`, so their temporaries are Arb's bare types.
#include "kernels/flint/functions.h"

#include <algorithm>
#include <array>

namespace musimp {
namespace {

int analytic(const Call& call) { return call.demand == Demand::kAnalytic ? 1 : 0; }
bool is_real(acb_srcptr z) { return acb_is_real(z) != 0; }

/// Whether |part| < 1 throughout.
bool is_within_one(arb_srcptr part) {
  mag_t bound;
  mag_init(bound);
  arb_get_mag(bound, part);
  const bool within = mag_cmp_2exp_si(bound, 0) < 0;
  mag_clear(bound);
  return within;
}

// Branch cuts: whether a ball may meet one.

bool no_cut(acb_srcptr /*z*/) { return false; }

bool negative_axis(acb_srcptr z) {
  return arb_contains_zero(acb_imagref(z)) != 0 && arb_is_positive(acb_realref(z)) == 0;
}

bool real_beyond_one(acb_srcptr z) {
  return arb_contains_zero(acb_imagref(z)) != 0 && !is_within_one(acb_realref(z));
}

bool imaginary_beyond_one(acb_srcptr z) {
  return arb_contains_zero(acb_realref(z)) != 0 && !is_within_one(acb_imagref(z));
}

bool real_below_one(acb_srcptr z) {
  acb_t shifted;
  acb_init(shifted);
  acb_sub_ui(shifted, z, 1, MAG_BITS);
  const bool meets = negative_axis(shifted);
  acb_clear(shifted);
  return meets;
}

template <auto Function, auto Cut = no_cut>
void unary(const Call& call) {
  if (call.demand == Demand::kAnalytic && Cut(call.x)) return acb_indeterminate(call.result);
  Function(call.result, call.x, call.bits);
}

template <auto Function>
void binary(const Call& call) {
  Function(call.result, call.x, call.y, call.bits);
}

template <auto Function>
void real_constant(const Call& call) {
  Function(acb_realref(call.result), call.bits);
}

void imaginary_unit(const Call& call) { acb_onei(call.result); }

// Functions that are nowhere analytic. `Continued` is the continuation from the real line.

template <auto Exact, auto Continued>
void piecewise(const Call& call) {
  if (call.demand == Demand::kAnalytic || (is_real(call.x) && is_real(call.y))) {
    Continued(call);
  } else if (call.demand == Demand::kValue) {
    Exact(call);
  } else {
    acb_indeterminate(call.result);
  }
}

template <auto Function>
void continued(const Call& call) {
  Function(call.result, call.x, analytic(call), call.bits);
}

template <auto Function>
void continued_pair(const Call& call) {
  Function(call.result, call.x, call.y, analytic(call), call.bits);
}

template <auto Function>
void real_valued(const Call& call) {
  Function(acb_realref(call.result), call.x, call.bits);
  arb_zero(acb_imagref(call.result));
}

void undefined(const Call& call) { acb_indeterminate(call.result); }
void same(const Call& call) { acb_set(call.result, call.x); }
void zero(const Call& call) { acb_zero(call.result); }
void conjugate(const Call& call) { acb_conj(call.result, call.x); }
void real_part(const Call& call) { acb_set_arb(call.result, acb_realref(call.x)); }
void imaginary_part(const Call& call) { acb_set_arb(call.result, acb_imagref(call.x)); }

void real_argument(const Call& call) {
  if (call.demand == Demand::kAnalytic && arb_contains_zero(acb_realref(call.x)) != 0) {
    return acb_indeterminate(call.result);
  }
  real_part(call);
  acb_arg(acb_realref(call.result), call.result, call.bits);
}

/// Arb's Ei is real on the negative axis, but jumps there. -E1(-z) is the continuation.
void exponential_integral(const Call& call) {
  if (call.demand != Demand::kAnalytic || !negative_axis(call.x)) {
    return acb_hypgeom_ei(call.result, call.x, call.bits);
  }
  if (arb_is_negative(acb_realref(call.x)) == 0) return acb_indeterminate(call.result);
  acb_t one;
  acb_init(one);
  acb_one(one);
  acb_neg(call.result, call.x);
  acb_hypgeom_expint(call.result, one, call.result, call.bits);
  acb_neg(call.result, call.result);
  acb_clear(one);
}

void bessel(const Call& call) {
  if (call.demand == Demand::kAnalytic && acb_is_int(call.x) == 0 && negative_axis(call.y)) {
    return acb_indeterminate(call.result);
  }
  acb_hypgeom_bessel_j(call.result, call.x, call.y, call.bits);
}

void polygamma(const Call& call) {
  if (acb_is_int(call.x) == 0 || arb_is_negative(acb_realref(call.x)) != 0) return undefined(call);
  acb_polygamma(call.result, call.x, call.y, call.bits);
}

/// Derivative x of the zeta function, at y.
void zeta_derivative(const Call& call) {
  constexpr slong kHighest = 1000;
  const arf_struct* order = arb_midref(acb_realref(call.x));
  if (acb_is_int(call.x) == 0 || arf_sgn(order) < 0 || arf_cmp_si(order, kHighest) > 0) {
    return undefined(call);
  }
  const slong count = arf_get_si(order, ARF_RND_NEAR);
  acb_ptr series = _acb_vec_init(count + 1);
  acb_dirichlet_zeta_jet(series, call.y, 0, count + 1, call.bits);
  acb_set(call.result, series + count);
  for (slong k = 2; k <= count; ++k) acb_mul_si(call.result, call.result, k, call.bits);
  _acb_vec_clear(series, count + 1);
}

/// The cut is the real line up to -1.
void legendre(const Call& call) {
  acb_add_ui(call.result, call.y, 1, call.bits);
  if (call.demand == Demand::kAnalytic && acb_is_int(call.x) == 0 && negative_axis(call.result)) {
    return acb_indeterminate(call.result);
  }
  acb_ptr held = _acb_vec_init(3);
  if (acb_is_int(call.x) != 0) {
    acb_hypgeom_legendre_p(call.result, call.x, held, call.y, 0, call.bits);
  } else if (!has_modest_parameters(call)) {
    undefined(call);
  } else {
    // 2F1(-x, x + 1; 1; (1 - y)/2). No ball shows that the upper parameters add up to an integer.
    acb_neg(held, call.x);
    acb_add_ui(held + 1, call.x, 1, call.bits);
    acb_one(held + 2);
    acb_sub(call.result, held + 2, call.y, call.bits);
    acb_mul_2exp_si(call.result, call.result, -1);
    acb_hypgeom_2f1(call.result, held, held + 1, held + 2, call.result, ACB_HYPGEOM_2F1_ABC,
                    call.bits);
  }
  _acb_vec_clear(held, 3);
}

/// A ball that holds x^e, for e > 0 and an x that may be 0, where Arb gives up.
void power_near_zero(const Call& call, arb_srcptr exponent, bool real) {
  arb_t bound;
  arb_init(bound);
  acb_get_abs_ubound_arf(arb_midref(bound), call.x, call.bits);
  arb_pow(bound, bound, exponent, call.bits);
  acb_zero(call.result);
  if (acb_is_zero(call.x) == 0) arb_add_error(acb_realref(call.result), bound);
  if (!real) arb_set(acb_imagref(call.result), acb_realref(call.result));
  arb_clear(bound);
}

/// x^(p/q), for an x that is not 0. `reflect` takes minus the root of -x.
void root_power(const Call& call, const fmpz* p, const fmpz* q, bool reflect) {
  acb_ptr result = call.result;
  acb_mul_si(result, call.x, reflect ? -1 : 1, call.bits);
  if (call.demand == Demand::kAnalytic && negative_axis(result)) return acb_indeterminate(result);
  constexpr ulong kLargestQuickRoot = 1000;
  if (fmpz_cmp_ui(q, kLargestQuickRoot) <= 0) {
    acb_root_ui(result, result, fmpz_get_ui(q), call.bits);
  } else {
    acb_log(result, result, call.bits);
    acb_div_fmpz(result, result, q, call.bits);
    acb_exp(result, result, call.bits);
  }
  if (reflect) acb_neg(result, result);
  acb_pow_fmpz(result, result, p, call.bits);
}

void fractional_power_of(const Call& call, const fmpz* p, const fmpz* q) {
  const bool odd = fmpz_is_odd(q) != 0;
  const bool real = is_real(call.x);
  if (acb_contains_zero(call.x) != 0) {
    if (call.demand == Demand::kAnalytic || fmpz_sgn(p) <= 0) return undefined(call);
    arb_t exponent;
    arb_init(exponent);
    arb_fmpz_div_fmpz(exponent, p, q, call.bits);
    power_near_zero(call, exponent, real && (odd || arb_is_nonnegative(acb_realref(call.x)) != 0));
    arb_clear(exponent);
    return;
  }
  const bool reflect = odd && negative_axis(call.x);
  // Near the negative axis an odd root has three values: above, on and below it.
  if (reflect && !real && call.demand != Demand::kAnalytic) return undefined(call);
  root_power(call, p, q, reflect);
}

/// x, which is a function that has a branch cut where y is real and not positive.
void off_cut(const Call& call) {
  if (call.demand == Demand::kAnalytic && negative_axis(call.y)) return undefined(call);
  same(call);
}

constexpr std::size_t kMany = NumericFunction::kMany;

constexpr std::array kFunctions = std::to_array<NumericFunction>({
    {"+", kMany, binary<acb_add>},
    {"*", kMany, binary<acb_mul>},
    {"HULL", 2, binary<acb_union>},
    {"OFF CUT", 2, off_cut},
    {"#PI", 0, real_constant<arb_const_pi>},
    {"#E", 0, real_constant<arb_const_e>},
    {"#GAMMA", 0, real_constant<arb_const_euler>},
    {"#I", 0, imaginary_unit},
    {"LN", 1, unary<acb_log, negative_axis>},
    {"SIN", 1, unary<acb_sin>},
    {"COS", 1, unary<acb_cos>},
    {"TAN", 1, unary<acb_tan>},
    {"COT", 1, unary<acb_cot>},
    {"SINH", 1, unary<acb_sinh>},
    {"COSH", 1, unary<acb_cosh>},
    {"TANH", 1, unary<acb_tanh>},
    {"COTH", 1, unary<acb_coth>},
    {"ASIN", 1, unary<acb_asin, real_beyond_one>},
    {"ACOS", 1, unary<acb_acos, real_beyond_one>},
    {"ATAN", 1, unary<acb_atan, imaginary_beyond_one>},
    {"ASINH", 1, unary<acb_asinh, imaginary_beyond_one>},
    {"ACOSH", 1, unary<acb_acosh, real_below_one>},
    {"ATANH", 1, unary<acb_atanh, real_beyond_one>},
    {"ABS", 1, piecewise<real_valued<acb_abs>, continued<acb_real_abs>>},
    {"SIGN", 1, piecewise<unary<acb_sgn>, continued<acb_real_sgn>>},
    {"ARG", 1, piecewise<real_valued<acb_arg>, real_argument>},
    {"RE", 1, piecewise<real_part, same>},
    {"IM", 1, piecewise<imaginary_part, zero>},
    {"CONJ", 1, piecewise<conjugate, same>},
    {"FLOOR", 1, piecewise<undefined, continued<acb_real_floor>>},
    {"MAX", kMany, piecewise<undefined, continued_pair<acb_real_max>>},
    {"MIN", kMany, piecewise<undefined, continued_pair<acb_real_min>>},
    {"GAMMA", 1, unary<acb_gamma>},
    {"PSI", 2, polygamma},
    {"ZETA", 1, unary<acb_zeta>},
    {"ZETADERIVATIVE", 2, zeta_derivative},
    {"ERF", 1, unary<acb_hypgeom_erf>},
    {"ERFC", 1, unary<acb_hypgeom_erfc>},
    {"ERFI", 1, unary<acb_hypgeom_erfi>},
    {"EI", 1, exponential_integral},
    {"SI", 1, unary<acb_hypgeom_si>},
    {"CI", 1, unary<acb_hypgeom_ci, negative_axis>},
    {"SHI", 1, unary<acb_hypgeom_shi>},
    {"CHI", 1, unary<acb_hypgeom_chi, negative_axis>},
    {"BESSELJ", 2, bessel},
    {"LEGENDREP", 2, legendre},
    {"HERMITEH", 2, binary<acb_hypgeom_hermite_h>},
});

}  // namespace

const NumericFunction* find_numeric_function(Value name, std::size_t operands) {
  const std::string_view text = name.is_name() ? name.as_name()->text : "";
  const auto fits = [&](const NumericFunction& entry) {
    if (entry.name != text) return false;
    if (entry.operands == NumericFunction::kAll) return operands > 1;
    return entry.operands == kMany ? operands > 0 : entry.operands == operands;
  };
  for (const auto table : {std::span<const NumericFunction>(kFunctions), special_functions()}) {
    const auto found = std::find_if(table.begin(), table.end(), fits);
    if (found != table.end()) return &*found;
  }
  fail("Arb knows no such function: " + std::string(text));
}

void exponential(const Call& call) { acb_exp(call.result, call.x, call.bits); }

void general_power(const Call& call) {
  const bool vanishes = acb_is_int(call.y) == 0 && acb_contains_zero(call.x) != 0 &&
                        is_real(call.y) && arb_is_positive(acb_realref(call.y)) != 0;
  if (vanishes && call.demand != Demand::kAnalytic) {
    return power_near_zero(call, acb_realref(call.y),
                           is_real(call.x) && arb_is_nonnegative(acb_realref(call.x)) != 0);
  }
  acb_pow_analytic(call.result, call.x, call.y, analytic(call), call.bits);
}

void fractional_power(const Call& call) {
  fmpz_t p;
  fmpz_t q;
  fmpz_init(p);
  fmpz_init(q);
  arb_get_unique_fmpz(p, acb_realref(call.y));
  arb_get_unique_fmpz(q, acb_imagref(call.y));
  fractional_power_of(call, p, q);
  fmpz_clear(p);
  fmpz_clear(q);
}

}  // namespace musimp
