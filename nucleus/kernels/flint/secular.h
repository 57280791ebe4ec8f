// The search for the roots of a polynomial, by Aberth's iteration on secular equations (Bini and
// Robol's method). It proves nothing: roots.cpp does.
#pragma once

#include <vector>

#include "kernels/flint/flint.h"

namespace musimp {

/// About the logarithm to base 2 of the largest modulus in a ball.
double log_size(acb_srcptr z);

/// Points near all the roots, from each of which Newton's method converges to a root of its own.
/// The coefficients are exact, and neither the first nor the last is 0. A root that is known to
/// `enough` bits need not be told from its neighbours. Gives for each the bits that tell it from
/// them, or nothing if the search fails.
std::vector<slong> approach_roots(acb_ptr roots, const acb_poly_struct* polynomial, slong enough);

}  // namespace musimp
