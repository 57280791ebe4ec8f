#include "memory/foreign.h"

#include <gmp.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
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

/// Small blocks, which come and go by the million, each from a page of blocks of its size. A jump
/// may leave the pool in any state, since it is then emptied.
class Pool {
 public:
  /// Null if the block is too large, or the pages are all taken.
  void* take(std::size_t bytes) {
    if (bytes > kGrain << (kSizes - 1)) return nullptr;
    const auto kind =
        static_cast<std::size_t>(std::bit_width((std::max(bytes, kGrain) - 1) / kGrain));
    if (free_[kind] == nullptr && !add_page(kind)) return nullptr;
    return std::exchange(free_[kind], free_[kind]->next);
  }
  void give_back(void* block) {
    Link*& list = free_[kinds_[offset_of(block) / kPage]];
    list = new (block) Link{list};
  }
  bool holds(const void* block) const { return offset_of(block) < pages_ * kPage; }
  std::size_t size_of(const void* block) const {
    return kGrain << kinds_[offset_of(block) / kPage];
  }
  void empty() {
    pages_ = 0;
    free_ = {};
  }

 private:
  struct Link {
    Link* next;
  };
  static constexpr std::size_t kGrain = 32;
  static constexpr std::size_t kSizes = 6;
  static constexpr std::size_t kPage = 4096;
  static constexpr std::size_t kPages = 256;

  std::size_t offset_of(const void* block) const {
    return reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(room_);
  }
  bool add_page(std::size_t kind) {
    if (room_ == nullptr) {
      const Uninterrupted guard;
      room_ = static_cast<char*>(std::malloc(kPages * kPage));
    }
    if (room_ == nullptr || pages_ == kPages) return false;
    kinds_[pages_] = static_cast<std::uint8_t>(kind);
    char* const page = room_ + pages_++ * kPage;
    for (std::size_t place = 0; place < kPage; place += kGrain << kind) give_back(page + place);
    return true;
  }

  char* room_ = nullptr;
  std::size_t pages_ = 0;
  std::array<std::uint8_t, kPages> kinds_{};
  std::array<Link*, kSizes> free_{};
};

constinit Pool pool;

void* reallocate_large(void* block, std::size_t bytes) {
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

void* foreign_allocate(std::size_t bytes) {
  void* const block = abandoning ? nullptr : pool.take(bytes);
  return block != nullptr ? block : reallocate_large(nullptr, bytes);
}

void* foreign_allocate_zeroed(std::size_t count, std::size_t size) {
  std::size_t bytes = 0;
  if (__builtin_mul_overflow(count, size, &bytes)) bytes = SIZE_MAX;
  return std::memset(foreign_allocate(bytes), 0, bytes);
}

void* foreign_reallocate(void* block, std::size_t bytes) {
  if (block == nullptr) return foreign_allocate(bytes);
  if (!pool.holds(block)) return reallocate_large(block, bytes);
  if (bytes <= pool.size_of(block)) return block;
  void* const larger = std::memcpy(foreign_allocate(bytes), block, pool.size_of(block));
  foreign_free(block);
  return larger;
}

void foreign_free(void* block) {
  if (block == nullptr || abandoning) return;
  if (pool.holds(block)) return pool.give_back(block);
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
  pool.empty();
}

}  // namespace musimp
