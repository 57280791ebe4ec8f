#include "kernels/flint/divisors.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

namespace musimp {
namespace {

constexpr std::uint64_t kPrime = (std::uint64_t{1} << 31) - 1;
/// Beyond this degree, Euclid's plain algorithm is slower than FLINT.
constexpr ulong kHighestDegree = 200;

/// Coefficients modulo the prime, from the constant term up.
using Image = std::vector<std::uint64_t>;

void trim(Image& image) {
  while (!image.empty() && image.back() == 0) image.pop_back();
}

/// Of two images that are not 0. Remainders are scaled, so that no inverse is needed.
ulong degree_of_gcd(Image& a, Image& b) {
  while (b.size() > 1) {
    while (a.size() >= b.size()) {
      const std::uint64_t lead = kPrime - a.back();
      const std::size_t shift = a.size() - b.size();
      for (std::size_t i = 0; i < a.size(); ++i) {
        a[i] = (a[i] * b.back() + (i < shift ? 0 : b[i - shift] * lead)) % kPrime;
      }
      trim(a);
    }
    a.swap(b);
  }
  return b.empty() ? a.size() - 1 : 0;
}

/// The exponents of a polynomial that is not 0, unpacked.
class Outline {
 public:
  Outline(const Ring& ring, const Mpoly& polynomial)
      : polynomial_(polynomial), width_(ring.size()), table_((polynomial->length + 2) * width_) {
    std::fill_n(table_.begin(), width_, UWORD_MAX);
    for (slong term = 0; term < polynomial->length; ++term) {
      fmpz_mpoly_get_term_exp_ui(&table_[(term + 2) * width_], polynomial, term, ring);
      for (slong v = 0; v < width_; ++v) {
        table_[v] = std::min(table_[v], exponent(term, v));
        table_[width_ + v] = std::max(table_[width_ + v], exponent(term, v));
      }
    }
  }

  [[nodiscard]] ulong exponent(slong term, slong v) const {
    return table_[(term + 2) * width_ + v];
  }
  [[nodiscard]] ulong least(slong v) const { return table_[v]; }
  /// The degree, once the monomial that divides all terms is taken out.
  [[nodiscard]] ulong span(slong v) const { return table_[width_ + v] - least(v); }

  /// With a fixed number for each variable, times the image's own variable for `v`. False if that
  /// has lost the degree.
  bool make_image(Image& image, slong v) {
    if (values_.empty()) evaluate_terms();
    image.assign(span(v) + 1, 0);
    for (slong term = 0; term < polynomial_->length; ++term) {
      image[exponent(term, v) - least(v)] += values_[term];
    }
    for (std::uint64_t& coefficient : image) coefficient %= kPrime;
    return image.back() != 0;
  }

 private:
  void evaluate_terms() {
    values_.resize(polynomial_->length);
    for (slong term = 0; term < polynomial_->length; ++term) {
      values_[term] = fmpz_fdiv_ui(polynomial_->coeffs + term, kPrime);
    }
    std::array<std::uint64_t, kHighestDegree + 1>
        powers;  // NOLINT(*-member-init): as far as needed.
    powers[0] = 1;
    std::uint64_t number = 1234567;
    for (slong v = 0; v < width_; ++v) {
      number = (number * number + 7654321) % kPrime;
      if (span(v) == 0) continue;
      for (ulong k = 1; k <= span(v); ++k) powers[k] = powers[k - 1] * number % kPrime;
      for (slong term = 0; term < polynomial_->length; ++term) {
        values_[term] = values_[term] * powers[exponent(term, v) - least(v)] % kPrime;
      }
    }
  }

