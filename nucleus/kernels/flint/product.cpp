// Large products and powers of polynomials, for algebra/units.mus.
//
// Operands and results are lists of terms. Each unit is a variable, whose exponents count its steps
// from the lowest. So is each root: an integer or #I, of which some power is a number. The
// canonical order is, but for roots and negative degrees, the rising lexicographic order with the
// last unit the most significant. So FLINT gets the units in reverse, and then the roots, and its
// terms need little sorting.
#include <flint/fmpz_mat.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>
#include <vector>

#include "evaluation/primitive.h"
#include "kernels/flint/flint.h"
#include "kernels/units.h"

namespace musimp::algebra {
namespace {

using Matrix = Owned<fmpz_mat_struct, fmpz_mat_init, fmpz_mat_clear>;

struct Unit {
  Value base;
  Value exponent = kOne;
  Rational step{};
  slong low = 0;
};

struct Root {
  Value base;
  ulong index;
};

class Polynomials {
 public:
  /// `units` are as UNITSOFTERMS gives them; `roots` are pairs (base . index), with coprime bases.
  Polynomials(Value units, Value roots)
      : context_(std::max<slong>(static_cast<slong>(length(units) + length(roots)), 1), ORD_LEX),
        exponents_(context_->minfo->nvars) {
    for (const Value unit : elements(units)) {
      const Value range = rest(rest(unit));
      units_.push_back({first(unit), second(unit), Term(first(range)).coefficient(),
                        small_between(second(range), -kLargestDegree, 0)});
      if (sign(units_.back().step.top) <= 0) fail("a unit needs a positive step");
    }
    for (const Value root : elements(roots)) {
      if (first(root) != kI && !first(root).is_integer()) fail("a root needs an integer or #I");
      roots_.push_back(
          {first(root), static_cast<ulong>(small_between(rest(root), 1, kLargestDegree))});
    }
  }

  [[nodiscard]] const fmpz_mpoly_ctx_struct* context() const { return context_; }

  /// Reads the terms times their common denominator, which it gives.
  Value read(Value terms, Mpoly& polynomial) {
    Value denominator = kOne;
    for (const Value term : elements(terms)) {
      const Value bottom = Term(term).coefficient().bottom;
      denominator = multiply(denominator, quotient(bottom, gcd(denominator, bottom)));
    }
    for (const Value term : elements(terms)) {
      const Rational whole = Term(term).coefficient() * Rational{denominator, kOne};
      read_exponents(Term(term));
      fmpz_mpoly_push_term_fmpz_ui(polynomial, FmpzOf(whole.top), exponents_.data(), context_);
    }
    collect(polynomial);
    return denominator;
  }

  /// The polynomial is a product of `count` that were read.
  Value write(const Mpoly& polynomial, Value denominator, slong count) {
    Values terms;
    terms.reserve(polynomial->length);
    for (slong index = polynomial->length - 1; index >= 0; --index) {
      poll_interrupt();
      fmpz_mpoly_get_term_exp_ui(exponents_.data(), polynomial, index, context_);
      const Rational whole{from_fmpz(polynomial->coeffs + index), kOne};
      terms.push_back(make_term(whole * Rational{kOne, denominator}, write_factors(count)));
    }
    const bool is_sorted = roots_.empty() && std::ranges::all_of(units_, [](const Unit& unit) {
                             return unit.low == 0;
                           });
    return is_sorted ? Arguments(terms.data(), terms.size()).to_list() : sort_terms(terms);
  }

  /// `product` may be one of the two.
  void multiply_into(Mpoly& product, const Mpoly& a, const Mpoly& b) {
    interruptible([&] { fmpz_mpoly_mul(product, a, b, context_); });
    reduce(product);
  }

