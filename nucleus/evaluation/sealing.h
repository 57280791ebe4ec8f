// Hygiene: rewriting a package's statements so that they use only the library's own names.
// docs/library.md gives the rules.
#pragma once

#include "memory/value.h"

namespace musimp {

/// A copy of `form` that no variable or function of the user's can affect.
Value seal(Value form);

}  // namespace musimp
