// Integer arithmetic, and the operators that hand other operands to the library.
#include <cmath>

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "memory/number.h"

namespace musimp {
namespace {

bool integers(Value a, Value b) { return a.is_integer() && b.is_integer(); }

/// As the manual has it, arithmetic on anything else gives FALSE.
template <Value (*Operation)(Value, Value)>
Value on_integers(Value a, Value b) {
  return integers(a, b) ? Operation(a, b) : kFalse;
}

Value minus(Value n) { return n.is_integer() ? negate(n) : kFalse; }
Value divide(Value a, Value b) { return adjoin(quotient(a, b), modulo(a, b)); }
bool is_lesser(Value a, Value b) { return integers(a, b) && compare_integers(a, b) < 0; }
bool is_greater(Value a, Value b) { return is_lesser(b, a); }
bool is_positive(Value n) { return n.is_integer() && sign(n) > 0; }
bool is_negative(Value n) { return n.is_integer() && sign(n) < 0; }
bool is_zero(Value n) { return n == Value::small(0); }
bool is_even(Value n) { return n.is_integer() && is_zero(modulo(n, Value::small(2))); }

Value integer_power(Value base, Value exponent) {
  return sign(exponent) < 0 ? kFalse : power(base, exponent);
}

Value integer_root(Value n, Value degree) {
  if (sign(n) < 0 || sign(degree) <= 0) return kFalse;
  if (degree.is_big() || static_cast<std::size_t>(degree.as_small()) > bit_length(n)) {
    return Value::small(sign(n));
  }
  const MpzView view(n);
  Mpz root;
  interruptible([&] { mpz_root(root.get(), view.get(), degree.as_small()); });
  return root.value();
}

Value factorial(Value n) {
  if (!n.is_integer() || sign(n) < 0) return kFalse;
  if (n.is_big()) fail_too_large();
  require_bits(std::lgamma(static_cast<double>(n.as_small()) + 1) / std::log(2.0));
  Mpz result;
  interruptible([&] { mpz_fac_ui(result.get(), n.as_small()); });
  return result.value();
}

Value bits(Value n) {
  return n.is_integer() ? Value::small(static_cast<std::int64_t>(bit_length(n))) : kFalse;
}

Value ask_library(const Name* function, std::initializer_list<Value> operands) {
  return is_defined(function) ? call(function, operands) : kFalse;
}

Value fold_operands(Arguments operands, Value (*operation)(Value, Value), Value unit,
                    const Name* of_two, const Name* of_list) {
  for (const Value operand : operands) {
    if (operand.is_integer()) continue;
    if (operands.size() == 2) return ask_library(of_two, {operands[0], operands[1]});
    return ask_library(of_list, {operands.to_list()});
  }
  if (operands.size() == 0) return unit;
  Value result = operands[0];
  for (std::size_t index = 1; index < operands.size(); ++index) {
    result = operation(result, operands[index]);
  }
  return result;
}

Value plus_operator(Arguments terms) {
  static const Name* const kAdd = library_name("ADD");
  static const Name* const kAddAll = library_name("ADDALL");
  return fold_operands(terms, add, Value::small(0), kAdd, kAddAll);
}

Value times_operator(Arguments factors) {
  static const Name* const kMultiply = library_name("MULTIPLY");
  static const Name* const kMultiplyAll = library_name("MULTIPLYALL");
  return fold_operands(factors, multiply, Value::small(1), kMultiply, kMultiplyAll);
}

Value minus_operator(Value a, Value b) {
  static const Name* const kNegate = library_name("NEGATE");
  static const Name* const kSubtract = library_name("SUBTRACT");
  if (b == kFalse) return a.is_integer() ? negate(a) : ask_library(kNegate, {a});
  return integers(a, b) ? subtract(a, b) : ask_library(kSubtract, {a, b});
}

Value divide_operator(Value a, Value b) {
  static const Name* const kRatio = library_name("RATIO");
  if (integers(a, b) && (!is_defined(kRatio) || (!is_zero(b) && is_zero(modulo(a, b))))) {
    return quotient(a, b);
  }
  return ask_library(kRatio, {a, b});
}

Value less_operator(Value a, Value b) {
  static const Name* const kLess = library_name("LESSTHAN");
  return integers(a, b) ? truth(is_lesser(a, b)) : ask_library(kLess, {a, b});
}

Value greater_operator(Value a, Value b) { return less_operator(b, a); }

const PrimitiveTable kTable{
    function<minus>("MINUS"),
    function<on_integers<add>>("PLUS", Op::kAdd),
    function<on_integers<subtract>>("DIFFERENCE", Op::kSubtract),
    function<on_integers<multiply>>("TIMES", Op::kMultiply),
    function<on_integers<quotient>>("QUOTIENT", Op::kQuotient),
    function<on_integers<modulo>>("MOD", Op::kModulo),
    function<on_integers<divide>>("DIVIDE"),
    function<is_lesser>("LESSER", Op::kLess),
    function<is_greater>("GREATER", Op::kGreater),
    function<is_positive>("POSITIVE", Op::kPositive),
    function<is_negative>("NEGATIVE", Op::kNegative),
    function<is_zero>("ZERO", Op::kZero),
    function<is_even>("EVEN"),
    function<on_integers<gcd>>("INTGCD"),
    function<on_integers<integer_power>>("INTPOWER"),
    function<on_integers<integer_root>>("INTROOT"),
    function<factorial>("INTFACTORIAL"),
    function<bits>("BITLENGTH"),
    function<plus_operator>("+", Op::kAdd, "ADD"),
    function<minus_operator>("-", Op::kSubtract, "SUBTRACT"),
    function<times_operator>("*", Op::kMultiply, "MULTIPLY"),
    function<divide_operator>("/", Op::kDivide, "RATIO"),
    function<less_operator>("<", Op::kLess),
    function<greater_operator>(">", Op::kGreater),
};

}  // namespace
}  // namespace musimp
