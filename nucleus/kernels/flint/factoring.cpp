// The prime factors of an integer.
//
// FLINT's quadratic sieve keeps its relations in a file, and crashes if it cannot. Where there is
// no place for that, elliptic curves do all the work: as surely, but slower for two large factors.
#include <fcntl.h>
#include <fnmatch.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <system_error>
#include <vector>

#include "evaluation/primitive.h"
#include "kernels/flint/flint.h"
#include "memory/lists.h"
#include "memory/number.h"

namespace musimp {
namespace {

namespace fs = std::filesystem;

using IntegerFactors = Owned<fmpz_factor_struct, fmpz_factor_init, fmpz_factor_clear>;

bool has_room(const fs::path& folder) {
  constexpr std::uintmax_t kRoom = 32 << 20;
  rlimit size{};
  std::error_code error;
  return access(folder.c_str(), W_OK | X_OK) == 0 && fs::space(folder, error).available >= kRoom &&
         !error && getrlimit(RLIMIT_FSIZE, &size) == 0 && size.rlim_cur >= kRoom;
}

/// A place for the sieve's file, which is removed even if the sieve is stopped. FLINT 2.9 makes it
/// in the current folder, so that is changed for a while; FLINT 3 insists on its own.
class SievePlace {
 public:
  SievePlace() {
    if (kSieveFolder != nullptr && !has_room(kSieveFolder)) return;
    std::error_code ignored;
    const std::vector<fs::path> parents{fs::temp_directory_path(ignored), "/tmp", "/var/tmp",
                                        "/dev/shm", fs::current_path(ignored)};
    for (const fs::path& parent : parents) {
      if (home_ >= 0 && has_room(parent) && enter_folder_in(parent)) return;
    }
  }
  SievePlace(const SievePlace&) = delete;
  SievePlace& operator=(const SievePlace&) = delete;
  ~SievePlace() {
    std::error_code ignored;
    if (exists() && fchdir(home_) == 0) fs::remove_all(folder_, ignored);
    if (home_ >= 0) close(home_);
    if (epoch_ != abandoned_calls) remove_open_sieve_file();
  }

  [[nodiscard]] bool exists() const { return !folder_.empty(); }

 private:
  bool enter_folder_in(const fs::path& parent) {
    std::error_code ignored;
    std::string folder = fs::absolute(parent, ignored) / "musimp-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) return false;
    if (chdir(folder.c_str()) == 0) folder_ = folder;
    if (!exists()) rmdir(folder.c_str());
    return exists();
  }

  /// FLINT has lost the stream, so it cannot be closed; it is emptied to give its space back.
  static void remove_open_sieve_file() {
    if (kSieveFolder == nullptr) return;
    const std::string pattern = std::string(kSieveFolder) + "/siqs??????";
    std::error_code error;
    for (fs::directory_iterator each("/proc/self/fd", error), last; !error && each != last;
         each.increment(error)) {
      std::error_code ignored;
      const fs::path file = fs::read_symlink(*each, ignored);
      if (fnmatch(pattern.c_str(), file.c_str(), FNM_PATHNAME) != 0) continue;
      fs::resize_file(file, 0, ignored);
      fs::remove(file, ignored);
    }
  }

  int home_ = open(".", O_PATH | O_CLOEXEC);
  fs::path folder_;
  unsigned epoch_ = abandoned_calls;
};

/// A proper divisor of a composite number that is no perfect power, by Lenstra's method.
void find_divisor(fmpz* divisor, const fmpz* n) {
  constexpr ulong kSecondStage = 100;
  Random random;
  interruptible([&] {
    // Four times the bound calls for about twice the curves, and finds factors 3 digits longer.
    for (ulong curves = 8, bound = 250;; curves *= 2, bound *= 4) {
      const int found = fmpz_factor_ecm(divisor, curves, bound, kSecondStage * bound, random, n);
      if (found != 0 && fmpz_cmp_ui(divisor, 1) > 0 && fmpz_cmp(divisor, n) < 0) return;
    }
  });
}

/// Adds the factors of a power of `n`, which has no small ones.
void split(fmpz_factor_struct* found, const fmpz* n, ulong power) {
  if (fmpz_is_one(n) != 0) return;
  Fmpz part;
  int degree = 0;
  bool is_prime = false;
  interruptible([&] {
    is_prime = fmpz_is_prime(n) == 1;
    if (!is_prime) degree = fmpz_is_perfect_power(part, n);
  });
  if (is_prime) return _fmpz_factor_append(found, n, power);
  if (degree > 1) return split(found, part, power * degree);
  if (fmpz_abs_fits_ui(n) != 0) {
    IntegerFactors small;
    fmpz_factor(small, n);
    return _fmpz_factor_concat(found, small, power);
  }
  find_divisor(part, n);
  Fmpz others;
  split(found, part, power * fmpz_remove(others, n, part));
  split(found, others, power);
}

void factor_without_sieve(fmpz_factor_struct* found, const fmpz* n) {
  constexpr ulong kTrialLimit = 1 << 15;
  Fmpz left;
  Fmpz prime;
  fmpz_abs(left, n);
  interruptible([&] {
    for (ulong p = 2; p < kTrialLimit; p = n_nextprime(p, 1)) {
      fmpz_set_ui(prime, p);
      if (const slong power = fmpz_remove(left, left, prime))
        _fmpz_factor_append(found, prime, power);
    }
  });
  split(found, left, 1);
}

/// The pairs (prime . power) of an integer that is not 0, in no order and perhaps with repeats.
Value prime_factors(Value number) {
  const FmpzOf n(number);
  IntegerFactors found;
  if (fmpz_abs_fits_ui(n) != 0) {
    fmpz_factor(found, n);
  } else if (const SievePlace place; place.exists()) {
    interruptible([&] { fmpz_factor(found, n); });
  } else {
    factor_without_sieve(found, n);
  }
  ListBuilder pairs;
  for (slong i = 0; i < found->num; ++i) {
    pairs.add(adjoin(from_fmpz(found->p + i), integer(static_cast<slong>(found->exp[i]))));
  }
  return pairs.finish();
}

const PrimitiveTable kTable{function<prime_factors>("INTFACTORS")};

}  // namespace
}  // namespace musimp
