// Functions written in C++.
//
// A primitive is a small function of values, entered in the table at the foot of its file:
//
//   bool is_even(Value n) { ... }
//   const PrimitiveTable kTable{function<is_even>("EVEN")};
//
// It may take up to six values, or `Arguments`, and give a value, a bool or nothing. Missing
// arguments are FALSE. It must check the kind of each, for any value may come. Every primitive is
// a function of the library; `PUBLIC` offers it to users. Images refer to primitives by name, so a
// name once released keeps its meaning.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <type_traits>
#include <utility>

#include "memory/value.h"

namespace musimp {

class Arguments {
 public:
  Arguments(const Value* values, std::size_t count) : values_(values), count_(count) {}
  Value operator[](std::size_t index) const { return index < count_ ? values_[index] : kFalse; }
  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] const Value* begin() const { return values_; }
  [[nodiscard]] const Value* end() const { return values_ + count_; }
  /// As a list, leaving out the first `skipped`.
  [[nodiscard]] Value to_list(std::size_t skipped = 0) const;

 private:
  const Value* values_;
  std::size_t count_;
};

/// What the compiler may put in place of a call.
enum class Op : std::uint8_t {
  kNone,
  // Of one operand.
  kLoad,
  kFirst,
  kRest,
  kSecond,
  kThird,
  kRestRest,
  kAtom,
  kName,
  kInteger,
  kEmpty,
  kZero,
  kPositive,
  kNegative,
  // Of two.
  kEq,
  kEqual,
  kLess,
  kGreater,
  kAdjoin,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kQuotient,
  kModulo,
  // Forms that the compiler lays out itself.
  kQuote,
  kList,
  kAssign,
  kAnd,
  kOr,
  kCond,
  kLoop,
  kBlock,
  kUsing,
  kLocal,
  kPushName,
  kPopName,
  // Instructions of the machine.
  kApply,
  kCallValue,
  kCall,
  kInterpret,
  kStore,
  kPush,
  kBind,
  kUnbind,
  kJump,
  kJumpIfFalse,
  kJumpIfTrue,
  kReturn,
};

struct Primitive {
  enum Kind : std::uint8_t {
    kFunction,  ///< Gets the values of its arguments.
    kForm,      ///< Gets the list of its arguments as written, and evaluates them as it sees fit.
  };
  static constexpr int kAnyNumber = -1;

  std::string_view name;
  Value (*run)(Arguments);  ///< Null for a compiled form, and a kernel not yet loaded.
  int arity;
  Kind kind;
  Op op;
  const char* fallback;  ///< The library function that does what this cannot, or null.
  bool in_module;        ///< It belongs to the FLINT and Arb module.
};

namespace adapter {

template <typename Call>
Value result_of(Call call) {
  if constexpr (std::is_void_v<decltype(call())>) {
    call();
    return kFalse;
  } else if constexpr (std::is_same_v<decltype(call()), bool>) {
    return truth(call());
  } else {
    return call();
  }
}

template <typename Result, typename... Parameters>
constexpr int arity_of(Result (* /*function*/)(Parameters...)) {
  return (std::is_same_v<Parameters, Arguments> || ...) ? Primitive::kAnyNumber
                                                        : static_cast<int>(sizeof...(Parameters));
}

template <auto Function>
Value run(Arguments arguments) {
  if constexpr (arity_of(Function) == Primitive::kAnyNumber) {
    return result_of([&] { return Function(arguments); });
  } else {
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return result_of([&] { return Function(arguments[Index]...); });
    }
    (std::make_index_sequence<arity_of(Function)>());
  }
}

}  // namespace adapter

template <auto Function>
constexpr Primitive function(std::string_view name, Op op = Op::kNone,
                             const char* fallback = nullptr) {
  return {
      name, adapter::run<Function>, adapter::arity_of(Function), Primitive::kFunction, op, fallback,
      false};
}

/// `Function` takes the list of unevaluated arguments.
template <auto Function>
constexpr Primitive form(std::string_view name, Op op = Op::kNone) {
  return {name, adapter::run<Function>, Primitive::kAnyNumber, Primitive::kForm, op, nullptr,
          false};
}

/// A form that only the compiler knows how to perform.
constexpr Primitive compiled_form(std::string_view name, Op op) {
  return {name, nullptr, Primitive::kAnyNumber, Primitive::kForm, op, nullptr, false};
}

/// While the tables of the FLINT and Arb module are being made.
inline bool loading_module = false;

/// Making one enters its primitives in the registry.
struct PrimitiveTable {
  PrimitiveTable(std::initializer_list<Primitive> primitives);
};

/// Null if there is none.
const Primitive* find_primitive(std::string_view name);
/// A primitive of the FLINT and Arb module, which is not loaded until `link_kernel`: linking FLINT
/// takes longer than all the rest of start-up.
const Primitive* kernel_primitive(std::string_view name);
void link_kernel(const Primitive* primitive);
/// Gives each primitive of the program to the library's name for it.
void install_primitives();

inline Value call_primitive(const Primitive* primitive, Arguments arguments) {
  if (primitive->run == nullptr) [[unlikely]] {
    link_kernel(primitive);
  }
  return primitive->run(arguments);
}

}  // namespace musimp
