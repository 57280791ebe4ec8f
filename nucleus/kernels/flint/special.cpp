// The higher special functions, as Arb has them. They know nothing of their branch cuts: the
// library says where those are, with OFF CUT. Operations run inside `interruptible`, so their
// temporaries are Arb's bare types.
#include <algorithm>
#include <array>
#include <utility>

#include "kernels/flint/functions.h"

namespace musimp {
namespace {

/// Arb's function of the first `Count` operands. The `Options` stand before the precision.
template <auto Function, std::size_t Count, int... Options>
void direct(const Call& call) {
  [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    Function(call.result, call.all[Index]..., Options..., call.bits);
  }
  (std::make_index_sequence<Count>());
}

/// The integer that z is, if it is one from 0 to `most`; otherwise -1.
slong count_of(acb_srcptr z, slong most) {
  const arf_struct* middle = arb_midref(acb_realref(z));
  if (acb_is_int(z) == 0 || arf_sgn(middle) < 0 || arf_cmp_si(middle, most) > 0) return -1;
  return arf_get_si(middle, ARF_RND_NEAR);
}

void fresnel_sine(const Call& call) {
  acb_hypgeom_fresnel(call.result, nullptr, call.x, 1, call.bits);
}

void fresnel_cosine(const Call& call) {
  acb_hypgeom_fresnel(nullptr, call.result, call.x, 1, call.bits);
}

/// Ai for `First` 0 and Bi for 2, or the derivative if a second operand is 1.
template <std::size_t First>
void airy(const Call& call) {
  const slong order = call.all.size() > 1 ? count_of(call.y, 1) : 0;
  if (order < 0) return acb_indeterminate(call.result);
  std::array<acb_ptr, 4> wanted{};
  wanted.at(First + static_cast<std::size_t>(order)) = call.result;
  acb_hypgeom_airy(wanted[0], wanted[1], wanted[2], wanted[3], call.x, call.bits);
}

/// A second operand is the number of the branch.
void lambert(const Call& call) {
  if (call.all.size() > 1 && acb_is_int(call.y) == 0) return acb_indeterminate(call.result);
  fmpz_t branch;
  fmpz_init(branch);
  if (call.all.size() > 1) arb_get_unique_fmpz(branch, acb_realref(call.y));
  acb_lambertw(call.result, call.x, branch, 0, call.bits);
  fmpz_clear(branch);
}

/// Away from 0 Arb integrates numerically, which takes seconds at many digits or large operands.
void lerch(const Call& call) {
  constexpr slong kIntegratedBits = 400;
  constexpr slong kIntegratedSize = 5;
  mag_t size;
  mag_init(size);
  acb_get_mag(size, call.x);
  bool quick = mag_cmp_2exp_si(size, -1) <= 0 || acb_is_one(call.x) != 0;
  if (!quick) {
    acb_get_mag(size, call.y);
    quick = call.bits < kIntegratedBits && mag_cmp_2exp_si(size, kIntegratedSize) < 0;
  }
  mag_clear(size);
  if (!quick) return acb_indeterminate(call.result);
  acb_dirichlet_lerch_phi(call.result, call.x, call.y, call.all[2], call.bits);
}

/// The operands are the number of upper parameters, those, the lower ones, and the argument.
void hypergeometric(const Call& call) {
  const auto count = static_cast<slong>(call.all.size()) - 2;
  const slong upper = count_of(call.x, count);
  if (upper < 0) return acb_indeterminate(call.result);
  acb_ptr parameters = _acb_vec_init(count + 1);
  for (slong i = 0; i < count; ++i) {
    acb_set(parameters + i, call.all[static_cast<std::size_t>(i) + 1]);
  }
  acb_hypgeom_pfq(call.result, parameters, upper, parameters + upper, count - upper,
                  call.all.back(), 0, call.bits);
  _acb_vec_clear(parameters, count + 1);
}

/// 2F1(a, b; c; z). No ball shows that a difference of fractions is an integer, so four more
/// operands are 1 where a - b, a - c, b - c and a + b - c are.
void gauss(const Call& call) {
  constexpr std::array kFlags{ACB_HYPGEOM_2F1_AB, ACB_HYPGEOM_2F1_AC, ACB_HYPGEOM_2F1_BC,
                              ACB_HYPGEOM_2F1_ABC};
  if (!has_modest_parameters(
          {call.result, call.x, call.y, call.bits, call.demand, call.all.first(4)})) {
    return acb_indeterminate(call.result);
  }
  int flags = 0;
  for (std::size_t i = 0; i < kFlags.size(); ++i) {
    if (acb_is_one(call.all[4 + i]) != 0) flags |= kFlags.at(i);
  }
  acb_hypgeom_2f1(call.result, call.x, call.y, call.all[2], call.all[3], flags, call.bits);
}

/// Multiplies `bound` by the largest |1 - m sin(phi)^2|, or if `divide` divides it by the least.
void scale_by_delta_squared(mag_t bound, acb_srcptr m, acb_srcptr phi, bool divide) {
  acb_t square;
  mag_t size;
  acb_init(square);
  mag_init(size);
  acb_sin(square, phi, MAG_BITS);
  acb_sqr(square, square, MAG_BITS);
  acb_mul(square, square, m, MAG_BITS);
  acb_sub_ui(square, square, 1, MAG_BITS);
  (divide ? acb_get_mag_lower : acb_get_mag)(size, square);
  (divide ? mag_div : mag_mul)(bound, bound, size);
  mag_clear(size);
  acb_clear(square);
}

/// An elliptic integral of the `Kind` 1, 2 or 3. Arb has no useful ball for an amplitude that lies
/// across a right angle, so a wide one gives way to its middle and a bound on the integrand.
template <Operation Integral, int Kind>
void incomplete(const Call& call) {
  constexpr slong kWide = -20;
  constexpr std::size_t kPlace = Kind == 3 ? 1 : 0;
  acb_srcptr phi = call.all[kPlace];
  const bool continuous =
      call.demand == Demand::kAnalytic || (call.demand == Demand::kOnPath && acb_is_real(phi) != 0);
  if (!continuous || mag_cmp_2exp_si(arb_radref(acb_realref(phi)), kWide) < 0) {
    return Integral(call);
  }
  acb_t middle;
  mag_t error;
  mag_t radius;
  acb_init(middle);
  mag_init(error);
  mag_init(radius);
  acb_get_mid(middle, phi);
  std::array<acb_srcptr, 3> operands{call.x, call.y, call.all.back()};
  operands.at(kPlace) = middle;
  Integral({call.result, operands[0], operands[1], call.bits, call.demand, operands});
  mag_one(error);
  scale_by_delta_squared(error, call.all.back(), phi, Kind != 2);
  mag_sqrt(error, error);
  if (Kind == 3) scale_by_delta_squared(error, call.x, phi, true);
  mag_hypot(radius, arb_radref(acb_realref(phi)), arb_radref(acb_imagref(phi)));
  mag_mul(error, error, radius);
  // Along the real axis a real value stays real, as long as the root has no zero.
  mag_one(radius);
  scale_by_delta_squared(radius, call.all.back(), phi, true);
  if (acb_is_real(phi) == 0 || acb_is_real(call.result) == 0 || mag_is_inf(radius) != 0) {
    arb_add_error_mag(acb_imagref(call.result), error);
  }
  arb_add_error_mag(acb_realref(call.result), error);
  mag_clear(radius);
  mag_clear(error);
  acb_clear(middle);
}

constexpr std::array kFunctions = std::to_array<NumericFunction>({
    {"ARB ERFC", 1, direct<acb_hypgeom_erfc, 1>},
    {"ARB FRESNELS", 1, fresnel_sine},
    {"ARB FRESNELC", 1, fresnel_cosine},
    {"ARB GAMMAINC", 2, direct<acb_hypgeom_gamma_upper, 2, 0>},
    {"ARB EXPINT", 2, modest<direct<acb_hypgeom_expint, 2>>},
    {"ARB POCHHAMMER", 2, direct<acb_rising, 2>},
    {"ARB BESSELY", 2, modest<direct<acb_hypgeom_bessel_y, 2>>},
    {"ARB BESSELI", 2, modest<direct<acb_hypgeom_bessel_i, 2>>},
    {"ARB BESSELK", 2, modest<direct<acb_hypgeom_bessel_k, 2>>},
    {"ARB AIRYAI", 1, airy<0>},
    {"ARB AIRYAI", 2, airy<0>},
    {"ARB AIRYBI", 1, airy<2>},
    {"ARB AIRYBI", 2, airy<2>},
    {"ARB LAMBERTW", 1, lambert},
    {"ARB LAMBERTW", 2, lambert},
    {"ARB POLYLOG", 2, modest<direct<acb_polylog, 2>>},
    {"ARB LERCHPHI", 3, lerch},
    {"ARB ELLIPTICK", 1, direct<acb_elliptic_k, 1>},
    {"ARB ELLIPTICE", 1, direct<acb_elliptic_e, 1>},
    {"ARB ELLIPTICE", 2, incomplete<direct<acb_elliptic_e_inc, 2, 0>, 2>},
    {"ARB ELLIPTICF", 2, incomplete<direct<acb_elliptic_f, 2, 0>, 1>},
    {"ARB ELLIPTICPI", 2, direct<acb_elliptic_pi, 2>},
    {"ARB ELLIPTICPI", 3, incomplete<direct<acb_elliptic_pi_inc, 3, 0>, 3>},
    {"ARB RF", 3, direct<acb_elliptic_rf, 3, 0>},
    {"ARB RJ", 4, direct<acb_elliptic_rj, 4, 0>},
    {"ARB HYPERGEOM", NumericFunction::kAll, modest<hypergeometric>},
    {"ARB GAUSS", 8, gauss},
    {"ARB KUMMERU", 3, modest<direct<acb_hypgeom_u, 3>>},
    {"ARB LAGUERREL", 3, modest<direct<acb_hypgeom_laguerre_l, 3>>},
    {"ARB LEGENDREP", 3, modest<direct<acb_hypgeom_legendre_p, 3, 0>>},
    {"ARB LEGENDREQ", 3, modest<direct<acb_hypgeom_legendre_q, 3, 0>>},
});

}  // namespace

bool has_modest_parameters(const Call& call) {
  constexpr ulong kTermsPerBit = 3;
  constexpr ulong kFewestTerms = 1000;
  const ulong largest = std::max(kFewestTerms, kTermsPerBit * static_cast<ulong>(call.bits));
  return std::all_of(call.all.begin(), call.all.end() - 1, [&](acb_srcptr parameter) {
    return arf_cmpabs_ui(arb_midref(acb_realref(parameter)), largest) < 0 &&
           arf_cmpabs_ui(arb_midref(acb_imagref(parameter)), largest) < 0;
  });
}

std::span<const NumericFunction> special_functions() { return kFunctions; }

}  // namespace musimp
