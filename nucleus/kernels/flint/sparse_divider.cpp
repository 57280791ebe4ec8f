#include "kernels/flint/sparse_divider.h"

namespace musimp::sparse {
namespace {

constexpr double kTicksPerUnit = 100;
/// Of a call of GMP, however small its operands.
constexpr double kCallTicks = 20;
/// How much more a greatest common divisor takes than a product.
constexpr double kGcdRatio = 8;

}  // namespace

Meter::Meter(Value allowance) {
  constexpr std::size_t kMostBits = 50;
  if (!allowance.is_integer()) fail("a kernel needs an allowance of work");
  most_ = kTicksPerUnit * (bit_length(allowance) > kMostBits ? std::ldexp(1.0, kMostBits)
                                                             : fmpz_get_d(FmpzOf(allowance)));
}

Value Meter::units() const {
  const double ticks = std::clamp(ticks_, 0.0, std::max(most_, 0.0) + kTicksPerUnit);
  return integer(static_cast<std::int64_t>(std::ceil(ticks / kTicksPerUnit)));
}

/// Beyond some 30 words, GMP's time grows about as the power 3/2.
double Meter::product_ticks(double words, double other_words) {
  constexpr double kSchoolWords = 30;
  const double least = std::min(words, other_words) + 1;
  return kCallTicks + (std::max(words, other_words) + 1) *
                          (least < kSchoolWords ? least : std::sqrt(kSchoolWords * least));
}

fmpz* IntegerRow::new_coefficient() {
  fmpz_poly_fit_length(stored_, stored_count_ + 1);
  return stored_->coeffs + stored_count_++;
}

void IntegerRow::load(Columns columns, std::size_t coefficients) {
  for (const Monomial column : columns) fmpz_set(entry(column), stored(coefficients++));
  lean_words_ = Meter::words(entry(columns.front()));
  added_words_ = 0;
}

void IntegerRow::cancel(Columns columns, std::size_t coefficients, Columns pending, Columns done) {
  const fmpz* divisor = stored(coefficients);
  fmpz* top = entry(columns.front());
  const double size = std::max(Meter::words(divisor), Meter::words(divisor + columns.size() - 1));
  meter_.spend(kGcdRatio * Meter::product_ticks(Meter::words(top), Meter::words(divisor)));
  fmpz_gcd(common_, top, divisor);
  fmpz_divexact(factor_, top, common_);
  fmpz_divexact(scale_, divisor, common_);
  fmpz_zero(top);
  if (fmpz_is_one(scale_) == 0) scale(pending, done);
  meter_.spend(static_cast<double>(columns.size()) *
               Meter::product_ticks(Meter::words(factor_), size));
  for (const Monomial column : columns.subspan(1)) {
    poll_interrupt();
    fmpz_submul(entry(column), factor_, ++divisor);
  }
  constexpr double kSlackWords = 8;
  if (added_words_ > 2 * lean_words_ + kSlackWords) remove_content(pending, done);
}

void IntegerRow::scale(Columns pending, Columns done) {
  added_words_ += Meter::words(scale_);
  meter_.spend(static_cast<double>(pending.size() + done.size()) *
               Meter::product_ticks(Meter::words(factor_) + lean_words_ / 2, Meter::words(scale_)));
  fmpz_mul(denominator_, denominator_, scale_);
  for (const Columns part : {pending, done}) {
    for (const Monomial column : part) {
      poll_interrupt();
      fmpz_mul(entry(column), entry(column), scale_);
    }
  }
}

void IntegerRow::remove_content(Columns pending, Columns done) {
  fmpz_set(common_, denominator_);
  double size = 0;
  for (const Columns part : {pending, done}) {
    for (const Monomial column : part) {
      size = std::max(size, Meter::words(entry(column)));
      if (fmpz_is_one(common_) != 0) break;
      meter_.spend(3 * Meter::product_ticks(size, Meter::words(common_)));
      fmpz_gcd(common_, common_, entry(column));
    }
  }
  meter_.spend(kGcdRatio * Meter::product_ticks(size, size));
  lean_words_ = std::max(size - Meter::words(common_), 0.0);
  added_words_ = 0;
  if (fmpz_cmp_ui(common_, 1) <= 0) return;
  fmpz_divexact(denominator_, denominator_, common_);
  for (const Columns part : {pending, done}) {
    for (const Monomial column : part) {
      poll_interrupt();
      fmpz_divexact(entry(column), entry(column), common_);
    }
  }
}

void IntegerRow::take(Columns done) {
  remove_content({}, done);
  const bool turned = !done.empty() && fmpz_sgn(entry(done.front())) < 0;
  if (turned) fmpz_neg(denominator_, denominator_);
  for (const Monomial column : done) {
    if (turned) fmpz_neg(entry(column), entry(column));
    fmpz_swap(new_coefficient(), entry(column));
  }
}

ResidueRow::ResidueRow(Meter& meter, Value prime)
    : meter_(meter), prime_(small_between(prime, 2, INT32_MAX)) {
  if (n_is_probabprime_BPSW(prime_) == 0) fail("a kernel needs a prime");
}

void ResidueRow::load(Columns columns, std::size_t coefficients) {
  for (const Monomial column : columns) entries_[column] = stored_[coefficients++];
}

void ResidueRow::cancel(Columns columns, std::size_t coefficients, Columns /*pending*/,
                        Columns /*done*/) {
  meter_.spend(kCallTicks + 3 * static_cast<double>(columns.size()));
  const std::uint32_t* divisor = &stored_[coefficients];
  if (*divisor == 0) throw Unlucky{};
  inverses_.resize(stored_.size());
  if (inverses_[coefficients] == 0) inverses_[coefficients] = n_invmod(*divisor, prime_);
  const std::uint64_t factor =
      prime_ - std::exchange(entries_[columns.front()], 0) * inverses_[coefficients] % prime_;
  const std::uint64_t excess = (std::uint64_t{1} << 63) / prime_ * prime_;
  for (const Monomial column : columns.subspan(1)) {
    const std::uint64_t sum = entries_[column] + factor * *++divisor;
    entries_[column] = std::min(sum, sum - excess);
  }
}

void ResidueRow::take(Columns done) {
  for (const Monomial column : done) stored_.push_back(std::exchange(entries_[column], 0));
}

}  // namespace musimp::sparse
