#include "evaluation/bindings.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>

#include <utility>

#include "memory/heap.h"
#include "memory/notation.h"

namespace musimp {
namespace {

GC_push_other_roots_proc push_earlier_roots = nullptr;

void push_stacks() {
  if (push_earlier_roots != nullptr) push_earlier_roots();
  GC_push_all(stacks.operand_base, stacks.operands);
  GC_push_all(stacks.bindings, stacks.binding_base);
}

}  // namespace

Stacks stacks{};

void start_stacks() {
  constexpr std::size_t kWanted = std::size_t{320} << 20;
  const std::size_t size = stack_allowance(kWanted);
  void* region = reserve_pages(size);
  stacks.operands = stacks.operand_base = static_cast<Value*>(region);
  stacks.bindings = stacks.binding_base = static_cast<Binding*>(region) + size / sizeof(Binding);
  push_earlier_roots = GC_get_push_other_roots();
  GC_set_push_other_roots(push_stacks);
}

void stop_for_room() {
  poll_interrupt();
  fail_stack_overflow();
}

GlobalView::GlobalView() {
  for (Binding* binding = top_; binding < stacks.binding_base; ++binding) {
    std::swap(binding->name->value, binding->saved);
  }
}

GlobalView::~GlobalView() {
  for (Binding* binding = stacks.binding_base; binding > top_;) {
    --binding;
    std::swap(binding->name->value, binding->saved);
  }
}

Value global_value(const Name* name) {
  for (const Binding* binding = stacks.binding_base; binding > stacks.bindings;) {
    if ((--binding)->name == name) return binding->saved;
  }
  return name->value;
}

Name* as_variable(Value value) {
  if (!is_variable(value)) fail(brief(value) + " cannot be used as a variable");
  return value.as_name();
}

}  // namespace musimp
