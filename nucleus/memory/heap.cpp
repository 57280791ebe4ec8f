#include "memory/heap.h"

#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <span>
#include <utility>

namespace musimp {
namespace {

constexpr std::size_t kMegabyte = std::size_t{1} << 20;
constexpr std::size_t kDefaultLimit = 1024 * kMegabyte;
/// Marking the library costs the same however little is garbage, so collections are spaced.
constexpr std::size_t kBytesBetweenCollections = 12 * kMegabyte;
constexpr std::size_t kFirstHeap = 14 * kMegabyte;
constexpr std::size_t kReserve = 2 * kMegabyte;

std::size_t limit_bytes = 0;
void* reserve = nullptr;
constinit std::vector<std::pair<void*, std::size_t>> sparse_regions;
unsigned collection_period = 0;

constexpr std::size_t kLastingGroup = 64;
void* lasting_block = nullptr;
std::span<Node> lasting;
std::vector<bool> group_is_altered;
std::vector<Node*> altered_groups;
GC_push_other_roots_proc push_earlier_roots = nullptr;

const std::function<int()>* main_work = nullptr;
int main_status = 0;

/// Not `GC_get_memory_use`, which in Boehm 8.2.2 counts each large object eight times.
std::size_t bytes_in_use() { return GC_get_heap_size() - GC_get_free_bytes(); }

[[noreturn]] void exhausted(const char* space) {
  GC_free(std::exchange(reserve, nullptr));
  fail_exhausted(space);
}

void collect_if_due() {
  static unsigned count = 0;
  if (collection_period != 0 && ++count % collection_period == 0) GC_gcollect();
}

/// Marking more data takes longer, so more garbage may gather between two collections.
void space_collections() {
  constexpr std::size_t kMostBetween = 4 * kBytesBetweenCollections;
  static GC_word seen = 0;
  if (std::exchange(seen, GC_get_gc_no()) == GC_get_gc_no()) return;
  const std::size_t bytes = std::clamp(2 * bytes_in_use(), kBytesBetweenCollections, kMostBetween);
  GC_set_min_bytes_allocd(std::min(bytes, limit_bytes / 4));
}

/// At the limit, a collection that frees little is the end: the next would come at once.
void* obtain(void* (*source)(std::size_t), std::size_t bytes, const char* space) {
  if (void* block = source(bytes)) return block;
  reclaim();
  const bool is_tight = reserve != nullptr && bytes_in_use() > limit_bytes / 8 * 7;
  void* block = is_tight ? nullptr : source(bytes);
  if (block == nullptr) exhausted(space);
  return block;
}

/// Touching fresh memory a small page at a time takes as long as all else that a short run does.
/// The collector tells only the bounds of its heap, between which the sparse regions lie too.
void use_huge_pages(GC_word /*size*/) {
  auto* const least = static_cast<char*>(GC_least_plausible_heap_addr);
  char* const start = least - reinterpret_cast<std::uintptr_t>(least) % sysconf(_SC_PAGESIZE);
  madvise(start, static_cast<char*>(GC_greatest_plausible_heap_addr) - start, MADV_HUGEPAGE);
  for (const auto& [pages, size] : sparse_regions) madvise(pages, size, MADV_NOHUGEPAGE);
}

/// One stale pointer, left where a later frame does not write, would keep all that an earlier
/// statement has dropped.
template <std::size_t Kilobytes>
[[gnu::noinline]] void wipe_dead_frames() {
  std::array<char, Kilobytes * 1024> frames;
  explicit_bzero(frames.data(), frames.size());
}

/// Before all static objects, so that a file may intern the names that it needs at its top.
[[gnu::constructor(101)]] void start_collector() {
  GC_set_all_interior_pointers(0);
  GC_set_no_dls(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_init();
  GC_add_roots(static_data().data(), static_data().data() + static_data().size());
  GC_register_displacement(Value::kNameTag);
  GC_register_displacement(Value::kBigTag);
  GC_disable();
  GC_set_on_heap_resize(use_huge_pages);
  GC_expand_hp(kFirstHeap);
  // It is never touched, so it takes the heap's first part, which is short of a whole huge page.
  reserve = GC_malloc_atomic_ignore_off_page(kReserve);
}

void push_altered_groups() {
  if (push_earlier_roots != nullptr) push_earlier_roots();
  for (Node* group : altered_groups) GC_push_all_eager(group, group + kLastingGroup);
}

void size_heap(char* stack_top) {
  GC_stack_base base{};
  base.mem_base = stack_top;
  GC_set_stackbottom(nullptr, &base);
  GC_enable();
  GC_set_max_heap_size(limit_bytes);
  GC_set_free_space_divisor(2);
  GC_set_min_bytes_allocd(std::min(kBytesBetweenCollections, limit_bytes / 4));
  start_foreign_memory(limit_bytes);
}

void enter(char* stack_top) {
  size_heap(stack_top);
  main_status = (*main_work)();
}

}  // namespace

void* free_nodes = nullptr;

int run_in_heap(std::size_t limit, const std::function<int()>& work) {
  limit_bytes = limit != 0 ? limit : std::min(kDefaultLimit, physical_memory() / 2);
  limit_bytes = std::min(limit_bytes, address_space() / 5 * 2);
  main_work = &work;
  run_on_stack(enter);
  main_work = nullptr;
  return main_status;
}

std::size_t memory_limit() { return limit_bytes; }

std::size_t stack_allowance(std::size_t wanted) {
  return std::min(wanted, address_space() / 8 / kMegabyte * kMegabyte);
}

void* reserve_pages(std::size_t bytes) {
  void* pages = map_pages(bytes);
  if (pages == nullptr) throw Trap("STACK Overflow: there is no address space for a stack");
  sparse_regions.emplace_back(pages, bytes);
  return pages;
}

void (*forget_remembered)() = nullptr;

std::size_t reclaim() {
  if (forget_remembered != nullptr) forget_remembered();
  GC_gcollect();
  return (limit_bytes - std::min(limit_bytes, bytes_in_use())) / sizeof(Node);
}

void restore_reserve() {
  if (reserve != nullptr) return wipe_dead_frames<8>();
  if (bytes_in_use() > limit_bytes / 4 * 3) return wipe_dead_frames<256>();
  reserve = GC_malloc_atomic_ignore_off_page(kReserve);
}

void collect_every(unsigned count) {
  collection_period = count;
  free_nodes = nullptr;
}

void* allocate(std::size_t bytes) {
  collect_if_due();
  return obtain(GC_malloc, bytes, "NODE");
}

void* allocate_bytes(std::size_t bytes) {
  collect_if_due();
  return obtain(GC_malloc_atomic, bytes, "VECTOR");
}

void refill_nodes() {
  poll_interrupt();
  space_collections();
  free_nodes = collection_period != 0 ? allocate(sizeof(Node))
                                      : obtain(GC_malloc_many, sizeof(Node), "NODE");
}

LastingRoom allocate_lasting(std::size_t bytes, std::size_t nodes) {
  constexpr std::size_t kHugePage = 2 * kMegabyte;
  const std::size_t most_bytes = std::max(8 * kHugePage, limit_bytes / 4);
  if (lasting_block != nullptr || bytes > most_bytes || nodes > most_bytes / sizeof(Node))
    return {};
  const std::size_t lead = (bytes / sizeof(Node) + 1) * sizeof(Node);
  const std::size_t groups = nodes / kLastingGroup + 1;
  const std::size_t size = lead + groups * kLastingGroup * sizeof(Node);
  const std::size_t whole = (size / kHugePage + 1) * kHugePage;
  if (size > most_bytes || (lasting_block = std::aligned_alloc(kHugePage, whole)) == nullptr) {
    return {};
  }
  if (size > kHugePage / 4) madvise(lasting_block, whole, MADV_HUGEPAGE);
  char* const start = static_cast<char*>(lasting_block);
  lasting = {reinterpret_cast<Node*>(start + lead), nodes};
  group_is_altered.assign(groups, false);
  if (GC_get_push_other_roots() != push_altered_groups) {
    push_earlier_roots = GC_get_push_other_roots();
    GC_set_push_other_roots(push_altered_groups);
  }
  return {{start, bytes}, lasting};
}

void free_lasting() {
  std::free(std::exchange(lasting_block, nullptr));
  lasting = {};
  altered_groups.clear();
}

void rescan_if_lasting(Value node) {
  const std::size_t index = (node.identity() - Value(lasting.data()).identity()) / sizeof(Node);
  if (index >= lasting.size() || group_is_altered[index / kLastingGroup]) return;
  if (altered_groups.empty() && before_lasting_changes != nullptr) before_lasting_changes();
  group_is_altered[index / kLastingGroup] = true;
  altered_groups.push_back(&lasting[index - index % kLastingGroup]);
}

bool is_lasting_altered() { return !altered_groups.empty(); }

}  // namespace musimp
