// Data in list notation, and single characters: the manual's READ, READLIST and READCHAR.
#pragma once

#include "memory/value.h"

namespace musimp {

Value read();
/// What the latest token begins, in list notation. Leaves the next token in SCAN.
Value read_list(Value start);
Value read_character();

}  // namespace musimp
