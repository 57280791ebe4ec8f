// The last step of the quadratic sieve: from relations to a congruence of squares.
#pragma once

#include <cstdint>
#include <deque>
#include <unordered_map>
#include <vector>

#include "kernels/flint/flint.h"

namespace musimp {

/// Indices into a factor base, with repeats. Index 0 stands for -1.
using Indices = std::vector<std::uint32_t>;

/// Gaussian elimination modulo 2 on the exponents of relations, each as it arrives. The largest
/// primes are eliminated first, for they are the rarest, and so the rows stay sparse the longest.
class Squares {
 public:
  /// Both must outlast it.
  Squares(const fmpz* n, const std::vector<std::int32_t>& primes);
  /// Takes root^2 = large * the product of the factors, modulo n, where `large` is 1 or a prime
  /// beyond the base. Tells whether that has given a proper divisor.
  bool add(fmpz* divisor, const fmpz* root, const Indices& factors, ulong large);

 private:
  struct Relation {
    Fmpz root;
    Indices factors;
    ulong large = 1;
    /// An earlier one with the same large prime, with which it makes one row.
    const Relation* partner = nullptr;
  };
  using Bits = std::vector<mp_limb_t>;
  struct Row {
    Bits odd;      ///< The primes with odd exponents.
    Bits sources;  ///< The relations of which it is the product.
  };

  bool eliminate(fmpz* divisor, const Relation& relation);
  bool take_roots(fmpz* divisor, const Bits& sources) const;

  const fmpz* n_;
  const std::vector<std::int32_t>& primes_;
  std::deque<Relation> relations_;
  std::unordered_map<ulong, const Relation*> waiting_;
  std::vector<const Relation*> sources_;
  /// For each prime, the row in which it is the largest, if there is one.
  std::vector<Row> pivots_;
};

}  // namespace musimp
