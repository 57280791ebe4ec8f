// Remainders of sparse polynomials on division by many, over the integers or modulo a prime.
//
// The polynomial that is being divided is a *row*: a coefficient for each monomial, by its number,
// and a heap of the monomials that are still to be looked at. Each multiple of a divisor is spelled
// out once, and serves all later rows, as in Faugere's F4.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_map>

#include "kernels/flint/flint.h"
#include "kernels/flint/sparse_monomials.h"
#include "memory/lists.h"

namespace musimp::sparse {

/// Counts work by the sizes of what is handled, alike on every machine. A tick is about one
/// product of two words.
class Meter {
 public:
  struct Spent {};
  explicit Meter(Value allowance);
  void spend(double ticks) {
    poll_interrupt();
    ticks_ += ticks;
    if (ticks_ > most_) throw Spent{};
  }
  /// In the units of packages/arithmetic/EFFORT.MUS. Beyond the allowance once it is spent.
  [[nodiscard]] Value units() const;

  static double words(const fmpz* number) { return static_cast<double>(fmpz_bits(number)) / 64; }
  static double product_ticks(double words, double other_words);

 private:
  double ticks_ = 0;
  double most_;
};

/// The pair (work done . what `kernel` gives for a meter and a table of monomials). If the work
/// exceeds the allowance, there is no result.
template <typename Kernel>
Value metered(Value allowance, Value order, Kernel kernel) {
  Meter meter(allowance);
  for (std::size_t field_words = 1;; field_words *= 2) {
    try {
      Monomials monomials(order, field_words);
      const Value result = kernel(meter, monomials);
      return adjoin(meter.units(), result);
    } catch (const Monomials::TooNarrow&) {
      continue;
    } catch (const Meter::Spent&) {
      return adjoin(meter.units(), kFalse);
    }
  }
}

using Columns = std::span<const Monomial>;

/// A row of integers over one denominator, and the coefficients of all polynomials one after the
/// other. If the denominator is 0, only the direction of the row is kept.
class IntegerRow {
 public:
  explicit IntegerRow(Meter& meter) : meter_(meter) {}
  void grow(std::size_t size) { fmpz_poly_fit_length(entries_, static_cast<slong>(size)); }
  void store(Value coefficient) { set_fmpz(new_coefficient(), coefficient); }
  [[nodiscard]] const fmpz* stored(std::size_t index) const { return stored_->coeffs + index; }
  fmpz* denominator() { return denominator_; }

  void load(Columns columns, std::size_t coefficients);
  bool vanishes(Monomial column) { return fmpz_is_zero(entry(column)) != 0; }
  /// Clears the first of the columns. The others that are in use are `pending` or `done`.
  void cancel(Columns columns, std::size_t coefficients, Columns pending, Columns done);
  /// Stores the row in lowest terms, and clears it.
  void take(Columns done);

 private:
  fmpz* entry(Monomial column) { return entries_->coeffs + column; }
  fmpz* new_coefficient();
  void scale(Columns pending, Columns done);
  void remove_content(Columns pending, Columns done);

  Meter& meter_;
  FmpzPoly entries_;
  FmpzPoly stored_;
  slong stored_count_ = 0;
  Fmpz denominator_;
  Fmpz common_;
  Fmpz factor_;
  Fmpz scale_;
  /// The size of the entries when the content was last removed, and what scaling has added.
  double lean_words_ = 0;
  double added_words_ = 0;
};

/// The same modulo a prime of at most 31 bits.
class ResidueRow {
 public:
  /// Thrown if the prime divides the leading coefficient of a divisor.
  struct Unlucky {};
  ResidueRow(Meter& meter, Value prime);
  void grow(std::size_t size) { entries_.resize(size); }
  void store(Value coefficient) { stored_.push_back(residue(FmpzOf(coefficient))); }
  [[nodiscard]] std::uint32_t residue(const fmpz* number) const {
    return fmpz_fdiv_ui(number, prime_);
  }

