// The linear algebra of packages/polynomials/groebner/conversion.mus, which states the method and
// its proof: the relations among the remainders of monomials, on division by a basis.
#include <deque>
#include <map>

#include "evaluation/primitive.h"
#include "kernels/flint/sparse_divider.h"

// This comes after flint.h, which puts GMP first.
#include <flint/nmod_mat.h>

namespace musimp::sparse {
namespace {

using ResidueMatrix = Owned<nmod_mat_struct, nmod_mat_init, nmod_mat_clear>;
using Comb = Owned<fmpz_comb_struct, fmpz_comb_init, fmpz_comb_clear>;
using CombRoom = Owned<fmpz_comb_temp_struct, fmpz_comb_temp_init, fmpz_comb_temp_clear>;
using Polynomial = Divider<IntegerRow>::Polynomial;

/// The primes of the Chinese remainders lie just above this power of 2.
constexpr std::size_t kPrimeBits = FLINT_BITS - 5;
/// A fraction is believed, and then tested, if it has so many bits fewer than the modulus.
constexpr flint_bitcnt_t kMarginBits = 30;

/// A monomial, and its remainder as a polynomial over a denominator.
struct Reduced {
  Monomial monomial = Monomials::kOne;
  Divider<IntegerRow>::Index index = 0;
  Polynomial numerator;
  const fmpz* denominator = nullptr;
};

/// The monomials in the last variables, in rising lexicographic order. One is `standard` if its
/// remainder is independent, modulo a prime, of those before it. Else it is among the `leading`,
/// and its multiples are passed over.
class Staircase {
 public:
  Staircase(Meter& meter, Monomials& monomials, Value basis, Value prime)
      : meter_(meter),
        monomials_(monomials),
        row_(meter),
        divider_(meter, monomials, row_, basis),
        echelon_(meter, prime) {}

  void walk(std::size_t first_variable) {
    const auto less = [&](Monomial a, Monomial b) {
      return monomials_.lexicographically_less(a, b);
    };
    const Value one = list({adjoin(monomials_.write(Monomials::kOne), Value::small(1))});
    const Fmpz& unit = denominators_.emplace_back();
    fmpz_one(denominators_.back());
    std::map<Monomial, Reduced, decltype(less)> parents(less);
    parents[Monomials::kOne] = {Monomials::kOne, divider_.index_of(one), {}, unit};
    while (!parents.empty()) {
      const auto next = parents.extract(parents.begin());
      if (is_passed_over(next.key())) continue;
      const Reduced reduced = reduce(next.key(), next.mapped());
      if (!is_independent(reduced.numerator)) {
        leading.push_back(reduced);
        continue;
      }
      standard.push_back(reduced);
      for (std::size_t place = first_variable; place < monomials_.variables(); ++place) {
        parents.emplace(monomials_.product(next.key(), monomials_.variable(place)), reduced);
      }
    }
  }

  /// Calls `visit` with the coordinate and the coefficient of each term of a remainder.
  template <typename Visit>
  void each_term(const Polynomial& numerator, Visit visit) const {
    const fmpz* coefficient = row_.stored(numerator.coefficients);
    for (const Monomial column : divider_.columns(numerator)) visit(place_[column], coefficient++);
  }
  /// In the first coordinates, one for each standard monomial, their remainders are independent.
  [[nodiscard]] std::size_t coordinates() const { return at_place_.size(); }

  Vector<Reduced> standard;
  Vector<Reduced> leading;

 private:
  bool is_passed_over(Monomial monomial) {
    meter_.spend(3 * static_cast<double>(leading.size()));
    return std::any_of(leading.begin(), leading.end(), [&](const Reduced& lead) {
      return monomials_.divides(lead.monomial, monomial);
    });
  }

