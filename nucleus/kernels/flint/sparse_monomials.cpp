#include "kernels/flint/sparse_monomials.h"

#include <algorithm>

#include "kernels/flint/flint.h"
#include "memory/lists.h"

namespace musimp::sparse {
namespace {

using Word = std::uint64_t;

constexpr std::size_t kWordBits = 64;
constexpr slong kMostVariables = 1 << 15;
/// What a field keeps free for sums over the variables and for products.
constexpr std::size_t kSpareBits = 48;

void add_words(Word* sum, const Word* a, const Word* b, std::size_t count) {
  for (Word carry = 0; count-- > 0;) {
    const Word part = a[count] + b[count];
    const Word total = part + carry;
    carry = static_cast<Word>(part < a[count]) | static_cast<Word>(total < part);
    sum[count] = total;
  }
}

void subtract_words(Word* difference, const Word* a, const Word* b, std::size_t count) {
  for (Word borrow = 0; count-- > 0;) {
    const Word part = a[count] - b[count];
    const Word total = part - borrow;
    borrow = static_cast<Word>(part > a[count]) | static_cast<Word>(total > part);
    difference[count] = total;
  }
}

}  // namespace

Monomials::Monomials(Value order, std::size_t field_words) : field_(field_words), slots_(256) {
  for (Value block : elements(order)) {
    const slong size = small_between(block, 1, kMostVariables - static_cast<slong>(variables()));
    opens_block_.push_back(true);
    opens_block_.insert(opens_block_.end(), size - 1, false);
  }
  if (opens_block_.empty()) fail("a kernel needs an order of monomials");
  width_ = variables() * field_;
  scratch_.resize(2 * width_);
  from_keys();
}

void Monomials::read_field(Word* field, Value exponent) const {
  if (!exponent.is_integer() || sign(exponent) < 0) fail("a kernel needs whole exponents");
  if (bit_length(exponent) + kSpareBits > field_ * kWordBits) throw TooNarrow{};
  std::fill_n(field, field_, 0);
  if (exponent.is_small()) {
    field[field_ - 1] = exponent.as_small();
  } else {
    const std::size_t used = (bit_length(exponent) + kWordBits - 1) / kWordBits;
    mpz_export(field + field_ - used, nullptr, 1, sizeof(Word), 0, 0, MpzView(exponent).get());
  }
}

Monomial Monomials::read(Value exponents) {
  for (std::size_t at = 0; at < width_; at += field_, exponents = rest(exponents)) {
    if (exponents.is_atom()) fail("a kernel needs an exponent for each variable");
    read_field(&scratch_[width_ + at], first(exponents));
  }
  return from_exponents();
}

Value Monomials::write(Monomial monomial) {
  written_.resize(size(), kFalse);
  if (written_[monomial] != kFalse) return written_[monomial];
  constexpr Word kHalf = Word{1} << (kWordBits / 2);
  ListBuilder fields;
  for (std::size_t at = 0; at < width_; at += field_) {
    Value exponent = Value::small(0);
    for (std::size_t i = at; i < at + field_; ++i) {
      for (const Word half : {exponents(monomial)[i] / kHalf, exponents(monomial)[i] % kHalf}) {
        exponent = add(multiply(exponent, integer(kHalf)), integer(half));
      }
    }
    fields.add(exponent);
  }
  return written_[monomial] = fields.finish();
}

Monomial Monomials::variable(std::size_t place) {
  std::fill(scratch_.begin(), scratch_.end(), 0);
  scratch_[width_ + (place + 1) * field_ - 1] = 1;
  return from_exponents();
}

Monomial Monomials::product(Monomial a, Monomial b) {
  add_words(scratch_.data(), keys(a), keys(b), width_);
  return from_keys();
}

Monomial Monomials::quotient(Monomial dividend, Monomial divisor) {
  if (!divides(divisor, dividend)) fail("a kernel needs a multiple of a leading monomial");
  subtract_words(scratch_.data(), keys(dividend), keys(divisor), width_);
  return from_keys();
}

bool Monomials::fields_within(Monomial divisor, Monomial dividend) const {
  for (std::size_t at = 0; at < width_; at += field_) {
    if (before(exponents(dividend) + at, exponents(divisor) + at, field_)) return false;
  }
  return true;
}

/// Where the monomial with these keys stands, or would stand.
std::size_t Monomials::slot_of(const Word* wanted) const {
  constexpr Word kMixer = 0x9E3779B97F4A7C15;
  Word mixed = 0;
  for (std::size_t i = 0; i < width_; ++i) mixed = (mixed + wanted[i]) * kMixer;
  for (std::size_t slot = mixed >> (kWordBits / 2);; ++slot) {
    slot &= slots_.size() - 1;
    if (slots_[slot] == 0 || std::equal(wanted, wanted + width_, keys(slots_[slot] - 1))) {
      return slot;
    }
  }
}

// The keys of a block stand in the reverse of the order in which they are summed.

Monomial Monomials::from_exponents() {
  for (std::size_t begin = 0, end = 1; begin < variables(); begin = end++) {
    while (end < variables() && !opens_block_[end]) ++end;
    Word* key = &scratch_[(end - 1) * field_];
    std::copy_n(&scratch_[width_ + begin * field_], field_, key);
    for (std::size_t i = begin + 1; i < end; ++i, key -= field_) {
      add_words(key - field_, key, &scratch_[width_ + i * field_], field_);
    }
  }
  return from_keys();
}

Monomial Monomials::from_keys() {
  const std::size_t slot = slot_of(scratch_.data());
  if (slots_[slot] != 0) return slots_[slot] - 1;
  if (size() > INT32_MAX) fail_too_large();
  for (std::size_t begin = 0, end = 1; begin < variables(); begin = end++) {
    while (end < variables() && !opens_block_[end]) ++end;
    const Word* key = &scratch_[(end - 1) * field_];
    std::copy_n(key, field_, &scratch_[width_ + begin * field_]);
    for (std::size_t i = begin + 1; i < end; ++i, key -= field_) {
      subtract_words(&scratch_[width_ + i * field_], key - field_, key, field_);
    }
  }
  Word support = 0;
  for (std::size_t i = 0; i < width_; ++i) {
    if (scratch_[width_ + i] != 0) support |= Word{1} << (i / field_ % kWordBits);
  }
  words_.insert(words_.end(), scratch_.begin(), scratch_.end());
  supports_.push_back(support);
  slots_[slot] = size();
  if (2 * size() > slots_.size()) {
    slots_.assign(2 * slots_.size(), 0);
    for (Monomial each = 0; each < size(); ++each) slots_[slot_of(keys(each))] = each + 1;
  }
  return size() - 1;
}

}  // namespace musimp::sparse
