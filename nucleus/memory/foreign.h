// The working memory of GMP, FLINT and Arb, whose results are copied into the heap.
//
// These libraries cannot be stopped in good order: Ctrl-C or the limit leaves a call midway, with
// its objects and the caches in any state. So every block is on one list or in one pool, and all
// are then freed together. No foreign object may therefore be kept from one primitive to the next.
#pragma once

#include <cstddef>

namespace musimp {

/// Makes GMP use these allocators, which together give no more than `limit` bytes.
void start_foreign_memory(std::size_t limit);

// They trap rather than give null.
void* foreign_allocate(std::size_t bytes);
void* foreign_allocate_zeroed(std::size_t count, std::size_t size);
void* foreign_reallocate(void* block, std::size_t bytes);
void foreign_free(void* block);

/// Frees all foreign memory. The caller must then throw.
void abandon_foreign_call();
/// How often that was done. An owner that sees it change during its life has nothing left to free.
extern unsigned abandoned_calls;
/// Makes the libraries let go of all that they have cached. Null until they are loaded.
extern void (*forget_foreign_caches)();

}  // namespace musimp