  Reduced reduce(Monomial monomial, const Reduced& parent) {
    divider_.load(parent.index, monomials_.quotient(monomial, parent.monomial));
    fmpz_set(row_.denominator(), parent.denominator);
    const auto index = divider_.remainder();
    fmpz_set(denominators_.emplace_back(), row_.denominator());
    return {monomial, index, divider_.polynomial(index), denominators_.back()};
  }

  /// One step of Gaussian elimination. The coordinate of each new pivot moves to the front.
  bool is_independent(const Polynomial& numerator) {
    place_.resize(monomials_.size(), kNoPlace);
    echelon_.grow(monomials_.size());
    const fmpz* coefficient = row_.stored(numerator.coefficients);
    for (const Monomial column : divider_.columns(numerator)) {
      if (place_[column] == kNoPlace) {
        place_[column] = at_place_.size();
        at_place_.push_back(column);
      }
      echelon_.set(column, coefficient++);
    }
    meter_.spend(10 * static_cast<double>(coordinates()));
    for (std::size_t i = 0; i < standard.size(); ++i) {
      if (echelon_.vanishes(at_place_[i])) continue;
      echelon_.cancel({&pivot_rows_[starts_[i]], starts_[i + 1] - starts_[i]}, starts_[i]);
    }
    for (std::size_t i = standard.size(); i < coordinates(); ++i) {
      if (!echelon_.vanishes(at_place_[i])) pivot_rows_.push_back(at_place_[i]);
    }
    const Columns left = Columns(pivot_rows_).subspan(starts_.back());
    if (left.empty()) return false;
    echelon_.take(left);
    starts_.push_back(pivot_rows_.size());
    const Monomial displaced = at_place_[standard.size()];
    std::swap(at_place_[place_[left.front()]], at_place_[standard.size()]);
    std::swap(place_[left.front()], place_[displaced]);
    return true;
  }

  static constexpr std::size_t kNoPlace = SIZE_MAX;
  Meter& meter_;
  Monomials& monomials_;
  IntegerRow row_;
  Divider<IntegerRow> divider_;
  std::deque<Fmpz> denominators_;
  ResidueRow echelon_;
  Vector<Monomial> pivot_rows_;
  Vector<std::size_t> starts_{0};
  Vector<std::size_t> place_;
  Vector<Monomial> at_place_;
};

/// Writes each leading monomial's remainder as a combination of the standard ones. The square
/// system of the first coordinates is solved modulo ever more primes.
class Lifting {
 public:
  Lifting(Meter& meter, Monomials& monomials, const Staircase& stairs)
      : meter_(meter),
        monomials_(monomials),
        stairs_(stairs),
        size_(stairs.standard.size()),
        relations_(stairs.leading.size(), kFalse),
        residues_(stairs.leading.size()),
        numerators_(static_cast<slong>(size_ + 1)) {
    fmpz_one(modulus_);
    const auto size = static_cast<double>(size_);
    prime_ticks_ = size * size * (size / 3 + 2 * static_cast<double>(relations_.size()) + 20);
    for (const auto* group : {&stairs.standard, &stairs.leading}) {
      for (const Reduced& reduced : *group) {
        stairs.each_term(reduced.numerator, [&](std::size_t /*place*/, const fmpz* coefficient) {
          prime_ticks_ += 20 + 2 * Meter::words(coefficient);
        });
      }
    }
  }

  /// FALSE if the staircase proves to be wrong.
  Value relations() {
    for (std::size_t bits = 0; std::count(relations_.begin(), relations_.end(), kFalse) > 0;) {
      const std::size_t more = 100 + bits / 5;
      meter_.spend(prime_ticks_ * static_cast<double>(more) / 60);
      for (bits += more; primes_.size() * kPrimeBits < bits;) solve_modulo_next_prime();
      Comb comb(primes_.data(), static_cast<slong>(primes_.size()));
      CombRoom room(static_cast<fmpz_comb_struct*>(comb));
      for (std::size_t which = 0; which < relations_.size(); ++which) {
        if (relations_[which] != kFalse || !reconstruct(which, comb, room)) continue;
        const std::size_t failure = first_failure(which);
        if (failure < size_) continue;
        if (failure < stairs_.coordinates() || !write(which)) return kFalse;
      }
    }
    ListBuilder basis;
    for (const Value relation : relations_) basis.add(relation);
    return basis.finish();
  }

