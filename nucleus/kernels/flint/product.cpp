// Large products and powers of polynomials, for algebra/expansion.mus.
//
// Operands and results are lists of terms in the canonical order, which on polynomials is the
// rising lexicographic order with the last base the most significant. So FLINT gets the bases in
// reverse, and its terms, which fall, are adjoined one by one.
#include <unordered_map>
#include <vector>

#include "evaluation/primitive.h"
#include "kernels/expression.h"
#include "kernels/flint/flint.h"

namespace musimp::algebra {
namespace {

class Polynomials {
 public:
  /// `bases` is what POLYNOMIALBASES gives for all the terms to be read.
  explicit Polynomials(Value bases)
      : context_(std::max<slong>(static_cast<slong>(length(bases)), 1), ORD_LEX),
        exponents_(context_->minfo->nvars) {
    for (const Value base : elements(bases)) bases_.push_back(base);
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
    fmpz_mpoly_sort_terms(polynomial, context_);
    fmpz_mpoly_combine_like_terms(polynomial, context_);
    return denominator;
  }

  Value write(const Mpoly& polynomial, Value denominator) {
    Value terms = kFalse;
    for (slong index = 0; index < polynomial->length; ++index) {
      poll_interrupt();
      fmpz_mpoly_get_term_exp_ui(exponents_.data(), polynomial, index, context_);
      const Rational whole{from_fmpz(polynomial->coeffs + index), kOne};
      terms = adjoin(make_term(whole * Rational{kOne, denominator}, write_factors()), terms);
    }
    return terms;
  }

 private:
  void read_exponents(const Term& term) {
    std::fill(exponents_.begin(), exponents_.end(), 0);
    term.each_factor([&](Value factor) {
      const auto place = place_of_base(bases_, base_of(factor));
      if (place == bases_.end()) fail("a term has a base that its polynomial lacks");
      exponents_[bases_.end() - place - 1] += small_between(exponent_of(factor), 1, kLargestDegree);
    });
  }

  Value write_factors() {
    Value factors = kFalse;
    for (std::size_t variable = 0; variable < bases_.size(); ++variable) {
      if (exponents_[variable] != 0) factors = adjoin(power_of(variable), factors);
    }
    return factors;
  }

  /// All terms share each power, which halves their size.
  Value power_of(std::size_t variable) {
    const Value base = bases_[bases_.size() - 1 - variable];
    const ulong exponent = exponents_[variable];
    if (exponent == 1) return base;
    const auto [entry, is_new] =
        places_.try_emplace(exponent * bases_.size() + variable, powers_.size());
    if (is_new) powers_.push_back(list({kPower, base, integer(static_cast<slong>(exponent))}));
    return powers_[entry->second];
  }

  MpolyContext context_;
  std::vector<ulong> exponents_;
  Values bases_;
  Values powers_;
  std::unordered_map<ulong, std::size_t> places_;
};

Value multiply_terms(Value a, Value b, Value bases) {
  Polynomials ring(bases);
  Mpoly left(ring.context());
  Mpoly right(ring.context());
  Mpoly product(ring.context());
  const Value denominator = multiply(ring.read(a, left), ring.read(b, right));
  interruptible([&] { fmpz_mpoly_mul(product, left, right, ring.context()); });
  return ring.write(product, denominator);
}

Value raise_terms(Value terms, Value exponent, Value bases) {
  const ulong count = small_between(exponent, 1, kLargestDegree);
  Polynomials ring(bases);
  Mpoly base(ring.context());
  Mpoly result(ring.context());
  const Value denominator = power(ring.read(terms, base), exponent);
  interruptible([&] { fmpz_mpoly_pow_ui(result, base, count, ring.context()); });
  return ring.write(result, denominator);
}

const PrimitiveTable kTable{
    function<multiply_terms>("FLINTCROSSMULTIPLY"),
    function<raise_terms>("FLINTPOWEROFTERMS"),
};

}  // namespace
}  // namespace musimp::algebra
