// Gcds and factorizations that can be seen at little cost.
//
// Most polynomials that meet in a fraction are small, and are coprime but for a monomial, or one
// divides the other. Most that are factored are linear in a variable. FLINT's general methods take
// far longer to find that out. The results are those that FLINT gives.
#pragma once

#include <optional>

#include "kernels/flint/ring.h"

namespace musimp {

/// If there is a result, `a` and `b` may have moved into it.
std::optional<Cofactors> evident_cofactors(const Ring& ring, Mpoly& a, Mpoly& b);

/// Whether the polynomial is plainly irreducible and primitive, and has two terms or more.
bool is_evidently_prime(const Ring& ring, const Mpoly& polynomial);

}  // namespace musimp
