// Definitions, and the compiled code kept for them.
//
// A definition is the list (EXPR parameters task ...), or (FEXPR ...) for a subroutine. Code is
// only ever a cache of that list: it is dropped when the definition is replaced, when a node of it
// is altered, or when a name whose meaning it relied on changes.
#pragma once

#include "evaluation/primitive.h"
#include "memory/value.h"

namespace musimp {

/// Whether this list is the definition of a function or a subroutine.
bool is_definition(Value value);
bool is_subroutine_definition(Value value);
/// The same of a name's definition, which it does not wake.
bool names_subroutine(const Name* name);
/// Whether this is a use of the quote operator.
bool is_quotation(Value form);
/// Whether APPLY has anything to call.
bool is_callable(Value function);

/// Replaces a name's function. FALSE and null together remove it.
void set_function(Name* name, Value definition, const Primitive* primitive);

/// The code for a name or a definition; null if it is no function written in muSIMP.
Code* code_of_function(Value function);
/// The code that evaluates one task: a loop, a conditional or a block.
Code* code_of_task(Value task);

/// Must precede each change to a node that a program may have seen.
void before_altering(Value node);
/// It tells this, which is set while the kernels remember something of a list.
extern void (*alteration_watcher)(Value node);
void discard_code();

}  // namespace musimp
