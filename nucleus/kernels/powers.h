// The common cases of arith/powers.mus.
#pragma once

#include "kernels/expression.h"

namespace musimp::algebra {

/// RAISE, by the kernel or else by the library.
Value raised(Value base, Value exponent);

/// Whether this is a fraction whose denominator is no power of 2.
bool has_odd_root(Value exponent);

}  // namespace musimp::algebra
