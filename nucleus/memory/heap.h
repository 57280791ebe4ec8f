// Collected memory, its limit, and the stack on which the nucleus runs.
//
// The Boehm collector runs with interior pointers off, so that a node takes exactly 16 bytes, and
// nodes come from a free list that it refills a block at a time.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "memory/platform.h"
#include "memory/trap.h"
#include "memory/value.h"

namespace musimp {

/// Sizes the heap and runs `work` on a stack large enough for deep recursion. A `limit` of
/// 0 asks for the default. Called once in a process.
int run_in_heap(std::size_t limit, const std::function<int()>& work);

/// The most bytes that nodes, names and numbers may take together.
std::size_t memory_limit();
/// How many bytes a stack may reserve, given what it would like and the limit on address space.
std::size_t stack_allowance(std::size_t wanted);
/// Address space that takes memory only where it is touched.
void* reserve_pages(std::size_t bytes);

/// Collects, and gives the number of nodes that could still be made.
std::size_t reclaim();
/// Makes the kernels let go of the lists that they remember, when memory is short. May be null.
extern void (*forget_remembered)();
/// Sets memory aside again, if it can, for carrying on after the next exhaustion.
void restore_reserve();
/// For tests: collects after every `count` allocations.
void collect_every(unsigned count);

/// Zeroed memory that is scanned for pointers, and memory that is not.
void* allocate(std::size_t bytes);
void* allocate_bytes(std::size_t bytes);

struct LastingRoom {
  std::span<char> bytes;
  std::span<Node> nodes;
};
/// Room for the first image, outside the heap: marking the library again at every collection would
/// take a third of a program's time. Empty if the image is too large, or is not the first. The
/// caller must keep alive whatever the nodes refer to.
LastingRoom allocate_lasting(std::size_t bytes, std::size_t nodes);
/// For tests, once nothing refers to that room: the next image counts as the first.
void free_lasting();
/// A lasting node is scanned only once this has been called, as it must be before the node changes.
void rescan_if_lasting(Value node);
bool is_lasting_altered();
/// If it is set, it is called before the first change to a lasting node.
inline void (*before_lasting_changes)() = nullptr;

template <typename T>
struct Collected {
  using value_type = T;
  Collected() = default;
  template <typename Other>
  Collected(const Collected<Other>& /*other*/) {}  // NOLINT(google-explicit-constructor)
  /// With a byte to spare, or a vector's end would point at the next object and keep it alive.
  T* allocate(std::size_t count) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
    return static_cast<T*>(musimp::allocate(count * sizeof(T) + 1));
  }
  void deallocate(T* /*block*/, std::size_t /*count*/) {}
  bool operator==(const Collected&) const = default;
};

/// A vector whose elements the collector sees, if the vector itself is on the stack or collected.
template <typename T>
using Vector = std::vector<T, Collected<T>>;
using Values = Vector<Value>;

/// Free nodes, linked through their first word.
extern void* free_nodes;
void refill_nodes();

/// `adjoin`, when `free_nodes` is known not to be null.
inline Value adjoin_free(Value head, Value tail) {
  void* block = free_nodes;
  __builtin_memcpy(&free_nodes, block, sizeof block);
  return Value(new (block) Node{head, tail});
}

inline Value adjoin(Value head, Value tail) {
  if (free_nodes == nullptr) [[unlikely]] {
    refill_nodes();
  }
  return adjoin_free(head, tail);
}

/// For every recursive function of the nucleus.
inline void check_stack() {
  if (static_cast<const char*>(__builtin_frame_address(0)) < stack_floor) [[unlikely]] {
    reach_stack_floor();
  }
}

/// For those with frames so small that unwinding a stack full of them would take long.
inline void check_depth(std::size_t depth) {
  constexpr std::size_t kDeepest = 2'500'000;
  if (depth > kDeepest) fail_stack_overflow();
  check_stack();
}

}  // namespace musimp
