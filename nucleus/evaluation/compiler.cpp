#include "evaluation/compiler.h"

#include <algorithm>
#include <memory>
#include <vector>

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/machine.h"
#include "memory/lists.h"
#include "memory/names.h"

namespace musimp {
namespace {

/// One call may use no more stack than `call_margin` leaves; larger forms are interpreted.
constexpr std::size_t kMostOperands = 2000;
constexpr std::size_t kMostInlineItems = 6;

template <typename T>
std::span<T> collected_copy(const Vector<T>& items) {
  T* copy = Collected<T>().allocate(items.size());
  std::uninitialized_copy(items.begin(), items.end(), copy);
  return {copy, items.size()};
}

class Compiler {
 public:
  void declare(Value parameters) {
    for (; parameters.is_node(); parameters = rest(parameters)) add_slot(first(parameters));
    parameters_ = slots_.size();
    if (parameters != kFalse) others_ = as_variable(parameters);
  }

  Code* finish(Value tasks, Value source) {
    for (const Value task : elements(tasks)) {
      if (op_of(task) != Op::kLocal) continue;
      for (const Value local : elements(rest(task))) add_slot(local);
    }
    if (others_ != nullptr) slots_.push_back(others_);
    block(tasks);
    emit(Op::kReturn).count = slots_.size();
    return assemble(source);
  }

 private:
  using Label = std::size_t;
  struct Jump {
    std::size_t from;
    Label to;
  };

  void add_slot(Value name) {
    if (slots_.size() > kMostOperands) fail("A function has too many parameters");
    slots_.push_back(as_variable(name));
  }

  Instruction& emit(Op op, Source source = Source::kCells) {
    Instruction& instruction = program_.emplace_back();
    instruction.op = op;
    instruction.source = source;
    return instruction;
  }

  Label new_label() {
    labels_.push_back(0);
    return labels_.size() - 1;
  }
  void place(Label label) { labels_[label] = program_.size(); }
  Instruction& jump(Op op, Label label) {
    jumps_.push_back({program_.size(), label});
    return emit(op);
  }

  Code* assemble(Value source) {
    auto* code = new (allocate(sizeof(Code))) Code{};
    code->marker.code = code;
    code->slots = collected_copy(slots_);
    std::copy_n(slots_.begin(), std::min(slots_.size(), Code::kQuickSlots),
                code->quick_slots.begin());
    code->parameters = parameters_;
    code->others = others_;
    code->source = source;
    code->instructions = collected_copy(program_);
    // From the last, so that a jump to a jump to a return becomes a return too.
    std::reverse(jumps_.begin(), jumps_.end());
    for (const Jump& each : jumps_) {
      Instruction& from = code->instructions[each.from];
      from.target = &code->instructions[labels_[each.to]];
      if (from.op == Op::kJump && from.target->op == Op::kReturn) from = *from.target;
    }
    link(*code);
    return code;
  }

  // What a form is
  // ---------------------------------------------------------------------------------

  /// The name that the head of `form` calls, or null if that is only known when it runs.
  Name* callee_of(Value form) {
    if (form.is_atom() || !first(form).is_name()) return nullptr;
    Name* name = first(form).as_name();
    if (is_defined(name)) return name;
    name->inlined = true;
    return is_slot(first(form)) ? nullptr : call_case_of(name);
  }

  [[nodiscard]] bool is_slot(Value name) const {
    return name.is_name() &&
           std::find(slots_.begin(), slots_.end(), name.as_name()) != slots_.end();
  }

  Op op_of(Value form) {
    Name* name = callee_of(form);
    if (name == nullptr || name->primitive == nullptr) return Op::kNone;
    const Op op = name->primitive->op;
    if (op == Op::kNone) return op;
    name->inlined = true;
    if (op > Op::kModulo) return op;
    if (call_watcher.debugger != nullptr && is_public(name)) return Op::kNone;
    return length(rest(form)) == (op <= Op::kNegative ? 1 : 2) ? op : Op::kNone;
  }

  bool is_simple(Value form) { return form.is_atom() || op_of(form) == Op::kQuote; }

  static Value* constant(Value value) { return &adjoin(value, kFalse).as_node()->first; }

  static Value* cell_of(Value simple) {
    if (simple.is_name()) return &simple.as_name()->value;
    return constant(simple.is_node() ? second(simple) : simple);
  }

  /// Whether evaluating `form` surely assigns to no variable.
  bool is_pure(Value form, int depth = 4) {
    if (is_simple(form)) return true;
    const Op op = op_of(form);
    return depth > 0 && op != Op::kNone && op <= Op::kModulo && is_pure(second(form), depth - 1) &&
           is_pure(third(form), depth - 1);
  }

  // Bodies: the manual's EVALBODY and EVALLOOP
  // ------------------------------------------------------

  static bool is_compound(Value task) { return task.is_node() && first(task).is_node(); }
  static bool is_conditional(Value task) {
    return is_compound(task) && first(first(task)).is_atom();
  }

