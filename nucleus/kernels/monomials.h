// Plain monomials: a number times whole powers of names that have no rules. Their products and
// sums need no step of the simplifier but merging.
#pragma once

#include "kernels/expression.h"

namespace musimp::algebra {

/// The sum of the products of a monomial with each of the terms, if all are plain. Else FALSE.
Value plain_multiple(Value monomial, Value terms);

}  // namespace musimp::algebra