 private:
  /// Makes the remainders the columns of a matrix, unless its prime divides a denominator.
  bool fill(nmod_mat_struct* matrix, const Vector<Reduced>& group) const {
    for (std::size_t column = 0; column < group.size(); ++column) {
      const ulong below = fmpz_fdiv_ui(group[column].denominator, prime_);
      if (below == 0) return false;
      const ulong inverse = n_invmod(below, prime_);
      stairs_.each_term(group[column].numerator, [&](std::size_t place, const fmpz* coefficient) {
        if (place >= size_) return;
        nmod_mat_entry(matrix, place, column) =
            nmod_mul(fmpz_fdiv_ui(coefficient, prime_), inverse, matrix->mod);
      });
    }
    return true;
  }

  void solve_modulo_next_prime() {
    prime_ = n_nextprime(prime_, 1);
    const auto rows = static_cast<slong>(size_);
    const auto count = static_cast<slong>(relations_.size());
    ResidueMatrix square(rows, rows, prime_);
    ResidueMatrix sides(rows, count, prime_);
    ResidueMatrix solution(rows, count, prime_);
    if (!fill(square, stairs_.standard) || !fill(sides, stairs_.leading)) return;
    bool solved = false;
    interruptible([&] { solved = nmod_mat_solve(solution, square, sides) != 0; });
    if (!solved) return;
    primes_.push_back(prime_);
    fmpz_mul_ui(modulus_, modulus_, prime_);
    for (slong which = 0; which < count; ++which) {
      if (relations_[which] != kFalse) continue;
      for (slong i = 0; i < rows; ++i) {
        residues_[which].push_back(nmod_neg(nmod_mat_entry(solution, i, which), solution->mod));
      }
    }
  }

  /// Finds small integers with the ratios of the residues: the coefficients of the standard
  /// monomials, and last that of the leading one.
  bool reconstruct(std::size_t which, Comb& comb, CombRoom& room) {
    const double ticks = Meter::product_ticks(Meter::words(modulus_), Meter::words(modulus_));
    const flint_bitcnt_t most_bits = fmpz_bits(modulus_) - kMarginBits;
    fmpz* common = numerators_.at(static_cast<slong>(size_));
    fmpz_one(common);
    Vector<ulong> residues(primes_.size());
    Fmpq fraction;
    for (std::size_t i = 0; i < size_; ++i) {
      meter_.spend(6 * ticks + 50 * Meter::words(modulus_));
      for (std::size_t k = 0; k < primes_.size(); ++k)
        residues[k] = residues_[which][k * size_ + i];
      fmpz* number = numerators_.at(static_cast<slong>(i));
      fmpz_multi_CRT_ui(number, residues.data(), comb, room, 0);
      fmpz_mul(number, number, common);
      fmpz_smod(number, number, modulus_);
      if (fmpz_bits(number) < most_bits) continue;
      meter_.spend(15 * ticks);
      fmpz_mod(number, number, modulus_);
      if (fmpq_reconstruct_fmpz(fraction, number, modulus_) == 0 ||
          fmpz_bits(&fraction->num) + fmpz_bits(&fraction->den) >= most_bits) {
        return false;
      }
      fmpz_set(number, &fraction->num);
      fmpz_mul(common, common, &fraction->den);
      _fmpz_vec_scalar_mul_fmpz(numerators_.at(0), numerators_.at(0), static_cast<slong>(i),
                                &fraction->den);
    }
    return true;
  }

  [[nodiscard]] const Reduced& member(std::size_t which, std::size_t i) const {
    return i < size_ ? stairs_.standard[i] : stairs_.leading[which];
  }