  void block(Value tasks) {
    const Label done = new_label();
    body(tasks, done);
    place(done);
  }

  void body(Value tasks, Label done) {
    Value last = kFalse;
    for (const Value each : elements(tasks)) {
      task(each, done);
      last = each;
    }
    if (tasks.is_atom() || is_conditional(last)) value(kFalse);
  }

  void task(Value form, Label done) {
    check_stack();
    if (is_conditional(form)) {
      clause(form, done);
    } else if (is_compound(form)) {
      block(form);
    } else {
      value(form);
    }
  }

  void clause(Value form, Label done) {
    if (rest(form).is_atom()) {
      value(first(form));
      jump(Op::kJumpIfTrue, done).count = 1;
      return;
    }
    const Label skip = new_label();
    branch(first(form), false, skip);
    body(rest(form), done);
    jump(Op::kJump, done);
    place(skip);
  }

  /// A leading exit is moved to the foot, so that each turn takes one jump.
  void loop(Value tasks) {
    const Label top = new_label();
    const Label foot = new_label();
    const Label done = new_label();
    const Value lead = first(tasks);
    const bool inverted = tasks.is_node() && is_conditional(lead) && rest(lead).is_node();
    if (inverted) jump(Op::kJump, foot);
    place(top);
    for (const Value each : elements(inverted ? rest(tasks) : tasks)) task(each, done);
    place(foot);
    if (inverted) {
      branch(first(lead), false, top);
      body(rest(lead), done);
    } else {
      jump(Op::kJump, top);
    }
    place(done);
  }

  /// Jumps to `target` if the truth of `form` is `when`.
  void branch(Value form, bool when, Label target) {
    check_stack();
    const Op op = op_of(form);
    if (op == Op::kLoad) return branch(second(form), when, target);
    if (op == Op::kEmpty && !is_simple(second(form))) return branch(second(form), !when, target);
    if (op == Op::kAnd || op == Op::kOr) {
      const bool decisive = op == Op::kOr;
      const Label decided = when == decisive ? target : new_label();
      for (Value operands = rest(form); operands.is_node(); operands = rest(operands)) {
        if (decided != target && rest(operands).is_atom()) {
          branch(first(operands), when, target);
        } else {
          branch(first(operands), decisive, decided);
        }
      }
      if (decided != target && rest(form).is_atom()) jump(Op::kJump, target);
      if (decided != target) place(decided);
    } else if (form.is_atom()) {
      emit(Op::kEmpty).left = cell_of(form);
      jump(when ? Op::kJumpIfFalse : Op::kJumpIfTrue, target);
    } else {
      value(form);
      jump(when ? Op::kJumpIfTrue : Op::kJumpIfFalse, target);
    }
  }

  // Expressions: each leaves its value in the accumulator
  // -------------------------------------------

  void value(Value form) {
    check_stack();
    if (is_simple(form)) {
      emit(Op::kLoad).left = cell_of(form);
    } else if (depth_ > kMostOperands || is_long_chain(form)) {
      interpret(form);
    } else if (is_task(form)) {
      block(list({form}));
    } else if (const Op op = op_of(form); op == Op::kLoad) {
      value(second(form));
    } else if (op != Op::kNone && op <= Op::kModulo) {
      operation(op, form);
    } else if (!special(op, form)) {
      call(op, form);
    }
  }

  void interpret(Value form) { emit(Op::kInterpret).left = constant(form); }

  void push() {
    emit(Op::kPush);
    ++depth_;
  }

  void operation(Op op, Value form) {
    const Value left = second(form);
    const Value right = third(form);
    Source source = is_simple(left) ? Source::kCells : Source::kAccCell;
    if (op > Op::kNegative && !is_simple(right)) {
      const bool stays = is_simple(left) && (!left.is_name() || is_pure(right));
      source = stays ? Source::kCellAcc : Source::kPopAcc;
    }
    if (source == Source::kAccCell || source == Source::kPopAcc) value(left);
    if (source == Source::kPopAcc) push();
    if (source == Source::kCellAcc || source == Source::kPopAcc) value(right);
    if (source == Source::kPopAcc) --depth_;
    Instruction& instruction = emit(op, source);
    if (is_simple(left)) instruction.left = cell_of(left);
    if (is_simple(right)) instruction.right = cell_of(right);
    instruction.name = callee_of(form);
    if (const char* fallback = instruction.name->primitive->fallback) {
      instruction.fallback = library_name(fallback);
    }
  }

  void call(Op op, Value form) {
    Name* name = callee_of(form);
    const std::size_t count = length(rest(form));
    const bool is_watched =
        call_watcher.debugger != nullptr && (name == nullptr || is_public(name));
    if (is_watched || count > kMostOperands) return interpret(form);
    if (name == nullptr && is_slot(first(form))) return call_parameter(form);
    if (name == nullptr || takes_forms(name)) return interpret(form);
    call_with_values(op, name, form);
  }

