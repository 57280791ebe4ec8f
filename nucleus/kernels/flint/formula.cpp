#include "kernels/flint/formula.h"

#include <array>
#include <deque>

#include "kernels/expression.h"
#include "kernels/flint/functions.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/number.h"

namespace musimp {
namespace {

using algebra::has_head;
using algebra::kPower;
using algebra::kProduct;
using algebra::kSum;
const Value kBall{intern("BALL")};
const Value kE{intern("#E")};
const Value kLog{intern("LOG")};
const Value kLn{intern("LN")};

bool is_reciprocal(Value form) {
  return has_head(form, kPower) && second(form).is_integer() && sign(second(form)) > 0 &&
         third(form) == Value::small(-1);
}

/// Recognises 1/q and p/q as the library writes them. It does not cancel.
bool read_fraction(fmpq* fraction, Value form) {
  const bool scaled = has_head(form, kProduct) && length(form) == 3 && second(form).is_integer();
  const Value below = scaled ? third(form) : form;
  if (!is_reciprocal(below)) return false;
  set_fmpz(&fraction->num, scaled ? second(form) : Value::small(1));
  set_fmpz(&fraction->den, second(below));
  return true;
}

void read_part(arb_ptr part, Value triple, slong bits) {
  Arb scale;
  arb_set_fmpz(scale, FmpzOf(second(triple)));
  arb_set_fmpz(part, FmpzOf(first(triple)));
  arb_add_error(part, scale);
  const FmpzOf exponent(third(triple));
  arb_set_ui(scale, 10);
  interruptible([&] {
    arb_pow_fmpz(scale, scale, exponent, bits + static_cast<slong>(fmpz_bits(exponent)));
    arb_mul(part, part, scale, bits);
  });
}

Value write_part(arb_srcptr part, slong digits) {
  Fmpz middle;
  Fmpz radius;
  Fmpz exponent;
  if (arb_is_zero(part) == 0) {
    interruptible([&] { arb_get_fmpz_mid_rad_10exp(middle, radius, exponent, part, digits); });
  }
  return list({from_fmpz(middle), from_fmpz(radius), from_fmpz(exponent)});
}

Call call_of(acb_ptr result, std::span<const acb_srcptr> operands, slong bits, Demand demand) {
  return {result, operands[0], operands[operands.size() > 1 ? 1 : 0], bits, demand, operands};
}

}  // namespace

struct Formula::Balls : std::deque<Acb> {};

Formula::Formula(Value form, Value variable, slong bits)
    : variable_(variable),
      bits_(bits),
      balls_(std::make_shared<Balls>()),
      point_{new_slot().ball, true},
      value_(compile(form)) {}

Formula::Slot Formula::new_slot() { return {balls_->emplace_back(), false}; }

Formula::Slot Formula::apply(Operation operation, std::span<const acb_srcptr> operands,
                             bool varies) {
  const Slot result{new_slot().ball, varies};
  if (varies) {
    steps_.push_back({operation, result.ball, {operands.begin(), operands.end()}});
  } else {
    interruptible([&] { operation(call_of(result.ball, operands, bits_, Demand::kValue)); });
  }
  return result;
}

Formula::Slot Formula::apply(Operation operation, Slot x) {
  return apply(operation, std::array<acb_srcptr, 1>{x.ball}, x.varies);
}

Formula::Slot Formula::apply(Operation operation, Slot x, Slot y) {
  return apply(operation, std::array<acb_srcptr, 2>{x.ball, y.ball}, x.varies || y.varies);
}

Formula::Slot Formula::compile_name(Value name) {
  if (name == variable_) return point_;
  const NumericFunction* constant = find_numeric_function(name, 0);
  return apply(constant->operation, new_slot());
}

/// A fraction in an exponent is kept exact, as the real and imaginary parts of one ball.
Formula::Slot Formula::compile_power(Value base, Value exponent) {
  if (base == kE) return apply(exponential, compile(exponent));
  const Slot x = compile(base);
  Fmpq fraction;
  if (!read_fraction(fraction, exponent)) return apply(general_power, x, compile(exponent));
  fmpq_canonicalise(fraction);
  const Slot parts = new_slot();
  acb_set_fmpz_fmpz(parts.ball, &fraction->num, &fraction->den);
  return apply(fractional_power, x, parts);
}

Formula::Slot Formula::compile(Value form) {
  const bool cheap = form.is_atom() || first(form) == kSum || first(form) == kProduct ||
                     (first(form) == kPower && third(form).is_integer());
  constexpr std::size_t kShortFormula = 100;
  if (cheap || balls_->size() < kShortFormula) return compile_afresh(form);
  const std::uint64_t key = hash(form);
  if (const auto known = shared_.find(key);
      known != shared_.end() && equal(known->second.first, form)) {
    return known->second.second;
  }
  const Slot slot = compile_afresh(form);
  shared_.try_emplace(key, form, slot);
  return slot;
}

Formula::Slot Formula::compile_afresh(Value form) {
  check_stack();
  if (form.is_name()) return compile_name(form);
  if (form.is_integer()) {
    const Slot number = new_slot();
    acb_set_fmpz(number.ball, FmpzOf(form));
    return number;
  }
  if (Fmpq fraction; read_fraction(fraction, form)) {
    const Slot number = new_slot();
    interruptible([&] { acb_set_fmpq(number.ball, fraction, bits_); });
    return number;
  }
  if (is_natural_logarithm(form)) return compile(list({kLn, second(form)}));
  if (first(form) == kPower) return compile_power(second(form), third(form));
  if (first(form) == kBall) {
    const Slot ball = new_slot();
    read_part(acb_realref(ball.ball), second(form), bits_);
    read_part(acb_imagref(ball.ball), third(form), bits_);
    return ball;
  }
  const NumericFunction* function = find_numeric_function(first(form), length(rest(form)));
  if (function->operands == 1) return apply(function->operation, compile(second(form)));
  if (function->operands != NumericFunction::kMany) {
    std::vector<acb_srcptr> operands;
    bool varies = false;
    for (Value operand : elements(rest(form))) {
      const Slot slot = compile(operand);
      operands.push_back(slot.ball);
      varies = varies || slot.varies;
    }
    return apply(function->operation, operands, varies);
  }
  Slot result = compile(second(form));
  for (Value operand : elements(rest(rest(form)))) {
    result = apply(function->operation, result, compile(operand));
  }
  return result;
}

void Formula::evaluate(acb_ptr result, acb_srcptr point, Demand demand) const {
  acb_set(point_.ball, point);
  for (const Step& step : steps_) {
    step.operation(call_of(step.result, step.operands, bits_, demand));
    if (acb_is_finite(step.result) == 0) {
      acb_indeterminate(result);
      return;
    }
  }
  acb_set(result, value_.ball);
}

void Formula::evaluate_constant(acb_ptr result, Value form, slong bits) {
  acb_set(result, Formula(form, Value::small(0), bits).value_.ball);
}

bool is_natural_logarithm(Value form) {
  return has_head(form, kLog) && length(form) == 3 && third(form) == kE;
}

Value write_ball(acb_srcptr ball, slong digits) {
  if (acb_is_finite(ball) == 0) return kFalse;
  const Value real = write_part(acb_realref(ball), digits);
  return list({kBall, real, write_part(acb_imagref(ball), digits)});
}

slong bits_for(Value digits) {
  constexpr double kBitsPerDigit = 3.3220;
  constexpr slong kGuardBits = 12;
  constexpr double kWorkingCopies = 4;
  if (digits.is_big()) fail_too_large();
  const double bits =
      static_cast<double>(small_between(digits, 1, Value::kLargestSmall)) * kBitsPerDigit;
  require_bits(bits * kWorkingCopies);
  return static_cast<slong>(bits) + kGuardBits;
}

}  // namespace musimp
