// The quadratic sieve. FLINT's keeps its relations in a file, and takes several times as long.
#pragma once

#include "kernels/flint/flint.h"

namespace musimp {

/// Finds a proper divisor of `n`, which is odd, composite, no perfect power and longer than a word.
/// False if `n` is too long for the sieve or for the memory limit, or if the sieve runs dry.
bool divisor_by_sieve(fmpz* divisor, const fmpz* n);

}  // namespace musimp
