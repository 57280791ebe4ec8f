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

/// Whether every operand but the last, a parameter, is small beside the precision. A series takes
/// as many terms as its parameters are large, and those of a sample point may be 10^9.
bool has_modest_parameters(const Call& call);

template <Operation Function>
void modest(const Call& call) {
  if (has_modest_parameters(call)) return Function(call);
  acb_indeterminate(call.result);
}

/// The table of special.cpp.
std::span<const NumericFunction> special_functions();

/// Traps if there is none.
const NumericFunction* find_numeric_function(Value name, std::size_t operands);

void exponential(const Call& call);
void general_power(const Call& call);
/// x^(p/q), where y is p + q*i. An odd root of a negative number is the real one.
void fractional_power(const Call& call);

}  // namespace musimp
