#include "kernels/flint/squares.h"

#include <bit>
#include <utility>

namespace musimp {
namespace {

constexpr std::size_t kWord = GMP_LIMB_BITS;

void flip(std::vector<mp_limb_t>& bits, std::size_t place) {
  bits[place / kWord] ^= mp_limb_t{1} << (place % kWord);
}

/// `other` is no longer than `bits`.
void flip_all(std::vector<mp_limb_t>& bits, const std::vector<mp_limb_t>& other) {
  mpn_xor_n(bits.data(), bits.data(), other.data(), static_cast<mp_size_t>(other.size()));
}

}  // namespace

Squares::Squares(const fmpz* n, const std::vector<std::int32_t>& primes)
    : n_(n), primes_(primes), pivots_(primes.size()) {}

bool Squares::add(fmpz* divisor, const fmpz* root, const Indices& factors, ulong large) {
  Relation& relation = relations_.emplace_back();
  fmpz_set(relation.root, root);
  relation.factors = factors;
  relation.large = large;
  if (large != 1) {
    const auto [place, is_first] = waiting_.try_emplace(large, &relation);
    if (is_first) return false;
    relation.partner = place->second;
  }
  return eliminate(divisor, relation);
}

bool Squares::eliminate(fmpz* divisor, const Relation& relation) {
  Row row{Bits(primes_.size() / kWord + 1), Bits(sources_.size() / kWord + 1)};
  for (const Relation* part = &relation; part != nullptr; part = part->partner) {
    for (const std::uint32_t index : part->factors) flip(row.odd, index);
  }
  flip(row.sources, sources_.size());
  sources_.push_back(&relation);
  for (;;) {
    while (!row.odd.empty() && row.odd.back() == 0) row.odd.pop_back();
    if (row.odd.empty()) break;
    Row& pivot = pivots_[row.odd.size() * kWord - 1 - std::countl_zero(row.odd.back())];
    if (pivot.odd.empty()) {
      row.odd.shrink_to_fit();
      pivot = std::move(row);
      return false;
    }
    flip_all(row.odd, pivot.odd);
    flip_all(row.sources, pivot.sources);
  }
  const bool found = take_roots(divisor, row.sources);
  sources_.pop_back();
  return found;
}

/// The product of these relations is left^2 = right^2, so left - right may share a factor with n.
bool Squares::take_roots(fmpz* divisor, const Bits& sources) const {
  Fmpz left;
  Fmpz right;
  fmpz_one(left);
  fmpz_one(right);
  const auto scale_right = [&](ulong factor) {
    fmpz_mul_ui(right, right, factor);
    if (fmpz_size(right) > 2 * fmpz_size(n_)) fmpz_mod(right, right, n_);
  };
  std::vector<bool> unpaired(primes_.size());
  for (std::size_t i = 0; i < sources_.size(); ++i) {
    if ((sources[i / kWord] >> (i % kWord) & 1) == 0) continue;
    scale_right(sources_[i]->large);
    for (const Relation* part = sources_[i]; part != nullptr; part = part->partner) {
      fmpz_mul(left, left, part->root);
      fmpz_mod(left, left, n_);
      for (const std::uint32_t index : part->factors) {
        if (unpaired[index]) scale_right(primes_[index]);
        unpaired[index].flip();
      }
    }
  }
  fmpz_sub(left, left, right);
  fmpz_gcd(divisor, left, n_);
  return fmpz_is_one(divisor) == 0 && fmpz_equal(divisor, n_) == 0;
}

}  // namespace musimp
