// The functions that a formula may use. Values on branch cuts are those of mpmath.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "kernels/flint/formula.h"

namespace musimp {

struct NumericFunction {
  /// Any positive number of operands, folded from the left.
  static constexpr std::size_t kMany = 100;
  /// Two or more operands, taken together.
  static constexpr std::size_t kAll = 101;

  std::string_view name;
  std::size_t operands;
  Operation operation;
};

/// The table of special.cpp.
std::span<const NumericFunction> special_functions();

/// Traps if there is none.
const NumericFunction* find_numeric_function(Value name, std::size_t operands);

void exponential(const Call& call);
void general_power(const Call& call);
/// x^(p/q), where y is p + q*i. An odd root of a negative number is the real one.
void fractional_power(const Call& call);

}  // namespace musimp
