// The monomials of one call of a kernel of packages/polynomials/GROEBNER.SPA, which defines sparse
// polynomials and orders. Each monomial is entered once, and is then known by its number.
//
// An order is a list of sizes of blocks of variables. A block (a b c) has the keys a + b + c, a + b
// and a, and monomials compare as their keys do from the left. Keys add when monomials multiply.
// A key or an exponent is a field of some words, the most significant first; one is enough unless
// an exponent has more than 16 bits. It has room for 2^32 products, more than a call can make.
#pragma once

#include <cstdint>
#include <vector>

#include "memory/heap.h"

namespace musimp::sparse {

using Monomial = std::uint32_t;

class Monomials {
 public:
  /// Thrown by `read`: the call must begin again with wider fields.
  struct TooNarrow {};
  static constexpr Monomial kOne = 0;

  Monomials(Value order, std::size_t field_words);
  [[nodiscard]] std::size_t size() const { return supports_.size(); }
  [[nodiscard]] std::size_t variables() const { return opens_block_.size(); }
  /// Roughly, with what the users of the table keep for each.
  [[nodiscard]] std::size_t bytes_each() const { return (2 * width_ + 10) * sizeof(Word); }

  Monomial read(Value exponents);
  Value write(Monomial monomial);
  Monomial variable(std::size_t place);
  Monomial product(Monomial a, Monomial b);
  /// Traps unless it is exact.
  Monomial quotient(Monomial dividend, Monomial divisor);

  [[nodiscard]] bool divides(Monomial divisor, Monomial dividend) const {
    return (supports_[divisor] & ~supports_[dividend]) == 0 && fields_within(divisor, dividend);
  }
  [[nodiscard]] bool less(Monomial a, Monomial b) const { return before(keys(a), keys(b), width_); }
  [[nodiscard]] bool lexicographically_less(Monomial a, Monomial b) const {
    return before(exponents(a), exponents(b), width_);
  }

 private:
  using Word = std::uint64_t;

  static bool before(const Word* a, const Word* b, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      if (a[i] != b[i]) return a[i] < b[i];
    }
    return false;
  }
  [[nodiscard]] const Word* keys(Monomial monomial) const { return &words_[2 * width_ * monomial]; }
  [[nodiscard]] const Word* exponents(Monomial monomial) const { return keys(monomial) + width_; }
  [[nodiscard]] bool fields_within(Monomial divisor, Monomial dividend) const;
  [[nodiscard]] std::size_t slot_of(const Word* wanted) const;
  void read_field(Word* field, Value exponent) const;
  Monomial from_exponents();
  Monomial from_keys();

  std::vector<bool> opens_block_;
  std::size_t field_;
  std::size_t width_;       ///< The words of all keys, or of all exponents.
  Vector<Word> scratch_;    ///< The monomial that is being made.
  Vector<Word> words_;      ///< The keys and the exponents of each.
  Vector<Word> supports_;   ///< A bit for each variable that occurs, modulo 64.
  Vector<Monomial> slots_;  ///< An open hash table of numbers, each plus 1.
  Values written_;
};

}  // namespace musimp::sparse
