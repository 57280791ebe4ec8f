#include "memory/foreign.h"

#include <gmp.h>
#include <malloc.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "memory/trap.h"

namespace musimp {
namespace {

/// Precedes each block, and links it into a ring.
struct alignas(std::max_align_t) Header {
  Header* previous;
  Header* next;
};

Header ring{&ring, &ring};
std::size_t limit_bytes = 0;
std::size_t used_bytes = 0;
/// While the caches are forgotten. They may point to blocks that are free already.
bool abandoning = false;

Header* header_of(void* block) {
  return block != nullptr ? static_cast<Header*>(block) - 1 : nullptr;
}

void* reallocate_limbs(void* block, std::size_t before, std::size_t bytes) {
  return abandoning && bytes <= before ? block : foreign_reallocate(block, bytes);
}

}  // namespace

unsigned abandoned_calls = 0;
void (*forget_foreign_caches)() = nullptr;

void start_foreign_memory(std::size_t limit) {
  limit_bytes = limit;
  mp_set_memory_functions(foreign_allocate, reallocate_limbs,
                          [](void* block, std::size_t /*bytes*/) { foreign_free(block); });
}

void* foreign_allocate(std::size_t bytes) { return foreign_reallocate(nullptr, bytes); }

void* foreign_allocate_zeroed(std::size_t count, std::size_t size) {
  std::size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes)) bytes = SIZE_MAX;
  return std::memset(foreign_allocate(bytes), 0, bytes);
}

void* foreign_reallocate(void* block, std::size_t bytes) {
  const std::size_t others = used_bytes - malloc_usable_size(header_of(block));
  if (abandoning || (bytes <= limit_bytes && others + bytes <= limit_bytes)) {
    const Uninterrupted guard;
    if (auto* header =
            static_cast<Header*>(std::realloc(header_of(block), sizeof(Header) + bytes))) {
      if (block == nullptr) *header = {&ring, ring.next};
      header->previous->next = header->next->previous = header;
      used_bytes = others + malloc_usable_size(header);
      return header + 1;
    }
  }
  abandon_foreign_call();
  fail_exhausted("VECTOR");
}

void foreign_free(void* block) {
  if (block == nullptr || abandoning) return;
  const Uninterrupted guard;
  Header* header = header_of(block);
  header->previous->next = header->next;
  header->next->previous = header->previous;
  used_bytes -= malloc_usable_size(header);
  std::free(header);
}

void abandon_foreign_call() {
  ForeignCall::disarm();
  ++abandoned_calls;
  // Forgetting allocates too, and the system may refuse that.
  if (!std::exchange(abandoning, true) && forget_foreign_caches != nullptr) forget_foreign_caches();
  abandoning = false;
  while (ring.next != &ring) foreign_free(ring.next + 1);
}

}  // namespace musimp