  /// Roots are reduced once, at the end, unless that would let the terms grow much more numerous.
  /// Then a dense polynomial is squared, and a sparse one multiplied by the base again and again.
  void raise_into(Mpoly& result, const Mpoly& base, ulong count) {
    const slong dimension = roots_.empty() ? 0 : rank_of(base, units_.size());
    if (roots_.empty() || dimension == rank_of(base, exponents_.size())) {
      interruptible([&] { fmpz_mpoly_pow_ui(result, base, count, context_); });
      return reduce(result);
    }
    fmpz_mpoly_set(result, base, context_);
    if (dimension > 1) {
      while (--count != 0) multiply_into(result, result, base);
      return;
    }
    for (ulong bit = std::bit_floor(count) / 2; bit != 0; bit /= 2) {
      multiply_into(result, result, result);
      if ((count & bit) != 0) multiply_into(result, result, base);
    }
  }

 private:
  ulong& exponent_of_unit(std::size_t place) { return exponents_[units_.size() - 1 - place]; }
  ulong& exponent_of_root(std::size_t place) { return exponents_[units_.size() + place]; }

  void collect(Mpoly& polynomial) const {
    fmpz_mpoly_sort_terms(polynomial, context_);
    fmpz_mpoly_combine_like_terms(polynomial, context_);
  }

  void read_exponents(const Term& term) {
    std::fill(exponents_.begin(), exponents_.end(), 0);
    for (std::size_t place = 0; place < units_.size(); ++place) {
      exponent_of_unit(place) = -units_[place].low;
    }
    term.each_factor([&](Value factor) {
      const Rational degree = Term(exponent_of(factor)).coefficient();
      const auto unit = place_of_unit(units_, factor);
      if (unit == units_.end() || compare_units(*unit, factor) != 0) {
        return read_root(base_of(factor), degree);
      }
      const Value steps = (degree * inverse(unit->step)).top;
      exponent_of_unit(unit - units_.begin()) += small_between(steps, unit->low, kLargestDegree);
    });
  }

  void read_root(Value base, Rational degree) {
    for (std::size_t place = 0; place < roots_.size(); ++place) {
      const auto [piece, index] = roots_[place];
      if (piece == kI ? base != kI : !base.is_integer() || modulo(base, piece) != kZero) continue;
      const Rational scale{piece == kI ? kOne : integer(static_cast<slong>(index)), kOne};
      exponent_of_root(place) += small_between((degree * scale).top, 1, kLargestDegree);
      base = piece == kI ? kOne : quotient(base, piece);
    }
    if (base != kOne) fail("a term has a base that its polynomial lacks");
  }

  /// Brings the exponent of each root below its index.
  void reduce(Mpoly& polynomial) {
    if (roots_.empty()) return;
    const auto count = static_cast<slong>(roots_.size());
    const FmpzArray radicands(count);
    for (slong place = 0; place < count; ++place) {
      set_fmpz(radicands.at(place), roots_[place].base == kI ? kMinusOne : roots_[place].base);
    }
    Fmpz whole;
    interruptible([&] {
      for (slong index = 0; index < polynomial->length; ++index) {
        fmpz_mpoly_get_term_exp_ui(exponents_.data(), polynomial, index, context_);
        for (slong place = 0; place < count; ++place) {
          ulong& exponent = exponent_of_root(place);
          if (exponent < roots_[place].index) continue;
          fmpz_pow_ui(whole, radicands.at(place), exponent / roots_[place].index);
          fmpz_mul(polynomial->coeffs + index, polynomial->coeffs + index, whole);
          exponent %= roots_[place].index;
        }
        fmpz_mpoly_set_term_exp_ui(polynomial, index, exponents_.data(), context_);
      }
      collect(polynomial);
    });
  }

  /// The dimension of the exponents in the first so many variables. The Nth power has about N to
  /// this many terms.
  slong rank_of(const Mpoly& polynomial, std::size_t variables) {
    const auto columns = static_cast<slong>(variables);
    Matrix points(polynomial->length, columns + 1);
    for (slong row = 0; row < polynomial->length; ++row) {
      fmpz_mpoly_get_term_exp_ui(exponents_.data(), polynomial, row, context_);
      for (slong column = 0; column <= columns; ++column) {
        fmpz_set_ui(fmpz_mat_entry(points, row, column),
                    column == columns ? 1 : exponents_[column]);
      }
    }
    slong rank = 0;
    interruptible([&] { rank = fmpz_mat_rank(points); });
    return rank - 1;
  }

