// A value is one tagged word.
//
//   ...xxx1   a small integer, in the upper 63 bits
//   ...x000   a node: two values, 16 bytes
//   ...x010   a name
//   ...x100   a big integer, which never holds what a small one could
//   ...x110   no value, but the place in an image of a definition that is yet to be decoded
//
// Nodes carry the empty tag because following them is what programs do most. The collector is
// conservative and knows the two other offsets, so a value in a local variable or in collected
// memory keeps its object alive. One in `malloc`ed memory does not: use `Values`, not std::vector.
// Tags and casts stay in this header.
#pragma once

#include <gmp.h>

#include <cstdint>
#include <string_view>

namespace musimp {

struct Node;
struct Name;
struct Big;
struct Code;
struct Primitive;

class Value {
 public:
  static constexpr std::int64_t kLargestSmall = (std::int64_t{1} << 62) - 1;
  static constexpr std::int64_t kLeastSmall = -kLargestSmall - 1;
  static constexpr std::uintptr_t kNameTag = 2;
  static constexpr std::uintptr_t kBigTag = 4;
  static constexpr std::uintptr_t kDormantTag = 6;

  /// The integer 0.
  constexpr Value() = default;
  explicit Value(const Node* node) : bits_(reinterpret_cast<std::uintptr_t>(node)) {}
  explicit Value(const Name* name) : bits_(reinterpret_cast<std::uintptr_t>(name) + kNameTag) {}
  explicit Value(const Big* big) : bits_(reinterpret_cast<std::uintptr_t>(big) + kBigTag) {}

  static constexpr bool fits_small(std::int64_t n) {
    return n >= kLeastSmall && n <= kLargestSmall;
  }
  static constexpr Value small(std::int64_t n) {
    return from_bits((static_cast<std::uintptr_t>(n) << 1) | 1);
  }

  /// For `Name::held_definition` alone.
  static constexpr Value dormant(std::size_t place) { return from_bits(place << 3 | kDormantTag); }
  [[nodiscard]] constexpr bool is_dormant() const { return (bits_ & 7) == kDormantTag; }
  [[nodiscard]] constexpr std::size_t as_dormant() const { return bits_ >> 3; }

  [[nodiscard]] constexpr bool is_small() const { return (bits_ & 1) != 0; }
  [[nodiscard]] constexpr bool is_node() const { return (bits_ & 7) == 0; }
  [[nodiscard]] constexpr bool is_name() const { return (bits_ & 7) == kNameTag; }
  [[nodiscard]] constexpr bool is_big() const { return (bits_ & 7) == kBigTag; }
  [[nodiscard]] constexpr bool is_integer() const { return (bits_ & (1 | kBigTag)) != 0; }
  [[nodiscard]] constexpr bool is_atom() const { return !is_node(); }

  [[nodiscard]] constexpr std::int64_t as_small() const { return word() >> 1; }
  // NOLINTBEGIN(performance-no-int-to-ptr): this is what a tagged word is.
  [[nodiscard]] Node* as_node() const { return reinterpret_cast<Node*>(bits_); }
  [[nodiscard]] Name* as_name() const { return reinterpret_cast<Name*>(bits_ - kNameTag); }
  [[nodiscard]] Big* as_big() const { return reinterpret_cast<Big*>(bits_ - kBigTag); }
  // NOLINTEND(performance-no-int-to-ptr)

  /// Differs between any two objects that are alive.
  [[nodiscard]] constexpr std::uintptr_t identity() const { return bits_; }
  /// Identity. Equal big integers may differ by it: see `eq`.
  constexpr bool operator==(const Value&) const = default;

  // Arithmetic on tagged words. Each gives false unless operands and result are all small.
  static constexpr bool both_small(Value a, Value b) { return (a.bits_ & b.bits_ & 1) != 0; }
  static constexpr bool small_less(Value a, Value b) { return a.word() < b.word(); }
  static bool add_small(Value a, Value b, Value& sum) {
    std::int64_t word = 0;
    if (!both_small(a, b) || __builtin_add_overflow(a.word(), b.word() - 1, &word)) return false;
    sum = from_bits(static_cast<std::uintptr_t>(word));
    return true;
  }
  static bool subtract_small(Value a, Value b, Value& difference) {
    std::int64_t word = 0;
    if (!both_small(a, b) || __builtin_sub_overflow(a.word(), b.word() - 1, &word)) return false;
    difference = from_bits(static_cast<std::uintptr_t>(word));
    return true;
  }
  static bool multiply_small(Value a, Value b, Value& product) {
    std::int64_t word = 0;
    if (!both_small(a, b) || __builtin_mul_overflow(a.as_small(), b.word() - 1, &word))
      return false;
    product = from_bits(static_cast<std::uintptr_t>(word) + 1);
    return true;
  }

 private:
  static constexpr Value from_bits(std::uintptr_t bits) {
    Value value;
    value.bits_ = bits;
    return value;
  }
  [[nodiscard]] constexpr std::int64_t word() const { return static_cast<std::int64_t>(bits_); }

  std::uintptr_t bits_ = 1;
};

struct Node {
  Value first;
  Value rest;
};

/// A big integer: `size` is GMP's signed count of the limbs that follow it in memory.
struct Big {
  mp_size_t size;
  mp_limb_t* limbs() { return reinterpret_cast<mp_limb_t*>(this + 1); }
};

/// What the library has declared a name to be. The numbers are part of the image format.
enum Role : std::uint16_t {
  kFolds = 1,         ///< May be typed in any case.
  kShared = 2,        ///< A variable that the library shares with the user.
  kConstant = 4,      ///< Stands for itself in the library.
  kFluid = 8,         ///< A variable of the library alone.
  kPublic = 16,       ///< A function of the library that users may call.
  kOpen = 32,         ///< A function whose replacement the library calls too.
  kRedefinable = 64,  ///< The library may define it once more.
  kAllRoles = 127,
};

struct alignas(8) Name {
  Value value;  ///< The innermost binding; outer ones wait on the binding stack.
  Value properties;
  Code* code;                     ///< The compiled definition, once it has been called.
  const Primitive* primitive;     ///< Null unless the function is native.
  mutable Value held_definition;  ///< Read it by `definition_of`, since it may be dormant.
  Name* twin;                     ///< The library's private counterpart, made on demand.
  Name* origin;                   ///< The public name that this stands for; itself if it is public.
  std::string_view text;
  std::uint32_t rank;  ///< The order in which names were first read; 0 until then.
  std::uint16_t roles;
  bool inlined;  ///< Compiled code relies on what kind of function this is.
  bool hinted;   ///< The user has been told that this looks misspelt.

  [[nodiscard]] bool is(Role role) const { return (roles & role) != 0; }
};

extern const Value kFalse;
extern const Value kTrue;

inline Value truth(bool condition) { return condition ? kTrue : kFalse; }

// As in 1979, everything has a FIRST and a REST: of a name, its value and its property list.
inline Value first(Value value) {
  if (value.is_node()) [[likely]] {
    return value.as_node()->first;
  }
  return value.is_name() ? value.as_name()->value : value;
}

inline Value rest(Value value) {
  if (value.is_node()) [[likely]] {
    return value.as_node()->rest;
  }
  return value.is_name() ? value.as_name()->properties : kFalse;
}

inline Value second(Value value) { return first(rest(value)); }
inline Value third(Value value) { return first(rest(rest(value))); }

}  // namespace musimp
