// What the ring's large operations cost, in the library's one measure of effort.
//
// The library counts the nodes that go into a ring and come out of it. That is too little, and too
// late, for an operation whose time is not linear. So while it is METERED, each such operation is
// charged by its size before it begins, and gives up if the search cannot afford it. The estimates
// lean low, and depend on nothing but the operands.
#pragma once

#include "kernels/flint/ring.h"

namespace musimp {

bool is_metered();

void charge_product(const Ring& ring, const Mpoly& a, const Mpoly& b);
/// Of a power that has about so many bits.
void charge_power(const Mpoly& base, double bits);
/// Of one polynomial's share in a gcd; factoring it counts as several such shares.
void charge_gcd(const Ring& ring, const Mpoly& a, double shares = 1);

}  // namespace musimp
