// The self-initialising quadratic sieve, with one large prime.
//
// A multiplier k makes kn = 1 modulo 8. For A a product of s primes of the factor base, and each of
// the 2^(s-1) odd B with B^2 = kn modulo A,
//
//   (2Ax + B)^2 - kn = 4A * g(x),   g(x) = Ax^2 + Bx + C.
//
// The logarithm of each prime is added wherever it divides g(x), for -M <= x < M. Where the total
// is high, g(x) is divided out, and gives a relation if at most one prime is left.
#include "kernels/flint/sieve.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <random>
#include <set>

#include "kernels/flint/squares.h"
#include "memory/heap.h"
#include "memory/number.h"

namespace musimp {
namespace {

using Residues = std::vector<std::int32_t>;

/// Loops over the base take so many primes at a time, which compilers turn into vector code.
constexpr std::size_t kLanes = 16;
constexpr std::array<int, kLanes> kBits{1,   2,   4,    8,    16,   32,   64,    128,
                                        256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
/// The totals are scanned so many at a time, and as many spare ones take what falls outside.
constexpr std::int32_t kLine = 64;

/// For a number of so many bits: the size of the factor base, and 2M. Found by timing.
struct Sizes {
  double bits;
  double primes;
  double width;
};

constexpr std::array kSizes = std::to_array<Sizes>({{64, 64, 4096},
                                                    {80, 96, 8192},
                                                    {100, 176, 16384},
                                                    {133, 560, 32768},
                                                    {166, 1600, 49152},
                                                    {200, 5000, 81920},
                                                    {233, 11000, 196608},
                                                    {266, 26000, 393216},
                                                    {300, 45000, 786432},
                                                    {350, 70000, 1048576}});

/// Interpolates in the table, which must reach beyond `bits`.
Sizes sizes_for(double bits) {
  std::size_t row = 1;
  while (kSizes[row].bits <= bits) ++row;
  const Sizes below = kSizes[row - 1];
  const Sizes above = kSizes[row];
  const double share = (bits - below.bits) / (above.bits - below.bits);
  return {bits, below.primes * std::pow(above.primes / below.primes, share),
          below.width * std::pow(above.width / below.width, share)};
}

/// Knuth and Schroeppel's: the one with which small primes take the most out of g(x).
ulong best_multiplier(const fmpz* n) {
  constexpr ulong kLargest = 200;
  constexpr ulong kPrimes = 60;
  const ulong least = fmpz_fdiv_ui(n, 8);
  std::array<double, kLargest> scores{};
  for (ulong i = 1; i < kPrimes; ++i) {
    const ulong p = n_primes_arr_readonly(kPrimes)[i];
    const ulong residue = fmpz_fdiv_ui(n, p);
    const double weight = std::log(p) / static_cast<double>(p - 1);
    for (ulong k = least; k < kLargest; k += 8) {
      scores[k] += weight * (1 + n_jacobi(static_cast<slong>(k * residue % p), p));
    }
  }
  ulong best = least;
  for (ulong k = least; k < kLargest; k += 8) {
    scores[k] -= std::log(k) / 2;
    if (n_is_squarefree(k) != 0 && scores[k] > scores[best]) best = k;
  }
  return best;
}

/// 1 for the sign, 2, and the odd primes modulo which kn is a square.
struct FactorBase {
  FactorBase(const fmpz* kn, std::size_t size);
  /// The index of the first prime that is at least this.
  [[nodiscard]] std::size_t from(double bound) const {
    return std::lower_bound(primes.begin(), primes.end(), bound) - primes.begin();
  }

  Residues primes{1, 2};
  Residues square_roots{0, 0};
  std::vector<float> reciprocals;
};

FactorBase::FactorBase(const fmpz* kn, std::size_t size) {
  Owned<n_primes_struct, n_primes_init, n_primes_clear> source;
  n_primes_next(source);
  while (primes.size() < size) {
    const ulong p = n_primes_next(source);
    const ulong residue = fmpz_fdiv_ui(kn, p);
    if (n_jacobi(static_cast<slong>(residue), p) < 0) continue;
    primes.push_back(static_cast<std::int32_t>(p));
    square_roots.push_back(static_cast<std::int32_t>(n_sqrtmod(residue, p)));
  }
  for (const std::int32_t p : primes) reciprocals.push_back(1 / static_cast<float>(p));
}

/// Products modulo a prime below 2^24, with no division.
class Modulus {
 public:
  explicit Modulus(std::int64_t p) : p_(p), reciprocal_(1 / static_cast<double>(p)) {}
  /// For operands from 0 up to 2^25.
  [[nodiscard]] std::int64_t times(std::int64_t a, std::int64_t b) const {
    const std::int64_t product = a * b;
    const std::int64_t left =
        product - p_ * static_cast<std::int64_t>(static_cast<double>(product) * reciprocal_);
    return left >= p_ ? left - p_ : left;
  }

 private:
  std::int64_t p_;
  double reciprocal_;
};

/// Takes the steps from so many roots, or adds them if `back` has all its bits set.
void move_roots(std::int32_t* roots, const std::int32_t* steps, const std::int32_t* primes,
                std::int32_t back) {
  std::array<std::int32_t, kLanes> moved{};
  for (std::size_t i = 0; i < kLanes; ++i) {
    const std::int32_t root = roots[i] - steps[i] + (back & (2 * steps[i] - primes[i]));
    moved[i] = root + (root >> 31 & primes[i]);
  }
  std::memcpy(roots, moved.data(), sizeof moved);
}

class Sieve {
 public:
  Sieve(const fmpz* n, const fmpz* kn, Sizes sizes);
  bool run(fmpz* divisor);

 private:
  bool choose_a();
  void first_b();
  void find_roots(const Residues& multiples, int parity);
  void next_b(unsigned count);
  void add_logarithms();
  bool scan(fmpz* divisor);
  void divide_out(std::size_t index);
  void divide_where_roots_are(std::int32_t place, std::size_t from, std::size_t to);
  bool examine(fmpz* divisor, std::int32_t place);

  const fmpz* kn_;
  const FactorBase base_;
  const std::int32_t width_;
  /// Smaller primes cost more to sieve than they tell.
  const std::size_t first_sieved_;
  const ulong large_bound_;
  Squares squares_;
  std::vector<std::uint8_t> logarithms_;
  /// A total reaches 128 if g(x) is worth a look.
  std::vector<std::uint8_t> totals_;
  int threshold_ = 0;

  // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): every run takes the same course.
  std::minstd_rand random_;
  std::set<Indices> used_;
  Indices a_factors_;
  Fmpz a_;
  Fmpz b_;
  Fmpz c_;
  /// B is the sum of these, each with either sign; and how far each change moves the roots.
  std::deque<Fmpz> b_terms_;
  std::vector<Residues> steps_;
  /// Of g modulo each prime, as places x + M.
  std::array<Residues, 2> roots_;

  /// What is left of the g(x) that is being examined, and what has been taken from it.
  Mpz left_;
  Indices factors_;
};

Sieve::Sieve(const fmpz* n, const fmpz* kn, Sizes sizes)
    : kn_(kn),
      base_(kn, static_cast<std::size_t>(sizes.primes) / kLanes * kLanes),
      width_(static_cast<std::int32_t>(sizes.width) / kLine * kLine),
      first_sieved_(sizes.bits < 125   ? kLanes / 2
                    : sizes.bits < 150 ? kLanes
                                       : 2 * kLanes),
      large_bound_(base_.primes.back() * static_cast<ulong>(sizes.bits * 0.6)),
      squares_(n, base_.primes),
      totals_(width_ + kLine),
      roots_{base_.primes, base_.primes} {
  for (const std::int32_t p : base_.primes) logarithms_.push_back(std::lround(std::log2(p)));
  const double largest = std::log2(width_ / 2) + (fmpz_dlog(kn) / std::log(2) - 3) / 2;
  const double unsieved =
      std::clamp(sizes.bits / 55, 2.0, 3.0) * std::log2(base_.primes[first_sieved_]);
  threshold_ = std::min(127, static_cast<int>(largest - std::log2(large_bound_) - unsieved));
}

/// A new A near sqrt(kn/2)/M, which makes g(x) least. False if none is to be had.
bool Sieve::choose_a() {
  constexpr int kTries = 1000;
  constexpr double kLargestTypical = 1000;
  const double wanted = (fmpz_dlog(kn_) - std::log(2)) / 2 - std::log(width_ / 2);
  const std::size_t size = base_.primes.size();
  const double typical = std::min<double>(kLargestTypical, base_.primes[size / 4]);
  const auto count = static_cast<std::size_t>(std::ceil(wanted / std::log(typical)));
  const std::size_t centre = base_.from(std::exp(wanted / static_cast<double>(count)));
  for (int tries = 0; tries < kTries; ++tries) {
    const std::size_t reach = centre / 4 + 4 + tries / 10;
    double missing = wanted;
    a_factors_.clear();
    while (a_factors_.size() < count) {
      const bool last = a_factors_.size() + 1 == count;
      const std::size_t index =
          last ? base_.from(std::exp(missing)) : centre + random_() % (2 * reach) - reach;
      if (index >= size || base_.square_roots[index] == 0 ||
          std::ranges::count(a_factors_, index) > 0) {
        break;
      }
      a_factors_.push_back(index);
      missing -= std::log(base_.primes[index]);
    }
    std::ranges::sort(a_factors_);
    if (a_factors_.size() == count && used_.insert(a_factors_).second) return true;
  }
  return false;
}

void Sieve::first_b() {
  const std::size_t count = a_factors_.size();
  fmpz_one(a_);
  for (const std::uint32_t index : a_factors_) fmpz_mul_ui(a_, a_, base_.primes[index]);
  fmpz_zero(b_);
  b_terms_.resize(count);
  steps_.resize(count, base_.primes);
  // Term j is A/q times this, where q is factor j of A.
  Residues multiples;
  for (std::size_t j = 0; j < count; ++j) {
    const ulong q = base_.primes[a_factors_[j]];
    fmpz_divexact_ui(b_terms_[j], a_, q);
    const ulong root = base_.square_roots[a_factors_[j]];
    const ulong multiple = root * n_invmod(fmpz_fdiv_ui(b_terms_[j], q), q) % q;
    multiples.push_back(static_cast<std::int32_t>(multiple));
    fmpz_mul_ui(b_terms_[j], b_terms_[j], multiple);
    fmpz_add(b_, b_, b_terms_[j]);
  }
  const int parity = fmpz_is_even(b_);
  fmpz_addmul_ui(b_, a_, parity);
  find_roots(multiples, parity);
}

/// The roots (+-sqrt(kn) - B)/2A of the first g, and their steps. B is `parity` times A and the
/// terms.
void Sieve::find_roots(const Residues& multiples, int parity) {
  const std::size_t count = a_factors_.size();
  Residues before(count + 1, 1);
  for (std::size_t i = 2; i < base_.primes.size(); ++i) {
    const std::int64_t p = base_.primes[i];
    const Modulus modulus(p);
    const auto q = [&](std::size_t j) { return base_.primes[a_factors_[j]]; };
    for (std::size_t j = 0; j < count; ++j) {
      before[j + 1] = static_cast<std::int32_t>(modulus.times(before[j], q(j)));
    }
    // A prime of A gets roots that mean nothing, and is tried on every g(x).
    const auto over_a =
        static_cast<std::int64_t>(before[count] == 0 ? 0 : n_invmod(before[count], p));
    // A step is term j over A. Montgomery's trick gives 1/q for each q from the one inverse.
    std::int64_t b_over_a = parity;
    std::int64_t inverse = over_a;
    for (std::size_t j = count; j-- > 0;) {
      steps_[j][i] =
          static_cast<std::int32_t>(modulus.times(modulus.times(inverse, before[j]), multiples[j]));
      b_over_a += steps_[j][i];
      inverse = modulus.times(inverse, q(j));
    }
    const std::int64_t root = modulus.times(base_.square_roots[i], over_a);
    const std::int64_t middle = width_ + 2 * p - modulus.times(b_over_a, 1);
    roots_[0][i] = static_cast<std::int32_t>(modulus.times(middle + root, (p + 1) / 2));
    roots_[1][i] = static_cast<std::int32_t>(modulus.times(middle - root, (p + 1) / 2));
  }
}

/// A Gray code changes the sign of one term at a time.
void Sieve::next_b(unsigned count) {
  const int j = std::countr_zero(count);
  const bool falls = (count >> (j + 1) & 1) == 0;
  (falls ? fmpz_submul_ui : fmpz_addmul_ui)(b_, b_terms_[j], 2);
  for (Residues& roots : roots_) {
    for (std::size_t i = 0; i < roots.size(); i += kLanes) {
      move_roots(&roots[i], &steps_[j][i], &base_.primes[i], falls ? -1 : 0);
    }
  }
}

/// Each root falls width/p times, or once more. The last is added without a test, if need be to
/// a spare total, so that the branches are the same from prime to prime and are foreseen.
void Sieve::add_logarithms() {
  std::ranges::fill(totals_, 128 - threshold_);
  std::uint8_t* const totals = totals_.data();
  const std::int32_t* const primes = base_.primes.data();
  const std::int32_t* const lower = roots_[0].data();
  const std::int32_t* const upper = roots_[1].data();
  const std::uint8_t* const logarithms = logarithms_.data();
  const std::size_t width = width_;
  const std::size_t size = base_.primes.size();
  std::size_t i = first_sieved_;
  for (const std::size_t end = base_.from(width_); i < end; ++i) {
    const std::size_t p = primes[i];
    const std::uint8_t logarithm = logarithms[i];
    std::uint8_t* const one = totals + lower[i];
    std::uint8_t* const other = totals + upper[i];
    std::size_t at = 0;
    for (; at + p <= width; at += p) {
      one[at] += logarithm;
      other[at] += logarithm;
    }
    totals[std::min(lower[i] + at, width + i % kLine)] += logarithm;
    totals[std::min(upper[i] + at, width + i % kLine)] += logarithm;
  }
  for (; i < size; ++i) {
    totals[std::min<std::size_t>(lower[i], width + i % kLine)] += logarithms[i];
    totals[std::min<std::size_t>(upper[i], width + i % kLine)] += logarithms[i];
  }
}

void Sieve::divide_out(std::size_t index) {
  const ulong p = base_.primes[index];
  while (mpz_divisible_ui_p(left_.get(), p) != 0) {
    mpz_divexact_ui(left_.get(), left_.get(), p);
    factors_.push_back(index);
  }
}

/// Both bounds are multiples of kLanes. Single precision is exact for places up to 2^21.
void Sieve::divide_where_roots_are(std::int32_t place, std::size_t from, std::size_t to) {
  const float x = static_cast<float>(place) + 0.5F;
  const std::int32_t* const primes = base_.primes.data();
  const float* const reciprocals = base_.reciprocals.data();
  const std::int32_t* const lower = roots_[0].data();
  const std::int32_t* const upper = roots_[1].data();
  const auto is_root = [&](std::size_t i) {
    const auto times = static_cast<float>(static_cast<std::int32_t>(x * reciprocals[i]));
    const auto residue = static_cast<std::int32_t>(x - times * static_cast<float>(primes[i]));
    return static_cast<int>(residue == lower[i]) | static_cast<int>(residue == upper[i]);
  };
  for (std::size_t block = from; block < to; block += kLanes) {
    int hits = 0;
    for (std::size_t lane = 0; lane < kLanes; ++lane) hits |= -is_root(block + lane) & kBits[lane];
    for (; hits != 0; hits &= hits - 1) {
      const std::size_t index = block + std::countr_zero(static_cast<unsigned>(hits));
      if (index > 1) divide_out(index);
    }
  }
}

bool Sieve::examine(fmpz* divisor, std::int32_t place) {
  constexpr int kRounding = 2;
  const slong x = place - width_ / 2;
  Fmpz value;
  fmpz_mul_si(value, a_, x);
  fmpz_add(value, value, b_);
  fmpz_mul_si(value, value, x);
  fmpz_add(value, value, c_);
  fmpz_get_mpz(left_.get(), value);
  if (fmpz_is_zero(value) != 0) return false;
  const mp_bitcnt_t twos = mpz_scan1(left_.get(), 0);
  mpz_tdiv_q_2exp(left_.get(), left_.get(), twos);
  factors_.assign(twos + 2, 1);
  if (fmpz_sgn(value) < 0) factors_.push_back(0);
  const std::size_t small = (first_sieved_ + kLanes - 1) / kLanes * kLanes;
  divide_where_roots_are(place, 0, small);
  // The small primes are known exactly by now, and the sieve has told of the others.
  const int sieved = totals_[place] - 128 + threshold_;
  const auto bits = static_cast<int>(mpz_sizeinbase(left_.get(), 2));
  if (bits - sieved > static_cast<int>(std::bit_width(large_bound_)) + kRounding) return false;
  divide_where_roots_are(place, small, base_.primes.size());
  for (const std::uint32_t index : a_factors_) {
    factors_.push_back(index);
    divide_out(index);
  }
  if (mpz_cmpabs_ui(left_.get(), large_bound_) > 0) return false;
  fmpz_mul_si(value, a_, 2 * x);
  fmpz_add(value, value, b_);
  return squares_.add(divisor, value, factors_, mpz_get_ui(left_.get()));
}

bool Sieve::scan(fmpz* divisor) {
  constexpr std::uint64_t kHighBits = 0x8080808080808080;
  fmpz_mul(c_, b_, b_);
  fmpz_sub(c_, c_, kn_);
  fmpz_divexact(c_, c_, a_);
  fmpz_fdiv_q_2exp(c_, c_, 2);
  const std::uint8_t* const totals = totals_.data();
  for (std::int32_t start = 0; start < width_; start += kLine) {
    std::array<std::uint64_t, kLine / sizeof(std::uint64_t)> words{};
    std::memcpy(words.data(), totals + start, kLine);
    const auto [a, b, c, d, e, f, g, h] = words;
    if (((a | b | c | d | e | f | g | h) & kHighBits) == 0) continue;
    for (std::int32_t place = start; place < start + kLine; ++place) {
      if (totals[place] >= 128 && examine(divisor, place)) return true;
    }
  }
  return false;
}

bool Sieve::run(fmpz* divisor) {
  while (choose_a()) {
    first_b();
    for (unsigned count = 1;; ++count) {
      poll_interrupt();
      add_logarithms();
      if (scan(divisor)) return true;
      if (count == 1U << (a_factors_.size() - 1)) break;
      next_b(count);
    }
  }
  return false;
}

}  // namespace

bool divisor_by_sieve(fmpz* divisor, const fmpz* n) {
  constexpr double kRelationBytesPerPrime = 3000;
  const auto bits = static_cast<double>(fmpz_bits(n));
  if (bits >= kSizes.back().bits) return false;
  const Sizes sizes = sizes_for(bits);
  const double bytes = sizes.primes * (sizes.primes / 8 + kRelationBytesPerPrime);
  if (bytes > static_cast<double>(memory_limit())) return false;
  Fmpz kn;
  fmpz_mul_ui(kn, n, best_multiplier(n));
  return Sieve(n, kn, sizes).run(divisor);
}

}  // namespace musimp
