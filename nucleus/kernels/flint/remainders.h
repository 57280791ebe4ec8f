// Pseudo-division and resultants, in the main variable of a ring.
#pragma once

#include "kernels/flint/ring.h"

namespace musimp {

/// scale * dividend = quotient * divisor + remainder, with a scale free of the main variable.
struct PseudoDivision {
  Mpoly scale;
  Mpoly quotient;
  Mpoly remainder;
};

PseudoDivision pseudo_divide(const Ring& ring, const Mpoly& dividend, const Mpoly& divisor);

inline slong main_degree(const Ring& ring, const Mpoly& a) {
  return fmpz_mpoly_degree_si(a, 0, ring);
}

/// Ducos's algorithm, as in FLINT, but in steps that are each charged: the size of a resultant
/// cannot be foreseen. Neither polynomial is free of the main variable.
Mpoly metered_resultant(const Ring& ring, const Mpoly& left, const Mpoly& right);

}  // namespace musimp
