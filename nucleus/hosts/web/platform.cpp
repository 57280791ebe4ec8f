// memory/platform.h for WebAssembly.
//
// A call takes room on two stacks. The one in memory has the variables whose address is taken, and
// the values that recipe/spill.cpp shows to the collector. The browser's own has the rest, is under
// a megabyte, and cannot be seen. So each time that the first has grown by a step, the second is
// tried. Where the browser can make further stacks, the evaluator takes one for each segment of the
// first. Should one overflow all the same, the engine starts anew from the state before.
#include "memory/platform.h"

#include <unistd.h>

#include <cstdint>
#include <exception>

#include "evaluation/descent.h"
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
constexpr std::size_t kSegment = 64 << 10;
/// A further stack cannot be tried, since JavaScript runs on the first. It serves for this much.
constexpr std::size_t kLongestSegment = 320 << 10;

const char* segment_end = nullptr;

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
  if (browser_makes_stacks()) segment_floor = __stack_high - kSegment;
  entry(__stack_high);
}

void reach_stack_floor() {
  const char* frame = static_cast<const char*>(__builtin_frame_address(0));
  stack_floor = frame - kStackStep;
  if (frame > __stack_low + kStackSlack && frame > segment_end && browser_has_stack()) return;
  stack_floor = __stack_high;
  fail_stack_overflow();
}

Value on_new_segment(Value (*step)(Value, Arguments), Value subject, Arguments arguments) {
  const char* frame = static_cast<const char*>(__builtin_frame_address(0));
  const Temporarily<const void*> floor(segment_floor, frame - kSegment);
  const Temporarily end(segment_end, frame - kLongestSegment);
  const Temporarily<Landing*> no_jumps(stacks.depth.landing, nullptr);
  Value result;
  std::exception_ptr thrown;
  call_on_new_stack([&] {
    try {
      result = step(subject, arguments);
    } catch (...) {
      thrown = std::current_exception();
    }
  });
  if (thrown) std::rethrow_exception(thrown);
  return result;
}

}  // namespace musimp