  const Mpoly& polynomial_;
  slong width_;
  std::vector<ulong> table_;  ///< Rows of the least, the greatest, and those of each term.
  Image values_;
};

bool can_outline(const Mpoly& polynomial) {
  return polynomial->length > 0 && polynomial->bits <= FLINT_BITS;
}

/// What the gcd of two polynomials can be, monomials apart.
enum class Shared : std::uint8_t { kNothing, kLeft, kRight, kUnknown };

/// An image of the gcd divides the gcd of the images, so that bounds its degree in each variable.
Shared shared_by(const Ring& ring, Outline& a, Outline& b) {
  for (slong v = 0; v < ring.size(); ++v) {
    if (std::max(a.span(v), b.span(v)) > kHighestDegree) return Shared::kUnknown;
  }
  bool nothing = true;
  bool left = true;
  bool right = true;
  Image one;
  Image other;
  for (slong v = 0; v < ring.size() && (nothing || left || right); ++v) {
    ulong degree = 0;
    if (a.span(v) > 0 && b.span(v) > 0) {
      if (!a.make_image(one, v) || !b.make_image(other, v)) return Shared::kUnknown;
      degree = degree_of_gcd(one, other);
    }
    nothing = nothing && degree == 0;
    left = left && degree == a.span(v);
    right = right && degree == b.span(v);
  }
  if (nothing) return Shared::kNothing;
  return right ? Shared::kRight : left ? Shared::kLeft : Shared::kUnknown;
}

/// The gcd of `start` and all coefficients.
void include_content(fmpz* start, const Mpoly& polynomial) {
  interruptible([&] {
    for (slong term = 0; term < polynomial->length && fmpz_is_one(start) == 0; ++term) {
      fmpz_gcd(start, start, polynomial->coeffs + term);
    }
  });
}

/// The gcd of all terms of both.
Mpoly common_monomial(const Ring& ring, const Mpoly& a, const Outline& of_a, const Mpoly& b,
                      const Outline& of_b) {
  Fmpz content;
  include_content(content, a->length < b->length ? a : b);
  include_content(content, a->length < b->length ? b : a);
  std::vector<ulong> exponents(ring.size());
  for (slong v = 0; v < ring.size(); ++v) exponents[v] = std::min(of_a.least(v), of_b.least(v));
  return ring.monomial(content, exponents.data());
}

/// Without the gcd of its terms, and with a positive leading coefficient.
Mpoly primitive_part(const Ring& ring, const Mpoly& a, const Outline& of_a) {
  Mpoly part(ring);
  ring.divides(part, a, common_monomial(ring, a, of_a, a, of_a));
  if (fmpz_sgn(part->coeffs) < 0) fmpz_mpoly_neg(part, part, ring);
  return part;
}

}  // namespace

std::optional<Cofactors> evident_cofactors(const Ring& ring, Mpoly& a, Mpoly& b) {
  if (!can_outline(a) || !can_outline(b)) return {};
  Outline of_a(ring, a);
  Outline of_b(ring, b);
  const Shared shared =
      a->length == 1 || b->length == 1 ? Shared::kNothing : shared_by(ring, of_a, of_b);
  if (shared == Shared::kUnknown) return {};
  Cofactors found{common_monomial(ring, a, of_a, b, of_b), Mpoly(ring), Mpoly(ring)};
  if (shared == Shared::kLeft)
    found.common = ring.product(found.common, primitive_part(ring, a, of_a));
  if (shared == Shared::kRight)
    found.common = ring.product(found.common, primitive_part(ring, b, of_b));
  if (ring.is_one(found.common))
    return Cofactors{std::move(found.common), std::move(a), std::move(b)};
  if (ring.divides(found.left, a, found.common) && ring.divides(found.right, b, found.common))
    return found;
  return {};
}

// A*X + B is irreducible if A and B are coprime, as they are if one is a monomial.
bool is_evidently_prime(const Ring& ring, const Mpoly& polynomial) {
  if (polynomial->length < 2 || !can_outline(polynomial)) return false;
  const Outline outline(ring, polynomial);
  if (!ring.is_one(common_monomial(ring, polynomial, outline, polynomial, outline))) return false;
  for (slong v = 0; v < ring.size(); ++v) {
    if (outline.span(v) != 1) continue;
    slong above = 0;
    for (slong term = 0; term < polynomial->length; ++term) {
      above += static_cast<slong>(outline.exponent(term, v));
    }
    if (above == 1 || above == polynomial->length - 1) return true;
  }
  return false;
}

}  // namespace musimp
