// Formulas in Arb's ball arithmetic.
//
// A form is an integer, #PI, #E, #I, #GAMMA, the one variable, or a list headed by a function in
// the tables of functions.cpp and special.cpp. A ball is the form (BALL real imaginary), each part
// of which is a list (middle radius exponent) that stands for (middle +- radius) * 10^exponent.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "kernels/flint/flint.h"

namespace musimp {

/// What a function must do where it is not analytic.
enum class Demand : std::uint8_t {
  kValue,     ///< Give its value.
  kOnPath,    ///< The same, but ABS and its like refuse complex arguments, for they are continued
              ///< from the real line.
  kAnalytic,  ///< Give no finite value, unless that continuation is analytic all over the ball.
};

struct Call {
  acb_ptr result;
  acb_srcptr x;
  acb_srcptr y;
  slong bits;
  Demand demand;
  /// Every operand, of which x and y are the first two.
  std::span<const acb_srcptr> all;
};

using Operation = void (*)(const Call&);

/// A form laid out as a row of steps, so that evaluating it needs no values and may be interrupted.
class Formula {
 public:
  /// Traps on an unknown name or function.
  Formula(Value form, Value variable, slong bits);
  void evaluate(acb_ptr result, acb_srcptr point, Demand demand) const;
  /// Of a form without the variable.
  static void evaluate_constant(acb_ptr result, Value form, slong bits);

 private:
  struct Step {
    Operation operation;
    acb_ptr result;
    std::vector<acb_srcptr> operands;
  };
  struct Slot {
    acb_ptr ball;
    bool varies;
  };

  Slot compile(Value form);
  Slot compile_afresh(Value form);
  Slot compile_name(Value name);
  Slot compile_power(Value base, Value exponent);
  Slot new_slot();
  /// A step on constants is done at once.
  Slot apply(Operation operation, std::span<const acb_srcptr> operands, bool varies);
  Slot apply(Operation operation, Slot x);
  Slot apply(Operation operation, Slot x, Slot y);

  Value variable_;
  slong bits_;
  struct Balls;
  std::shared_ptr<Balls> balls_;
  std::vector<Step> steps_;
  /// Functions and roots, which a derivative repeats many times, by their hashes.
  std::unordered_map<std::uint64_t, std::pair<Value, Slot>> shared_;
  Slot point_;
  Slot value_;
};

/// Whether it is (LOG u #E), which is a form too.
bool is_natural_logarithm(Value form);
/// FALSE unless the ball is finite.
Value write_ball(acb_srcptr ball, slong digits);
/// The working precision for a value that gives a count of decimal digits.
slong bits_for(Value digits);

}  // namespace musimp
