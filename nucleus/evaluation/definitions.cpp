#include "evaluation/definitions.h"

#include <array>

#include "evaluation/compiler.h"
#include "evaluation/evaluator.h"
#include "evaluation/machine.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/watched.h"

namespace musimp {
namespace {

/// The nodes that were compiled. One that only seems to be costs a needless compilation.
WatchedNodes watched;
Vector<Name*> compiled_names;
unsigned generation = 0;

/// Code without a name, by the address of its list. Each set holds the last few that fell in it.
constexpr std::size_t kSets = 1024;
using CodeSet = std::array<Code*, 4>;
std::array<CodeSet, kSets> anonymous{};

void watch_form(Value form) {
  check_stack();
  const bool holds_data = is_quotation(form);
  for (Steps steps; form.is_node(); form = rest(form), steps.take(form)) {
    watched.add(form);
    if (!holds_data && first(form).is_node()) watch_form(first(form));
  }
}

Code* watch(Code* code) {
  code->linked_at = generation;
  watch_form(code->source);
  return code;
}

Code* cached(Value source, Code* (*compile)(Value)) {
  CodeSet& set = anonymous[source.identity() / sizeof(Node) % kSets];
  for (Code* code : set) {
    if (code != nullptr && code->source == source) return code;
  }
  Code* code = watch(compile(source));
  set = {code, set[0], set[1], set[2]};
  return code;
}

bool is_subroutine_head(Value head) {
  static const Value kHead(intern("FEXPR"));
  static const Value kHeadOf1980(intern("SUBROUTINE"));
  return head == kHead || head == kHeadOf1980;
}

}  // namespace

bool is_subroutine_definition(Value value) {
  return value.is_node() && is_subroutine_head(first(value));
}

bool names_subroutine(const Name* name) { return is_subroutine_head(definition_head(name)); }

bool is_definition(Value value) {
  static const Value kHead(intern("EXPR"));
  static const Value kHeadOf1980(intern("FUNCTION"));
  return value.is_node() &&
         (first(value) == kHead || first(value) == kHeadOf1980 || is_subroutine_definition(value));
}

bool is_quotation(Value form) {
  static const Name* const kQuote = intern("'");
  return form.is_node() && first(form).is_name() && first(form).as_name()->origin == kQuote;
}

bool is_callable(Value function) {
  if (function.is_name() && !is_defined(function.as_name())) {
    function = resolve_function(function.as_name());
  }
  return function.is_name() ? is_defined(function.as_name()) : is_definition(function);
}

void set_function(Name* name, Value definition, const Primitive* primitive) {
  const bool took_forms = takes_forms(name);
  name->held_definition = definition;
  name->primitive = primitive;
  name->code = nullptr;
  if (name->inlined || took_forms != takes_forms(name)) {
    name->inlined = false;
    discard_code();
  }
}

Code* code_of_function(Value function) {
  if (!function.is_name()) {
    if (!is_definition(function)) return nullptr;
    return cached(function, [](Value definition) { return compile_definition(definition); });
  }
  Name* name = function.as_name();
  if (name->code == nullptr && is_definition(definition_of(name))) {
    constexpr std::size_t kMostCompiled = 100'000;
    if (compiled_names.size() > kMostCompiled) discard_code();
    Code* code = watch(compile_definition(definition_of(name)));
    code->name = name;
    compiled_names.push_back(name);
    name->code = code;
  }
  return name->code;
}

Code* code_of_task(Value task) { return cached(task, compile_task); }

void (*alteration_watcher)(Value node) = nullptr;

void before_altering(Value node) {
  if (alteration_watcher != nullptr) alteration_watcher(node);
  rescan_if_lasting(node);
  if (watched.contains(node)) discard_code();
}

void discard_code() {
  for (Name* name : compiled_names) name->code = nullptr;
  compiled_names.clear();
  anonymous = {};
  watched.clear();
  // Calls under way finish their old tasks, but call what is now defined.
  ++generation;
  for (const Binding* binding = stacks.bindings; binding < stacks.binding_base; ++binding) {
    if (is_frame(*binding) && binding->name->code->linked_at != generation) {
      Code& code = *binding->name->code;
      code.linked_at = generation;
      link(code);
    }
  }
}

}  // namespace musimp
