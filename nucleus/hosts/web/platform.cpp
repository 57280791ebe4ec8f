// memory/platform.h for WebAssembly.
//
// A call takes room on two stacks. The one in memory has the variables whose address is taken, and
// the values that recipe/spill.cpp shows to the collector. The browser's own has the rest, is about
// a megabyte, and cannot be seen. So each time that the first has grown by a step, the second is
// tried. Should it overflow all the same, the engine starts anew from the state before.
#include "memory/platform.h"

#include <unistd.h>

#include <cstdint>

#include "hosts/web/bridge.h"

// The linker's.
extern "C" char __global_base[], __data_end[], __stack_low[], __stack_high[];

namespace musimp {
namespace {

constexpr std::size_t kMegabyte = std::size_t{1} << 20;
/// It gives a heap of 512 MB, as much again to GMP and FLINT, and 160 MB to the machine's stacks.
/// Together they stay within the module's 2 GB.
constexpr std::size_t kAddressSpace = 1280 * kMegabyte;
/// Room below the floor for foreign libraries and the collector.
constexpr std::size_t kStackSlack = 2 * kMegabyte;
constexpr std::size_t kStackStep = 2048;

}  // namespace

std::size_t address_space() { return kAddressSpace; }
std::size_t physical_memory() { return SIZE_MAX; }
std::span<char> static_data() { return {__global_base, __data_end}; }

/// Not by `mmap`, which would touch them all.
void* map_pages(std::size_t bytes) {
  void* pages = sbrk(static_cast<std::intptr_t>(bytes));
  return reinterpret_cast<std::intptr_t>(pages) != -1 ? pages : nullptr;
}

void run_on_stack(void (*entry)(char* top)) {
  stack_floor = __stack_high;
  entry(__stack_high);
}

void reach_stack_floor() {
  const char* frame = static_cast<const char*>(__builtin_frame_address(0));
  stack_floor = frame - kStackStep;
  if (frame > __stack_low + kStackSlack && browser_has_stack()) return;
  stack_floor = __stack_high;
  fail_stack_overflow();
}

}  // namespace musimp
