#include "memory/platform.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <unistd.h>

#include <cstdint>

#include "memory/heap.h"

extern "C" char data_start[], end[];

namespace musimp {
namespace {

constexpr std::size_t kStackSize = std::size_t{1} << 30;
/// Room below the floor for foreign libraries, the collector and the unwinder.
constexpr std::size_t kStackSlack = std::size_t{4} << 20;

void (*stack_entry)(char*) = nullptr;
char* stack_top = nullptr;

void enter() { stack_entry(stack_top); }

}  // namespace

std::size_t address_space() {
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY) return SIZE_MAX;
  return space.rlim_cur;
}

std::size_t physical_memory() { return sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE); }

std::span<char> static_data() { return {data_start, end}; }

void* map_pages(std::size_t bytes) {
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return pages != MAP_FAILED ? pages : nullptr;
}

void run_on_stack(void (*entry)(char* top)) {
  const std::size_t size = stack_allowance(kStackSize) + kStackSlack;
  auto* stack = static_cast<char*>(reserve_pages(size));
  stack_floor = stack + kStackSlack;
  stack_top = stack + size;
  stack_entry = entry;

  ucontext_t outside{};
  ucontext_t inside{};
  getcontext(&inside);
  inside.uc_stack.ss_sp = stack;
  inside.uc_stack.ss_size = size;
  inside.uc_link = &outside;
  makecontext(&inside, enter, 0);
  swapcontext(&outside, &inside);
}

}  // namespace musimp