  void load(Columns columns, std::size_t coefficients);
  bool vanishes(Monomial column) { return (entries_[column] %= prime_) == 0; }
  void cancel(Columns columns, std::size_t coefficients, Columns pending = {}, Columns done = {});
  void take(Columns done);
  void set(Monomial column, const fmpz* number) { entries_[column] = residue(number); }

 private:
  Meter& meter_;
  std::uint64_t prime_;
  Vector<std::uint64_t> entries_;  ///< Below 2^63, and reduced only when they are looked at.
  Vector<std::uint32_t> stored_;
  Vector<std::uint32_t> inverses_;  ///< Of leading coefficients, or 0 until they are needed.
};

template <typename Row>
class Divider {
 public:
  /// Its terms are read from `source` when they are first needed.
  struct Polynomial {
    Value source;
    Monomial lead = 0;
    std::size_t count = 0;
    std::size_t columns = 0;
    std::size_t coefficients = 0;
  };
  using Index = std::uint32_t;

  /// Of the members of `basis` that can divide a monomial, the least does.
  Divider(Meter& meter, Monomials& monomials, Row& row, Value basis)
      : meter_(meter), monomials_(monomials), row_(row) {
    for (Value source : elements(basis)) divisors_.push_back(index_of(source));
    std::stable_sort(divisors_.begin(), divisors_.end(), [&](Index a, Index b) {
      return monomials_.less(polynomials_[a].lead, polynomials_[b].lead);
    });
  }

  /// The first term is taken to lead.
  Index index_of(Value source) {
    const auto [place, is_new] = indices_.emplace(source.identity(), polynomials_.size());
    if (is_new) {
      if (source.is_atom() || first(source).is_atom()) fail("a kernel needs a sparse polynomial");
      meter_.spend(2 * monomial_ticks());
      polynomials_.push_back({source, monomials_.read(first(first(source)))});
    }
    return place->second;
  }

  Polynomial polynomial(Index index) {
    if (polynomials_[index].source != kFalse) read_terms(polynomials_[index]);
    return polynomials_[index];
  }
  [[nodiscard]] Monomial lead(Index index) const { return polynomials_[index].lead; }
  /// They last until the divider next works.
  [[nodiscard]] Columns columns(const Polynomial& polynomial) const {
    return {columns_.data() + polynomial.columns, polynomial.count};
  }

  /// Makes the row, which must be clear, a multiple of a polynomial.
  void load(Index index, Monomial factor) {
    const Polynomial multiple = times(index, factor);
    enqueue(columns(multiple));
    row_.load(columns(multiple), multiple.coefficients);
  }

  /// Clears the row's greatest monomial by a multiple of a polynomial.
  void cancel_by(Index index) {
    const Monomial top = pop();
    if (!row_.vanishes(top)) cancel(times(index, monomials_.quotient(top, lead(index))));
  }

  /// Divides the row, and moves its remainder to a new polynomial, which may have no terms. If it
  /// `may_break_off`, a short row that has passed many monomials, as X^(10^7) does on division by
  /// X - Z, is left as it stands, for a new divider that has forgotten them.
  Index remainder(bool may_break_off = false) {
    const std::size_t known = monomials_.size();
    while (!pending_.empty()) {
      if (may_break_off && !broken_off_ &&
          monomials_.size() - known > kLongChain + 64 * (pending_.size() + done_.size())) {
        broken_off_ = true;
        meter_.spend(-room_ticks(monomials_.size() - known));
      }
      const Monomial top = pop();
      if (row_.vanishes(top)) continue;
      if (!broken_off_ && find_divisor(top)) {
        cancel(uses_[top].multiple);
      } else {
        done_.push_back(top);
      }
    }
    row_.take(done_);
    polynomials_.push_back(
        {kFalse, done_.empty() ? 0 : done_.front(), done_.size(), columns_.size(), stored_});
    stored_ += done_.size();
    columns_.insert(columns_.end(), done_.begin(), done_.end());
    done_.clear();
    return polynomials_.size() - 1;
  }

