#include "evaluation/machine.h"

#include <algorithm>
#include <bit>

#include "evaluation/definitions.h"
#include "evaluation/descent.h"
#include "evaluation/evaluator.h"
#include "evaluation/tail_call.h"
#include "memory/lists.h"
#include "memory/names.h"

// Every handler ends in a tail call, and so must keep no local whose address escapes, nor give a
// class as its result. What is rare is kept out of line, so that the common paths save no
// registers.

namespace musimp {
namespace {

inline void dispatch(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  TAIL_CALL pc->run(pc, acc, sp, bp);
}

/// A browser cannot end a worker that runs only functions whose calls are all tail calls. So there
/// every loop and every call holds an ordinary one, which is never made.
inline void stay_stoppable() {
#ifdef __wasm__
  poll_interrupt();
#endif
}

/// Needed before anything that may allocate, trap or evaluate.
inline void publish(Value* sp, Binding* bp) {
  stacks.operands = sp;
  stacks.bindings = bp;
}

inline void bind_at(Binding* binding, Name* name, Value value) {
  *binding = {name, name->value};
  name->value = value;
}

[[gnu::noinline, gnu::cold]] void stop(Instruction* /*pc*/, Value /*acc*/, Value* sp, Binding* bp) {
  publish(sp, bp);
  stop_for_room();
}

// Calls ------------------------------------------------------------------------------------------

// A tail call can pass no more than a handler takes. So the arguments of these two are the operands
// from `sp` up to the published top, and the function comes in the place of the accumulator.

inline Arguments arguments_from(const Value* sp) {
  return {sp, static_cast<std::size_t>(stacks.operands - sp)};
}

[[gnu::noinline]] Value remaining_arguments(const Code* code, const Value* sp) {
  return arguments_from(sp).to_list(code->parameters);
}

/// Starts the code that has this marker, to return to `resume`.
void enter(Instruction* resume, Value marker, Value* sp, Binding* bp) {
  if (short_of_room(sp, bp)) TAIL_CALL stop(resume, kFalse, sp, bp);
  Code* code = marker.as_name()->code;
  const std::size_t given = std::min(arguments_from(sp).size(), code->parameters);
  const Value others = code->others != nullptr ? remaining_arguments(code, sp) : kFalse;
  *--bp = {&code->marker, std::bit_cast<Value>(resume)};
  for (std::size_t index = 0; index < code->slots.size(); ++index) {
    bind_at(--bp, code->slots[index], index < given ? sp[index] : kFalse);
  }
  if (code->others != nullptr) code->others->value = others;
  TAIL_CALL dispatch(code->instructions.data(), kFalse, sp, bp);
}

/// Calls any function.
[[gnu::noinline]] void invoke(Instruction* pc, Value function, Value* sp, Binding* bp) {
  if (function.is_name() && !is_defined(function.as_name())) {
    function = resolve_function(function.as_name());
  }
  if (function.is_name()) {
    const Name* name = function.as_name();
    if (name->code != nullptr) TAIL_CALL enter(pc + 1, Value(&name->code->marker), sp, bp);
    if (name->primitive != nullptr && name->primitive->kind == Primitive::kFunction) {
      const Value result = call_primitive(name->primitive, arguments_from(sp));
      TAIL_CALL dispatch(pc + 1, result, sp, bp);
    }
  }
  if (Code* code = code_of_function(function))
    TAIL_CALL enter(pc + 1, Value(&code->marker), sp, bp);
  const Value result = bare::apply(function, arguments_from(sp));
  TAIL_CALL dispatch(pc + 1, result, sp, bp);
}

/// The last argument of a call is in the accumulator.
[[gnu::noinline]] void call_any(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  *sp = acc;
  if (pc->count != 0) sp -= pc->count - 1;
  publish(sp + pc->count, bp);
  Code* code = pc->name->code;
  if (code == nullptr) TAIL_CALL invoke(pc, Value(pc->name), sp, bp);
  if (code->slots.size() == pc->count && code->parameters == pc->count) {
    pc->callee = code;
    pc->target = code->instructions.data();
  }
  TAIL_CALL enter(pc + 1, Value(&code->marker), sp, bp);
}

/// A call that fills all the slots of the same code as last time.
template <int Count>
inline void call_again(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  stay_stoppable();
  Code* code = pc->callee;
  if (code != pc->name->code || short_of_room(sp, bp)) [[unlikely]] {
    TAIL_CALL call_any(pc, acc, sp, bp);
  }
  sp -= Count - 1;
  bp[-1] = {&code->marker, std::bit_cast<Value>(pc + 1)};
#pragma GCC unroll 4
  for (int index = 0; index < Count; ++index) {
    bind_at(bp - 2 - index, code->quick_slots[index], index == Count - 1 ? acc : sp[index]);
  }
  TAIL_CALL dispatch(pc->target, acc, sp, bp - 1 - Count);
}

void call_value(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  *sp = acc;
  sp -= pc->count - 1;
  const Value function = sp[0];
  for (std::uint32_t index = 1; index < pc->count; ++index) sp[index - 1] = sp[index];
  publish(sp + pc->count - 1, bp);
  TAIL_CALL invoke(pc, function, sp, bp);
}

[[gnu::noinline]] void spread(Value list) {
  for (const Value item : elements(list)) push_operand(item);
}

void call_on_list(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  const Value function = *--sp;
  publish(sp, bp);
  if (!is_callable(function)) TAIL_CALL dispatch(pc + 1, kFalse, sp, bp);
  spread(acc);
  TAIL_CALL invoke(pc, function, sp, bp);
}

/// `Count` is the number of slots, or -1 to take it from the instruction.
template <int Count>
inline void leave(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  const int count = Count < 0 ? static_cast<int>(pc->count) : Count;
#pragma GCC unroll 4
  for (int index = 0; index < count; ++index) bp[index].name->value = bp[index].saved;
  TAIL_CALL dispatch(std::bit_cast<Instruction*>(bp[count].saved), acc, sp, bp + count + 1);
}

void halt(Instruction* /*pc*/, Value acc, Value* sp, Binding* bp) {
  publish(sp, bp);
  *sp = acc;
}

void interpret(Instruction* pc, Value /*acc*/, Value* sp, Binding* bp) {
  publish(sp, bp);
  const Value result = bare::eval(*pc->left);
  TAIL_CALL dispatch(pc + 1, result, sp, bp);
}

// Moves and jumps --------------------------------------------------------------------------------

template <Handler Next>
inline void store(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  *pc->left = acc;
  TAIL_CALL Next(pc + 1, acc, sp, bp);
}

inline void push(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  *sp = acc;
  TAIL_CALL dispatch(pc + 1, acc, sp + 1, bp);
}

void bind_name(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  bind_at(bp - 1, pc->name, acc);
  TAIL_CALL dispatch(pc + 1, acc, sp, bp - 1);
}

void unbind(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  for (std::uint32_t index = 0; index < pc->count; ++index, ++bp) bp->name->value = bp->saved;
  TAIL_CALL dispatch(pc + 1, acc, sp, bp);
}

/// A jump backwards polls, so that every loop heeds Ctrl-C.
template <bool Polls>
inline void jump(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  if (Polls) stay_stoppable();
  if (Polls && interrupt_requested != 0) [[unlikely]] {
    TAIL_CALL stop(pc, acc, sp, bp);
  }
  TAIL_CALL dispatch(pc->target, acc, sp, bp);
}

template <bool When, bool Polls>
void branch(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  if ((acc != kFalse) == When) TAIL_CALL jump<Polls>(pc, acc, sp, bp);
  TAIL_CALL dispatch(pc + 1, acc, sp, bp);
}

// Inlined primitives -----------------------------------------------------------------------------

inline Value left_of(Source source, const Instruction* pc, Value acc, const Value* sp) {
  return source == Source::kAccCell ? acc : source == Source::kPopAcc ? sp[-1] : *pc->left;
}

inline Value right_of(Source source, const Instruction* pc, Value acc) {
  return source == Source::kCells || source == Source::kAccCell ? *pc->right : acc;
}

constexpr int popped(Source source) { return source == Source::kPopAcc ? 1 : 0; }

/// Performs an inlined primitive as the call that it stands for.
[[gnu::noinline]] void call_instead(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  const Value left = left_of(pc->source, pc, acc, sp);
  sp -= popped(pc->source);
  sp[0] = left;
  publish(sp + (is_unary(pc->op) ? 1 : 2), bp);
  if (is_unary(pc->op)) TAIL_CALL invoke(pc, Value(pc->name), sp, bp);
  sp[1] = right_of(pc->source, pc, acc);
  if (pc->fallback != nullptr && pc->fallback->code != nullptr &&
      !(left.is_integer() && sp[1].is_integer())) {
    TAIL_CALL enter(pc + 1, Value(&pc->fallback->code->marker), sp, bp);
  }
  TAIL_CALL invoke(pc, Value(pc->name), sp, bp);
}

[[gnu::noinline]] void refill_and_repeat(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  publish(sp, bp);
  refill_nodes();
  TAIL_CALL dispatch(pc, acc, sp, bp);
}

/// Gives false if the operands need the primitive itself.
template <Op Test>
inline bool decide(Value a, Value b, bool& holds) {
  if constexpr (Test == Op::kAtom) holds = a.is_atom();
  if constexpr (Test == Op::kName) holds = a.is_name();
  if constexpr (Test == Op::kInteger) holds = a.is_integer();
  if constexpr (Test == Op::kEmpty) holds = a == kFalse;
  if constexpr (Test == Op::kZero) holds = a == Value::small(0);
  if constexpr (Test == Op::kPositive || Test == Op::kNegative) {
    holds = a.is_small() && (Test == Op::kPositive ? Value::small_less(Value::small(0), a)
                                                   : Value::small_less(a, Value::small(0)));
    return !a.is_big();
  }
  if constexpr (Test == Op::kEq || Test == Op::kEqual) {
    holds = a == b;
    return holds || b.is_small() || b.is_name() ||
           !(a.is_big() || (Test == Op::kEqual && a.is_node()));
  }
  if constexpr (Test == Op::kLess || Test == Op::kGreater) {
    holds = Test == Op::kLess ? Value::small_less(a, b) : Value::small_less(b, a);
    return Value::both_small(a, b);
  }
  return true;
}

/// Likewise.
template <Op Operation>
inline bool compute(Value a, Value b, Value& result) {
  if constexpr (is_test(Operation)) {
    bool holds = false;
    const bool decided = decide<Operation>(a, b, holds);
    result = truth(holds);
    return decided;
  }
  if constexpr (Operation == Op::kLoad) result = a;
  if constexpr (Operation == Op::kFirst) result = first(a);
  if constexpr (Operation == Op::kRest) result = rest(a);
  if constexpr (Operation == Op::kSecond) result = second(a);
  if constexpr (Operation == Op::kThird) result = third(a);
  if constexpr (Operation == Op::kRestRest) result = rest(rest(a));
  if constexpr (Operation == Op::kAdjoin) {
    if (free_nodes == nullptr) return false;
    result = adjoin_free(a, b);
  }
  if constexpr (Operation == Op::kAdd) return Value::add_small(a, b, result);
  if constexpr (Operation == Op::kSubtract) return Value::subtract_small(a, b, result);
  if constexpr (Operation == Op::kMultiply) return Value::multiply_small(a, b, result);
  if constexpr (Operation == Op::kDivide || Operation == Op::kQuotient ||
                Operation == Op::kModulo) {
    if (!Value::both_small(a, b) || a.as_small() < 0 || b.as_small() <= 0) return false;
    const std::int64_t remainder = a.as_small() % b.as_small();
    result = Value::small(Operation == Op::kModulo ? remainder : a.as_small() / b.as_small());
    return Operation != Op::kDivide || remainder == 0;
  }
  return true;
}

template <Op Operation, Source From, Handler Next>
inline void operate(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  Value result;
  const Value right = is_unary(Operation) ? Value() : right_of(From, pc, acc);
  if (!compute<Operation>(left_of(From, pc, acc, sp), right, result)) [[unlikely]] {
    constexpr Handler kSlowly = Operation == Op::kAdjoin ? refill_and_repeat : call_instead;
    TAIL_CALL kSlowly(pc, acc, sp, bp);
  }
  TAIL_CALL Next(pc + 1, result, sp - popped(From), bp);
}

/// A test and the branch after it, which leave the accumulator alone.
template <Op Test, Source From, bool When, bool Polls>
inline void test(Instruction* pc, Value acc, Value* sp, Binding* bp) {
  bool holds = false;
  const Value right = is_unary(Test) ? Value() : right_of(From, pc, acc);
  if (!decide<Test>(left_of(From, pc, acc, sp), right, holds)) [[unlikely]] {
    TAIL_CALL call_instead(pc, acc, sp, bp);
  }
  if (holds == When) TAIL_CALL jump<Polls>(pc + 1, acc, sp - popped(From), bp);
  TAIL_CALL dispatch(pc + 2, acc, sp - popped(From), bp);
}

// Linking ----------------------------------------------------------------------------------------

bool is_stale(const Instruction& instruction) {
  if (instruction.name == nullptr) return false;
  const Primitive* primitive = instruction.name->primitive;
  return primitive == nullptr || primitive->op != instruction.op;
}

bool loops_back(const Instruction* pc) { return pc->target <= pc; }

/// A branch with a `count` is wanted for the value that it leaves too.
bool only_branches(const Instruction* pc, Op op) { return pc->op == op && pc->count == 0; }

template <Op Test, Source From>
Handler choose_test(const Instruction* next) {
  if (only_branches(next, Op::kJumpIfFalse)) {
    return loops_back(next) ? test<Test, From, false, true> : test<Test, From, false, false>;
  }
  if (only_branches(next, Op::kJumpIfTrue) && !loops_back(next))
    return test<Test, From, true, false>;
  return operate<Test, From, dispatch>;
}

/// The end of a counting loop: step a variable, store it, test, and go round again.
template <Op Step, Op... Tests>
Handler choose_step(const Instruction* after) {
  Handler handler = operate<Step, Source::kCells, store<dispatch>>;
  if (is_test(after->op) && after->source == Source::kCells && !is_stale(*after) &&
      only_branches(after + 1, Op::kJumpIfFalse)) {
    ((after->op == Tests
          ? handler = operate<Step, Source::kCells, store<test<Tests, Source::kCells, false, true>>>
          : handler),
     ...);
  }
  return handler;
}

template <Op Operation, Source From>
Handler choose_fused(const Instruction* next) {
  if constexpr (is_test(Operation)) {
    return choose_test<Operation, From>(next);
  } else {
    if constexpr (From == Source::kCells &&
                  (Operation == Op::kAdd || Operation == Op::kSubtract || Operation == Op::kRest)) {
      if (next->op == Op::kStore) {
        return choose_step<Operation, Op::kZero, Op::kLess, Op::kGreater, Op::kEqual, Op::kAtom,
                           Op::kEmpty>(next + 1);
      }
    }
    if (next->op == Op::kStore) return operate<Operation, From, store<dispatch>>;
    if (next->op == Op::kPush) return operate<Operation, From, push>;
    if (next->op == Op::kCall && next->count == 1) return operate<Operation, From, call_again<1>>;
    if (next->op == Op::kCall && next->count == 2) return operate<Operation, From, call_again<2>>;
    if (next->op == Op::kCall && next->count == 3) return operate<Operation, From, call_again<3>>;
    if (next->op == Op::kReturn && next->count == 1) return operate<Operation, From, leave<1>>;
    if (next->op == Op::kReturn && next->count == 2) return operate<Operation, From, leave<2>>;
    if (next->op == Op::kReturn && next->count == 3) return operate<Operation, From, leave<3>>;
    return operate<Operation, From, dispatch>;
  }
}

template <Op Operation = Op::kLoad>
Handler choose_inlined(const Instruction* pc) {
  if constexpr (Operation < Op::kModulo) {
    constexpr auto kNext = static_cast<Op>(static_cast<int>(Operation) + 1);
    if (pc->op != Operation) return choose_inlined<kNext>(pc);
  }
  if constexpr (Operation == Op::kLoad) {
    if (pc->source == Source::kPopAcc) return operate<Operation, Source::kPopAcc, dispatch>;
  } else if constexpr (!is_unary(Operation)) {
    if (pc->source == Source::kPopAcc) return choose_fused<Operation, Source::kPopAcc>(pc + 1);
    if (pc->source == Source::kCellAcc) return choose_fused<Operation, Source::kCellAcc>(pc + 1);
  }
  if (pc->source == Source::kAccCell) return choose_fused<Operation, Source::kAccCell>(pc + 1);
  return choose_fused<Operation, Source::kCells>(pc + 1);
}

Handler choose(const Instruction* pc) {
  static constexpr std::array<Handler, 5> kCalls{call_any, call_again<1>, call_again<2>,
                                                 call_again<3>, call_again<4>};
  static constexpr std::array<Handler, 5> kReturns{leave<0>, leave<1>, leave<2>, leave<3>,
                                                   leave<4>};
  switch (pc->op) {
    case Op::kCall:
      return pc->count < kCalls.size() ? kCalls[pc->count] : call_any;
    case Op::kCallValue:
      return is_stale(*pc) ? call_any : call_value;
    case Op::kApply:
      return is_stale(*pc) ? call_any : call_on_list;
    case Op::kReturn:
      return pc->count < kReturns.size() ? kReturns[pc->count] : leave<-1>;
    case Op::kInterpret:
      return interpret;
    case Op::kStore:
      return store<dispatch>;
    case Op::kPush:
      return push;
    case Op::kBind:
      return bind_name;
    case Op::kUnbind:
      return unbind;
    case Op::kJump:
      return loops_back(pc) ? jump<true> : jump<false>;
    case Op::kJumpIfFalse:
      return loops_back(pc) ? branch<false, true> : branch<false, false>;
    case Op::kJumpIfTrue:
      return loops_back(pc) ? branch<true, true> : branch<true, false>;
    default:
      return is_stale(*pc) ? call_instead : choose_inlined(pc);
  }
}

}  // namespace

void link(Code& code) {
  static Code no_code{};
  for (Instruction& instruction : code.instructions) {
    if (instruction.callee == nullptr) instruction.callee = &no_code;
    if (is_inlined(instruction.op) && is_stale(instruction)) instruction.fallback = nullptr;
    instruction.run = choose(&instruction);
  }
}

Value run(Code* code, Arguments arguments) {
  static Instruction finish{halt};
  check_stack();
  Value* const base = stacks.operands;
  for (const Value argument : arguments) push_operand(argument);
  enter(&finish, Value(&code->marker), base, stacks.bindings);
  return *base;
}

}  // namespace musimp
