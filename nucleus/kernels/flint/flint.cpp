#include "kernels/flint/flint.h"

#include <string>

#include "memory/foreign.h"
#include "memory/number.h"

namespace musimp {
namespace {

FLINT_NORETURN void on_abort() {
  abandon_foreign_call();
  give_up("FLINT cannot do this computation");
}

/// From the moment that the module is loaded, FLINT keeps to the memory limit and never aborts.
struct Hooks {
  Hooks() {
    __flint_set_memory_functions(foreign_allocate, foreign_allocate_zeroed, foreign_reallocate,
                                 foreign_free);
    flint_set_abort(on_abort);
    forget_foreign_caches = flint_cleanup;
  }
};

const Hooks kHooks;

}  // namespace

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