  [[nodiscard]] bool has_broken_off() const { return broken_off_; }
  void add_divisor(Index index) { divisors_.push_back(index); }

 private:
  /// New monomials count for their room too, so that the allowance ends before the memory does.
  static constexpr double kTicksPerByte = 20;
  static constexpr std::size_t kLongChain = 20000;

  /// What is known of a monomial: a multiple that it leads, or how many divisors have failed.
  struct Use {
    Polynomial multiple;
    std::size_t tried = 0;
  };

  [[nodiscard]] double monomial_ticks() const {
    return 20 + 5 * static_cast<double>(monomials_.variables());
  }

  [[nodiscard]] double room_ticks(std::size_t count) const {
    return static_cast<double>(count * monomials_.bytes_each()) * kTicksPerByte;
  }

  void read_terms(Polynomial& polynomial) {
    polynomial.columns = columns_.size();
    polynomial.coefficients = stored_;
    for (Value term : elements(std::exchange(polynomial.source, kFalse))) {
      if (term.is_atom() || rest(term) == Value::small(0)) fail("a kernel needs nonzero terms");
      meter_.spend(2 * monomial_ticks());
      columns_.push_back(monomials_.read(first(term)));
      row_.store(rest(term));
      ++polynomial.count;
    }
    stored_ += polynomial.count;
  }

  Polynomial times(Index index, Monomial factor) {
    Polynomial multiple = polynomial(index);
    if (factor != Monomials::kOne) {
      meter_.spend(static_cast<double>(multiple.count) * monomial_ticks());
      const std::size_t from = std::exchange(multiple.columns, columns_.size());
      for (std::size_t i = 0; i < multiple.count; ++i) {
        columns_.push_back(monomials_.product(columns_[from + i], factor));
      }
    }
    meter_.spend(room_ticks(monomials_.size() - uses_.size()));
    uses_.resize(monomials_.size());
    queued_.resize(monomials_.size());
    row_.grow(monomials_.size());
    return multiple;
  }

  bool find_divisor(Monomial top) {
    if (uses_[top].multiple.count > 0) return true;
    meter_.spend(3 * static_cast<double>(divisors_.size() - uses_[top].tried));
    while (uses_[top].tried < divisors_.size()) {
      const Index index = divisors_[uses_[top].tried++];
      if (!monomials_.divides(lead(index), top)) continue;
      const Polynomial multiple = times(index, monomials_.quotient(top, lead(index)));
      uses_[top].multiple = multiple;
      return true;
    }
    return false;
  }

  void cancel(const Polynomial& multiple) {
    enqueue(columns(multiple).subspan(1));
    row_.cancel(columns(multiple), multiple.coefficients, pending_, done_);
  }

  [[nodiscard]] auto by_order() const {
    return [this](Monomial a, Monomial b) { return monomials_.less(a, b); };
  }

  void enqueue(Columns columns) {
    for (const Monomial column : columns) {
      if (std::exchange(queued_[column], 1) != 0) continue;
      pending_.push_back(column);
      std::push_heap(pending_.begin(), pending_.end(), by_order());
    }
  }

  Monomial pop() {
    meter_.spend(2 * monomial_ticks());
    std::pop_heap(pending_.begin(), pending_.end(), by_order());
    const Monomial top = pending_.back();
    pending_.pop_back();
    queued_[top] = 0;
    return top;
  }

  Meter& meter_;
  Monomials& monomials_;
  Row& row_;
  std::unordered_map<std::uintptr_t, Index> indices_;
  Vector<Polynomial> polynomials_;
  Vector<Index> divisors_;
  Vector<Monomial> columns_;  ///< Of all polynomials and multiples, one after the other.
  std::size_t stored_ = 0;
  Vector<Use> uses_;
  Vector<std::uint16_t> queued_;
  Vector<Monomial> pending_;
  Vector<Monomial> done_;
  bool broken_off_ = false;
};

}  // namespace musimp::sparse
