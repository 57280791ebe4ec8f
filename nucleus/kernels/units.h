// The unit of a factor is its base with its exponent less the coefficient, and its degree is that
// coefficient: #E^(3*X) has the unit #E^X and the degree 3. Factors sort by unit, then by degree.
#pragma once

#include <algorithm>

#include "kernels/expression.h"

namespace musimp::algebra {

/// A `Unit` is anything with a `base` and an `exponent`.
template <typename Unit>
int compare_units(const Unit& unit, Value factor) {
  const int order = compare_bases(unit.base, base_of(factor));
  if (order != 0 || (unit.exponent == kOne && exponent_of(factor).is_integer())) return order;
  return compare_terms(unit.exponent, exponent_of(factor));
}

/// Where the unit of `factor` is, or belongs, among sorted units.
template <typename Units>
auto place_of_unit(Units& units, Value factor) {
  return std::partition_point(units.begin(), units.end(),
                              [&](const auto& unit) { return compare_units(unit, factor) < 0; });
}

}  // namespace musimp::algebra