  /// A parameter may hold a subroutine, whose arguments are not to be evaluated.
  void call_parameter(Value form) {
    const Label as_written = new_label();
    const Label done = new_label();
    branch(list({Value(library_name("TAKESFORMS")), list({Value(library_name("'")), first(form)})}),
           true, as_written);
    call_with_values(Op::kNone, first(form).as_name(), form);
    jump(Op::kJump, done);
    place(as_written);
    interpret(form);
    place(done);
  }

  void call_with_values(Op op, Name* name, Value form) {
    const std::size_t count = length(rest(form));
    const std::size_t outer_depth = depth_;
    for (Value arguments = rest(form); arguments.is_node(); arguments = rest(arguments)) {
      value(first(arguments));
      if (rest(arguments).is_node()) push();
    }
    depth_ = outer_depth;
    const bool direct = (op == Op::kApply && count == 2) || (op == Op::kCallValue && count > 0);
    Instruction& instruction = emit(direct ? op : Op::kCall);
    instruction.name = name;
    instruction.count = count;
  }

  /// Gives false for a form that is not special, or so odd that its primitive must judge it.
  bool special(Op op, Value form) {
    const Value operands = rest(form);
    switch (op) {
      case Op::kAssign:
        if (!is_variable(first(operands))) return false;
        value(second(operands));
        emit(Op::kStore).left = cell_of(first(operands));
        return true;
      case Op::kPushName:
        if (!is_variable(second(operands))) return false;
        value(first(operands));
        emit(Op::kAdjoin, Source::kAccCell).right = cell_of(second(operands));
        emit(Op::kStore).left = cell_of(second(operands));
        return true;
      case Op::kPopName:
        if (!is_variable(first(operands))) return false;
        pop(cell_of(first(operands)));
        return true;
      case Op::kList:
        if (operands.is_atom() || length(operands) > kMostInlineItems) return false;
        make_list(operands);
        return true;
      case Op::kAnd:
      case Op::kOr:
        logical(form);
        return true;
      case Op::kCond:
        cond(operands);
        return true;
      case Op::kLoop:
        loop(operands);
        return true;
      case Op::kBlock:
        block(operands);
        return true;
      case Op::kUsing:
        with_bindings(operands);
        return true;
      case Op::kLocal:
        value(kFalse);
        return true;
      default:
        return false;
    }
  }

  void make_list(Value items) {
    const Value item = first(items);
    if (rest(items).is_atom()) {
      value(item);
      emit(Op::kAdjoin, Source::kAccCell).right = cell_of(kFalse);
    } else if (is_simple(item) && !item.is_name()) {
      make_list(rest(items));
      emit(Op::kAdjoin, Source::kCellAcc).left = cell_of(item);
    } else {
      value(item);
      push();
      make_list(rest(items));
      --depth_;
      emit(Op::kAdjoin, Source::kPopAcc);
    }
  }

  void pop(Value* cell) {
    emit(Op::kFirst).left = cell;
    emit(Op::kPush);
    emit(Op::kRest).left = cell;
    emit(Op::kStore).left = cell;
    emit(Op::kLoad, Source::kPopAcc);
  }

  void logical(Value form) {
    const Label fails = new_label();
    const Label done = new_label();
    branch(form, false, fails);
    value(kTrue);
    jump(Op::kJump, done);
    place(fails);
    value(kFalse);
    place(done);
  }

  void cond(Value clauses) {
    const Label done = new_label();
    for (const Value each : elements(clauses)) clause(each.is_node() ? each : list({each}), done);
    value(kFalse);
    place(done);
  }

  void with_bindings(Value operands) {
    std::size_t count = 0;
    for (; operands.is_node() && rest(operands).is_node(); operands = rest(operands), ++count) {
      if (op_of(first(operands)) != Op::kAssign || count > kMostOperands) {
        fail("USING takes assignments, then one expression");
      }
      Name* variable = as_variable(second(first(operands)));
      value(third(first(operands)));
      emit(Op::kBind).name = variable;
      ++depth_;
    }
    value(first(operands));
    emit(Op::kUnbind).count = count;
    depth_ -= count;
  }

  Vector<Instruction> program_;
  Vector<Name*> slots_;
  std::size_t parameters_ = 0;
  Name* others_ = nullptr;
  std::vector<std::size_t> labels_;
  std::vector<Jump> jumps_;
  std::size_t depth_ = 0;
};

/// Quoted data may be circular, but code may not.
void refuse_circles(Value form) {
  check_stack();
  if (is_quotation(form)) return;
  for (const Value part : elements(form)) {
    if (part.is_node()) refuse_circles(part);
  }
}

}  // namespace

Code* compile_definition(Value definition) {
  refuse_circles(definition);
  Compiler compiler;
  compiler.declare(second(definition));
  return compiler.finish(rest(rest(definition)), definition);
}

Code* compile_task(Value task) {
  refuse_circles(task);
  return Compiler().finish(list({task}), task);
}

}  // namespace musimp
