#include "kernels/flint/flint.h"

#include <string>

#include "memory/heap.h"
#include "memory/number.h"

namespace musimp {
namespace {

FLINT_NORETURN void give_up() {
  ++abandoned_calls;
  fail("FLINT cannot do this computation");
}

void set_allocators(void (*release)(void*)) {
  __flint_set_memory_functions(foreign_allocate, foreign_allocate_zeroed, foreign_reallocate,
                               release);
}

/// From the moment that the module is loaded, FLINT keeps to the memory limit and never aborts.
struct Hooks {
  Hooks() {
    set_allocators(foreign_free);
    flint_set_abort(give_up);
  }
};

const Hooks kHooks;

}  // namespace

void drop_spoilt_caches() {
  static unsigned epoch = 0;
  if (std::exchange(epoch, abandoned_calls) == abandoned_calls) return;
  // A cache may point to memory that is already free, so all of them are leaked.
  set_allocators([](void* /*block*/) {});
  flint_cleanup();
  set_allocators(foreign_free);
}

void set_fmpz(fmpz* target, Value number) {
  if (number.is_small()) {
    fmpz_set_si(target, number.as_small());
  } else if (number.is_big()) {
    fmpz_set_mpz(target, MpzView(number).get());
  } else {
    fail("a kernel needs an integer");
  }
}

Value from_fmpz(const fmpz* number) {
  if (fmpz_fits_si(number) != 0) return integer(fmpz_get_si(number));
  return integer(COEFF_TO_PTR(*number));  // NOLINT(performance-no-int-to-ptr)
}

slong small_between(Value number, slong least, slong most) {
  if (!number.is_small() || number.as_small() < least || number.as_small() > most) {
    fail("a kernel needs an integer from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return number.as_small();
}

}  // namespace musimp