  /// The first coordinate in which the combination of remainders, cleared of denominators, is not
  /// zero. In those of the square system it is a multiple of the modulus, so a bound may show it.
  std::size_t first_failure(std::size_t which) {
    Fmpz common;
    fmpz_one(common);
    for (std::size_t i = 0; i <= size_; ++i) {
      meter_.spend(10 * Meter::product_ticks(Meter::words(common), Meter::words(common)));
      fmpz_lcm(common, common, member(which, i).denominator);
    }
    const FmpzArray weights(static_cast<slong>(size_ + 1));
    flint_bitcnt_t bound = 0;
    for (std::size_t i = 0; i <= size_; ++i) {
      fmpz* weight = weights.at(static_cast<slong>(i));
      fmpz_divexact(weight, common, member(which, i).denominator);
      fmpz_mul(weight, weight, numerators_.at(static_cast<slong>(i)));
      stairs_.each_term(member(which, i).numerator, [&](std::size_t, const fmpz* coefficient) {
        bound = std::max(bound, fmpz_bits(weight) + fmpz_bits(coefficient));
      });
    }
    const std::size_t proved = bound + std::bit_width(size_ + 1) < fmpz_bits(modulus_) ? size_ : 0;
    const FmpzArray sums(static_cast<slong>(stairs_.coordinates()));
    for (std::size_t i = 0; i <= size_; ++i) {
      const fmpz* weight = weights.at(static_cast<slong>(i));
      stairs_.each_term(member(which, i).numerator, [&](std::size_t place, const fmpz* number) {
        if (place < proved) return;
        meter_.spend(Meter::product_ticks(Meter::words(weight), Meter::words(number)));
        fmpz_addmul(sums.at(static_cast<slong>(place)), weight, number);
      });
    }
    return std::find_if(sums.at(0), sums.at(static_cast<slong>(stairs_.coordinates())),
                        [](const fmpz& sum) { return fmpz_is_zero(&sum) == 0; }) -
           sums.at(0);
  }

  /// Fails if the relation holds a monomial beyond the one that should lead it.
  bool write(std::size_t which) {
    const Monomial lead = stairs_.leading[which].monomial;
    Value terms = kFalse;
    for (std::size_t i = 0; i <= size_; ++i) {
      const fmpz* coefficient = numerators_.at(static_cast<slong>(i));
      if (fmpz_is_zero(coefficient) != 0) continue;
      const Monomial monomial = member(which, i).monomial;
      if (monomials_.lexicographically_less(lead, monomial)) return false;
      terms = adjoin(adjoin(monomials_.write(monomial), from_fmpz(coefficient)), terms);
    }
    relations_[which] = terms;
    return true;
  }

  Meter& meter_;
  Monomials& monomials_;
  const Staircase& stairs_;
  std::size_t size_;
  double prime_ticks_;
  Values relations_;
  ulong prime_ = UWORD(1) << kPrimeBits;
  Vector<ulong> primes_;
  Fmpz modulus_;
  Vector<Vector<ulong>> residues_;  ///< For each relation, those of each prime in turn.
  FmpzArray numerators_;
};

/// The reduced lexicographic basis of the members of an ideal that are free of the first `skipped`
/// variables; or FALSE, if the prime is unlucky. The ideal has finitely many zeros, and some.
Value relations(Value allowance, Value order, Value basis, Value skipped, Value prime) {
  return metered(allowance, order, [&](Meter& meter, Monomials& monomials) {
    Staircase stairs(meter, monomials, basis, prime);
    stairs.walk(small_between(skipped, 0, static_cast<slong>(monomials.variables()) - 1));
    if (stairs.standard.empty()) fail("a kernel needs an ideal with zeros");
    return Lifting(meter, monomials, stairs).relations();
  });
}

const PrimitiveTable kTable{function<relations>("SPARSERELATIONS")};

}  // namespace
}  // namespace musimp::sparse
