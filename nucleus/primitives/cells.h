// What the primitives on lists lend to those on names.
#pragma once

#include "memory/value.h"

namespace musimp {

/// REPLACEF and REPLACER, the only ways in which a program alters a cell. They trap for cells that
/// are fixed: a number's, and FALSE's.
Value replace_first(Value target, Value value);
Value replace_rest(Value target, Value value);

/// Like ATSOC, but the key may be a list.
Value assoc(Value key, Value pairs);

}  // namespace musimp
