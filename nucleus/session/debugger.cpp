#include "session/debugger.h"

#include <algorithm>
#include <array>

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/machine.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "printing/output.h"
#include "reading/input.h"
#include "session/executive.h"

namespace musimp {
namespace {

constexpr std::size_t kCallsKept = 20;
constexpr std::size_t kArgumentsKept = 8;

/// Kept without allocating, since the error may be that memory has run out.
struct Call {
  const Name* function;
  std::size_t count;
  std::array<Value, kArgumentsKept> arguments;
};
std::array<Call, kCallsKept> calls;
std::size_t call_count = 0;

struct Resume {};
Value resumed_value;
int suspensions = 0;

/// The user's name for a function: its own, or the public one of a library function that the
/// user's code called.
const Name* shown_name(const Code& code) {
  return code.name != nullptr && is_public(code.name) && code.name->text != "DRIVER" ? code.name
                                                                                     : nullptr;
}

/// The value that `binding` gave its name: what the next binding of that name saved, if any has.
Value bound_value(const Binding* binding) {
  for (const Binding* later = binding; later > stacks.bindings;) {
    if ((--later)->name == binding->name) return later->saved;
  }
  return binding->name->value;
}

Value suspend() {
  const Busy waiting(false);
  const Temporarily asking(mode.dialogue, mode.dialogue || mode.cell);
  const Temporarily depth(suspensions, suspensions + 1);
  const Temporarily prompt(mode.prompt, "[" + std::to_string(suspensions) + "] ? ");
  const Temporarily uncaught(mode.trying, 0);
  Name* const reading = intern("RDS");
  const Value file = reading->value;
  const Scope scope;
  reading->value = kFalse;
  report(Trap("Suspended. RESUME (value); goes on, and RESET (); gives up."));
  try {
    drive(library_name("DRIVER"), false);
  } catch (const Resume&) {
    reading->value = file;
  } catch (const Exit& exit) {
    if (exit.input_ended && (!mode.dialogue || mode.cell))
      throw Trap("The input ended before RESUME or RESET");
    // Ctrl-D leaves the nested prompt, not the work.
    if (exit.input_ended && host().has_keyboard) throw Reset{};
    throw;
  }
  return resumed_value;
}

Value suspend_at_trap(Trap& trap) {
  if (mode.strict()) throw Trap(trap);
  report(trap);
  return suspend();
}

Value break_here() {
  const Name* function = remember_calls();
  report(Trap(function != nullptr ? "BREAK in " + std::string(function->text) : "BREAK"));
  return suspend();
}

void resume(Value value) {
  if (suspensions == 0) fail("RESUME: nothing is suspended");
  resumed_value = value;
  throw Resume{};
}

void reset() {
  if (suspensions > 0) throw Reset{};
}

/// The number of calls, then the innermost of them as forms.
Value last_calls() {
  ListBuilder forms;
  forms.add(Value::small(static_cast<std::int64_t>(call_count)));
  for (std::size_t index = 0; index < std::min(call_count, kCallsKept); ++index) {
    const Call& call = calls[index];
    forms.add(adjoin(Value(call.function), Arguments(call.arguments.data(), call.count).to_list()));
  }
  return forms.finish();
}

const PrimitiveTable kTable{
    function<break_here>("BREAK"),
    function<resume>("RESUME"),
    function<reset>("RESET"),
    function<last_calls>("LASTCALLS"),
};

}  // namespace

const Name* remember_calls() {
  const Name* innermost = nullptr;
  std::size_t count = 0;
  std::array<Call, kCallsKept> found{};
  for (const Binding* binding = stacks.bindings; binding < stacks.binding_base; ++binding) {
    const Name* name = is_frame(*binding) ? shown_name(*binding->name->code) : nullptr;
    if (name == nullptr) continue;
    const bool is_library =
        name->twin != nullptr && definition_of(name->twin) == definition_of(name);
    if (innermost == nullptr && !is_library) innermost = name;
    if (count++ >= kCallsKept) continue;
    const Code& code = *binding->name->code;
    Call& call = found[count - 1];
    call.function = name;

    for (; call.count < std::min(code.parameters, kArgumentsKept); ++call.count) {
      call.arguments[call.count] = bound_value(binding - 1 - call.count);
    }
    if (code.others == nullptr) continue;
    Value others = bound_value(binding - code.slots.size());
    for (; others.is_node() && call.count < kArgumentsKept; others = rest(others)) {
      call.arguments[call.count++] = first(others);
    }
  }
  calls = found;
  call_count = count;
  return innermost;
}

void follow_debug_variable() {
  static const Name* const kDebug = intern("DEBUG");
  const bool wanted = kDebug->is(kShared) && kDebug->value != kFalse && mode.dialogue;
  if (wanted == (call_watcher.debugger != nullptr)) return;
  call_watcher.debugger = wanted ? suspend_at_trap : nullptr;
  discard_code();
}

}  // namespace musimp
