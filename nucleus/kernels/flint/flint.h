// What the bridges to FLINT and Arb share: the libraries' headers, owners for their objects, and
// conversions of integers. All that differs between FLINT 2.9 with Arb and FLINT 3 is here.
//
// An owner turns into the pointer that the C functions take. Declare owners outside a call of
// `interruptible`, and make values after it.
#pragma once

// FLINT declares its functions on mpz_t only if GMP comes first.
// clang-format off
#include <gmp.h>
#include <flint/flint.h>
// clang-format on
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_dirichlet.h>
#include <flint/acb_elliptic.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_calc.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/bernoulli.h>
#else
#include <acb.h>
#include <acb_calc.h>
#include <acb_dirichlet.h>
#include <acb_elliptic.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_calc.h>
#include <arb_fmpz_poly.h>
#include <bernoulli.h>
#endif

#include <type_traits>
#include <utility>

#include "memory/trap.h"
#include "memory/value.h"

namespace musimp {

/// An object of FLINT's, with the conversions that every owner has.
template <typename Struct>
class Owner {
 public:
  Owner() = default;
  Owner(const Owner&) = delete;
  Owner& operator=(const Owner&) = delete;

  // NOLINTBEGIN(google-explicit-constructor): an owner stands for the library's own type.
  operator Struct*() { return &object_; }
  operator const Struct*() const { return &object_; }
  // NOLINTEND(google-explicit-constructor)
  Struct* operator->() { return &object_; }
  const Struct* operator->() const { return &object_; }

 protected:
  /// An abandoned call has freed all that there was: see memory/foreign.h.
  [[nodiscard]] bool needs_clearing() const { return epoch_ == abandoned_calls; }

  Struct object_{};

 private:
  unsigned epoch_ = abandoned_calls;
};

/// Owns a `Struct` that `Init` sets up from the constructor's arguments.
template <typename Struct, auto Init, auto Clear>
class Owned : public Owner<Struct> {
 public:
  template <typename... Sizes>
  explicit Owned(Sizes... sizes) {
    Init(&this->object_, sizes...);
  }
  ~Owned() {
    if (this->needs_clearing()) Clear(&this->object_);
  }
};

/// Owns a `Struct` that lives in a context, which must outlast it.
template <typename Struct, typename Context, auto Init, auto Clear>
class OwnedIn : public Owner<Struct> {
 public:
  explicit OwnedIn(const Context* context) : context_(context) { Init(&this->object_, context); }
  OwnedIn(OwnedIn&& other) noexcept : OwnedIn(other.context_) { *this = std::move(other); }
  OwnedIn& operator=(OwnedIn&& other) noexcept {
    std::swap(this->object_, other.object_);
    return *this;
  }
  ~OwnedIn() {
    if (this->needs_clearing()) Clear(&this->object_, context_);
  }

 private:
  const Context* context_;
};

/// Owns an array, which starts as zeros.
template <typename Struct, auto Init, auto Clear>
class OwnedArray : Owner<Struct*> {
 public:
  explicit OwnedArray(slong size) : size_(size > 0 ? size : 1) { this->object_ = Init(size_); }
  ~OwnedArray() {
    if (this->needs_clearing()) Clear(this->object_, size_);
  }
  [[nodiscard]] Struct* at(slong index) const { return this->object_ + index; }

 private:
  slong size_;
};

// FLINT's own are static, and would make these owners different types in each file.
inline void init_integer(fmpz* number) { fmpz_init(number); }
inline void clear_integer(fmpz* number) { fmpz_clear(number); }
inline fmpz* init_integers(slong count) { return _fmpz_vec_init(count); }

#if __FLINT_RELEASE >= 30200
inline void init_random(flint_rand_t state) { flint_rand_init(state); }
inline void clear_random(flint_rand_t state) { flint_rand_clear(state); }
#else
inline void init_random(flint_rand_t state) { flint_randinit(state); }
inline void clear_random(flint_rand_t state) { flint_randclear(state); }
#endif

using Random = Owned<std::remove_extent_t<flint_rand_t>, init_random, clear_random>;
using Fmpz = Owned<fmpz, init_integer, clear_integer>;
using Fmpq = Owned<fmpq, fmpq_init, fmpq_clear>;
using FmpzArray = OwnedArray<fmpz, init_integers, _fmpz_vec_clear>;
using FmpzPoly = Owned<fmpz_poly_struct, fmpz_poly_init, fmpz_poly_clear>;
/// Made from the number of variables and an order, such as ORD_LEX.
using MpolyContext = Owned<fmpz_mpoly_ctx_struct, fmpz_mpoly_ctx_init, fmpz_mpoly_ctx_clear>;
using Mpoly = OwnedIn<fmpz_mpoly_struct, fmpz_mpoly_ctx_struct, fmpz_mpoly_init, fmpz_mpoly_clear>;
using Mag = Owned<mag_struct, mag_init, mag_clear>;
using Arb = Owned<arb_struct, arb_init, arb_clear>;
using Acb = Owned<acb_struct, acb_init, acb_clear>;
using AcbPoly = Owned<acb_poly_struct, acb_poly_init, acb_poly_clear>;
using AcbArray = OwnedArray<acb_struct, _acb_vec_init, _acb_vec_clear>;

/// Traps unless `number` is an integer.
void set_fmpz(fmpz* target, Value number);
Value from_fmpz(const fmpz* number);

/// An integer value as FLINT reads it.
struct FmpzOf : Fmpz {
  explicit FmpzOf(Value number) { set_fmpz(*this, number); }
};

/// Traps unless `number` is an integer between the bounds, inclusive.
slong small_between(Value number, slong least, slong most);

}  // namespace musimp
