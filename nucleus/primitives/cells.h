// The only ways in which a program alters the cells of a node or a name.
#pragma once

#include "memory/value.h"

namespace musimp {

/// REPLACEF and REPLACER. They trap for cells that are fixed: a number's, and FALSE's.
Value replace_first(Value target, Value value);
Value replace_rest(Value target, Value value);

}  // namespace musimp
