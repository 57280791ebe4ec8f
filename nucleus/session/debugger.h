// BACKTRACE, and the nested prompt of BREAK and DEBUG.
#pragma once

#include "memory/value.h"

namespace musimp {

/// Keeps the calls under way for BACKTRACE. Gives the innermost function of the user's, or null.
const Name* remember_calls();

/// Makes errors suspend, or stop doing so, as the variable DEBUG says.
void follow_debug_variable();

/// Thrown by RESET.
struct Reset {};

}  // namespace musimp