  Value write_factors(slong count) {
    Value factors = kFalse;
    for (std::size_t place = units_.size(); place-- != 0;) {
      const slong steps = static_cast<slong>(exponent_of_unit(place)) + count * units_[place].low;
      if (steps != 0) factors = adjoin(power_of(place, steps), factors);
    }
    surds_.clear();
    for (std::size_t place = 0; place < roots_.size(); ++place) {
      if (exponent_of_root(place) == 0) continue;
      if (roots_[place].base == kI) {
        factors = adjoin(kI, factors);
      } else {
        add_surd(roots_[place], exponent_of_root(place));
      }
    }
    std::ranges::sort(
        surds_, [](const Unit& a, const Unit& b) { return compare_integers(a.base, b.base) > 0; });
    for (const Unit& surd : surds_)
      factors = adjoin(make_power(surd.base, make_term(surd.step)), factors);
    const bool mingle = !roots_.empty() && !units_.empty() && units_.front().base.is_integer();
    return mingle ? merge_all_factors(factors) : factors;
  }

  /// Integers with the same exponent share a root.
  void add_surd(Root root, ulong steps) {
    const auto common = std::gcd(steps, root.index);
    const Rational degree{Value::small(static_cast<slong>(steps / common)),
                          Value::small(static_cast<slong>(root.index / common))};
    for (Unit& surd : surds_) {
      if (surd.step.top != degree.top || surd.step.bottom != degree.bottom) continue;
      surd.base = multiply(surd.base, root.base);
      return;
    }
    surds_.push_back({root.base, kOne, degree});
  }

  /// All terms share each power, which halves their size.
  Value power_of(std::size_t place, slong steps) {
    const auto key = steps * static_cast<slong>(units_.size()) + static_cast<slong>(place);
    const auto [entry, is_new] = places_.try_emplace(key, powers_.size());
    if (is_new) {
      const Unit& unit = units_[place];
      const Rational degree = unit.step * Rational{integer(steps), kOne};
      powers_.push_back(
          make_power(unit.base, make_term(degree, Term(unit.exponent).factor_list())));
    }
    return powers_[entry->second];
  }

  MpolyContext context_;
  std::vector<ulong> exponents_;
  Vector<Unit> units_;
  Vector<Root> roots_;
  Vector<Unit> surds_;  ///< Of the term that is being written.
  Values powers_;
  std::unordered_map<slong, std::size_t> places_;
};

Value multiply_terms(Value a, Value b, Value units, Value roots) {
  Polynomials ring(units, roots);
  Mpoly left(ring.context());
  Mpoly right(ring.context());
  Mpoly product(ring.context());
  const Value denominator = multiply(ring.read(a, left), ring.read(b, right));
  ring.multiply_into(product, left, right);
  return ring.write(product, denominator, 2);
}

Value raise_terms(Value terms, Value exponent, Value units, Value roots) {
  const slong count = small_between(exponent, 1, kLargestDegree);
  Polynomials ring(units, roots);
  Mpoly base(ring.context());
  Mpoly result(ring.context());
  const Value denominator = power(ring.read(terms, base), exponent);
  ring.raise_into(result, base, count);
  return ring.write(result, denominator, count);
}

// The same for the bases that POLYNOMIALBASES gives, as images of earlier releases call them.

Value plain_units(Value bases) {
  ListBuilder units;
  for (const Value base : elements(bases)) units.add(list({base, kOne, kOne, kZero}));
  return units.finish();
}

Value multiply_in_bases(Value a, Value b, Value bases) {
  return multiply_terms(a, b, plain_units(bases), kFalse);
}

Value raise_in_bases(Value terms, Value exponent, Value bases) {
  return raise_terms(terms, exponent, plain_units(bases), kFalse);
}

const PrimitiveTable kTable{
    function<multiply_terms>("FLINTUNITPRODUCT"),
    function<raise_terms>("FLINTUNITPOWER"),
    function<multiply_in_bases>("FLINTCROSSMULTIPLY"),
    function<raise_in_bases>("FLINTPOWEROFTERMS"),
};

}  // namespace
}  // namespace musimp::algebra
