// Condensing: making equal parts of definitions share their nodes, by hash-consing.
#pragma once

#include "memory/value.h"

namespace musimp {

/// All definitions, those on property lists too. Quoted lists, which a program may alter, are
/// left alone, as are values and other properties.
void condense_all();
/// One definition, against those given here before.
void condense_definition(Value definition);
/// Makes the parts of `list` share with each other and with the parts of `model`.
void condense_with(Value list, Value model);

}  // namespace musimp
