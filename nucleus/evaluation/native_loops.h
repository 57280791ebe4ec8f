// Machine code for loops that call nothing.
//
// In such a loop, going from one instruction to the next costs as much as the work. The code made
// here is just one more handler, for the loop's first instruction. It keeps no state of its own:
// for whatever is not the common case it jumps to the ordinary handler of the instruction at hand.
#pragma once

#include <span>

#include "evaluation/machine.h"

namespace musimp {

/// The handler for a whole loop, whose instructions are linked and up to date. Null if the loop is
/// not of that kind, the processor is no x86-64, or the system refuses executable memory.
/// `interrupted` is where it goes at Ctrl-C.
Handler native_loop(std::span<Instruction> loop, Handler interrupted);

/// Makes room for more. All code that may still run must be linked again.
void discard_native_loops();

}  // namespace musimp
