// Translates the lists of muSIMP into instructions for the machine.
#pragma once

#include "memory/value.h"

namespace musimp {

Code* compile_definition(Value definition);
Code* compile_task(Value task);

}  // namespace musimp
