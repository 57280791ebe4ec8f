// What the heap asks of the machine. platform.cpp has it for Linux, and hosts/web/platform.cpp for
// WebAssembly.
#pragma once

#include <cstddef>
#include <span>

#include "memory/trap.h"

namespace musimp {

/// The most bytes that the process may map.
std::size_t address_space();
std::size_t physical_memory();
/// The program's own static data, which is all that the collector need scan.
std::span<char> static_data();
/// Zeroed, and taking memory only where they are touched; null if there are none.
void* map_pages(std::size_t bytes);

/// Sets `stack_floor`, and calls `entry` on a stack for deep recursion, which begins at `top`.
void run_on_stack(void (*entry)(char* top));

inline const char* stack_floor = nullptr;
#ifdef __wasm__
/// Traps, or lowers the floor: the browser has a stack of its own, whose end is found by trial.
void reach_stack_floor();
#else
[[noreturn]] inline void reach_stack_floor() { fail_stack_overflow(); }
#endif

}  // namespace musimp
