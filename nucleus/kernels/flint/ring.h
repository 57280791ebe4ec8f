// Rational functions in FLINT's sparse form, and their trees.
//
// packages/polynomials/poly/ring.mus defines rings, relations and trees. The order is
// lexicographic, with the ring's first variable the most significant.
#pragma once

#include <vector>

#include "kernels/flint/flint.h"
#include "memory/heap.h"

namespace musimp {

/// FLINT's dense algorithms take a few words for each degree.
constexpr double kBitsPerDegree = 256;

/// In lowest terms, with a positive leading coefficient below.
struct Fraction {
  Mpoly top;
  Mpoly bottom;
};

/// Two polynomials as their gcd, whose leading coefficient is positive, times what is left of each.
struct Cofactors {
  Mpoly common;
  Mpoly left;
  Mpoly right;
};

/// The exponents of a term, as FLINT's functions take them.
class Exponents {
 public:
  explicit Exponents(slong count);
  [[nodiscard]] fmpz* at(slong variable) const { return numbers_.at(variable); }
  fmpz** all() { return pointers_.data(); }

 private:
  FmpzArray numbers_;
  std::vector<fmpz*> pointers_;
};

/// The nonzero coefficients of a polynomial in one of its variables, in falling order.
using Univariate = OwnedIn<fmpz_mpoly_univar_struct, fmpz_mpoly_ctx_struct, fmpz_mpoly_univar_init,
                           fmpz_mpoly_univar_clear>;

class Ring {
 public:
  explicit Ring(Value ring);
  operator const fmpz_mpoly_ctx_struct*() const { return context_; }  // NOLINT(*-explicit-*)
  [[nodiscard]] slong size() const { return context_->minfo->nvars; }

  /// Traps if the tree divides by zero.
  [[nodiscard]] Fraction read(Value tree) const;
  [[nodiscard]] Value write(const fmpz_mpoly_struct* polynomial) const;
  [[nodiscard]] Value write(const Fraction& fraction) const;

  /// `top / bottom` with the relations applied, in lowest terms.
  [[nodiscard]] Fraction reduced(Mpoly top, Mpoly bottom) const;
  [[nodiscard]] Mpoly constant(slong n) const;
  [[nodiscard]] Mpoly copy(const fmpz_mpoly_struct* polynomial) const;
  [[nodiscard]] Mpoly sum(const Mpoly& a, const Mpoly& b) const;
  [[nodiscard]] Mpoly product(const Mpoly& a, const Mpoly& b) const;
  [[nodiscard]] Mpoly power(const Mpoly& base, const fmpz* exponent) const;
  [[nodiscard]] Mpoly variable_power(slong variable, const fmpz* exponent) const;
  /// With an exponent for each variable.
  [[nodiscard]] Mpoly monomial(const fmpz* coefficient, const ulong* exponents) const;
  /// False, with nothing in `quotient`, if the division is not exact.
  bool divides(Mpoly& quotient, const Mpoly& a, const Mpoly& b) const;
  [[nodiscard]] Cofactors cofactors(Mpoly a, Mpoly b) const;
  [[nodiscard]] bool is_one(const Mpoly& a) const { return fmpz_mpoly_is_one(a, *this) != 0; }
  [[nodiscard]] bool has_relations() const { return relations_.is_node(); }
  /// Traps if a dense form of the polynomial cannot fit.
  void require_dense(const Mpoly& polynomial) const;

 private:
  [[nodiscard]] slong index_of(Value variable) const;
  [[nodiscard]] Fraction read_freely(Value tree) const;
  [[nodiscard]] Fraction read_sum(Value terms) const;
  [[nodiscard]] Fraction read_product(Value factors) const;
  [[nodiscard]] Fraction read_power(Value base, Value exponent) const;
  bool join_monomial(fmpz* coefficient, std::vector<ulong>& exponents, Value factor) const;
  bool push_monomial(Mpoly& polynomial, Value term, std::vector<ulong>& exponents) const;
  [[nodiscard]] Fraction add(Fraction a, Fraction b) const;
  [[nodiscard]] Fraction multiply(Fraction a, Fraction b) const;
  [[nodiscard]] Fraction cancelled(Mpoly top, Mpoly bottom) const;
  [[nodiscard]] Mpoly times(Mpoly a, Mpoly b) const;
  void apply_relation(Value relation, Mpoly& top, Mpoly& bottom) const;
  void require_gcd_room(const Mpoly& a, const Mpoly& b) const;

  Values variables_;
  Value relations_;
  const fmpz_mpoly_ctx_struct* context_;
};

}  // namespace musimp
