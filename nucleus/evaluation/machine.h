// The machine that runs compiled definitions.
//
// It has an accumulator and the two stacks of bindings.h. An operand is the address of a cell, be
// it a name's value or a constant, so most instructions do their work without moving anything.
// Each instruction holds the function that performs it, which ends by jumping to the next one;
// `link` picks functions that perform two or three neighbours at once. The instructions stay valid
// one by one, so a jump may land between them, and an inlined primitive that meets an operand it
// cannot handle, or has been redefined, is simply called. Calls do not use the C++ stack.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "evaluation/bindings.h"
#include "evaluation/primitive.h"
#include "memory/value.h"

namespace musimp {

struct Instruction;
using Handler = void (*)(Instruction* pc, Value acc, Value* sp, Binding* bp);

/// Where the left and right operands are. An operation on one operand takes the left.
enum class Source : std::uint8_t { kCells, kAccCell, kCellAcc, kPopAcc };

struct Instruction {
  Handler run = nullptr;
  Value* left = nullptr;  ///< Also the cell of a store, and the form to interpret.
  Value* right = nullptr;
  Instruction* target = nullptr;  ///< Of a jump, or the start of `callee`.
  Name* name = nullptr;           ///< The function called or inlined, or the variable bound.
  Name* fallback = nullptr;       ///< The library's function for operands that are not integers.
  Code* callee = nullptr;         ///< The code of `name` when it was last called from here.
  std::uint16_t count = 0;        ///< Of arguments, or of bindings to undo.
  Op op = Op::kNone;
  Source source = Source::kCells;
};

constexpr bool is_unary(Op op) { return op >= Op::kLoad && op <= Op::kNegative; }
constexpr bool is_test(Op op) { return op >= Op::kAtom && op <= Op::kGreater; }
constexpr bool is_inlined(Op op) { return op >= Op::kLoad && op <= Op::kModulo; }

struct Code {
  static constexpr std::size_t kQuickSlots = 4;

  /// A call "binds" this name to its return address, which marks the frame on the binding stack
  /// and keeps the code alive. Its `origin` is null, and its `code` is this.
  Name marker;
  std::array<Name*, kQuickSlots> quick_slots;  ///< The first of `slots`.
  std::span<Name*> slots;                      ///< The parameters, the locals, then `others`.
  std::size_t parameters;
  Name* others;  ///< Takes the list of the remaining arguments; may be null.
  std::span<Instruction> instructions;
  Value source;
  Name* name;          ///< Null if the function is anonymous.
  unsigned linked_at;  ///< The generation of definitions that the handlers were chosen for.
};

inline bool is_frame(const Binding& binding) { return binding.name->origin == nullptr; }

/// Chooses the handlers. May be repeated while the code runs.
void link(Code& code);

/// For the evaluator alone: see descent.h.
Value run(Code* code, Arguments arguments);

}  // namespace musimp
