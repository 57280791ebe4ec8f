#include "memory/names.h"

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

namespace musimp {
namespace {

// These two are static so that `kFalse` and `kTrue` are fixed before any code runs.
Name false_name{};
Name true_name{};

constinit Vector<Name*> names;

/// Open addressing; the size is a power of two. The bits of a slot that would index the table count
/// `names` up to and with its own, or are 0 if it is free. The others are those of the name's hash,
/// so that a search looks at hardly any name but the one that it finds.
std::span<std::uint32_t> slots;
std::span<char> spare_room;
std::uint32_t last_rank = 0;

void clear(Name* name) {
  name->value = Value(name);
  name->properties = kFalse;
  name->code = nullptr;
  name->primitive = nullptr;
  name->definition = kFalse;
  name->rank = 0;
  name->roles = 0;
}

Name* initialise(Name* name, std::string_view text, Name* origin) {
  clear(name);
  name->text = text;
  name->origin = origin != nullptr ? origin : name;
  return name;
}

void* take_room(std::size_t bytes, void* (*otherwise)(std::size_t)) {
  const std::size_t whole = (bytes + alignof(Name) - 1) / alignof(Name) * alignof(Name);
  if (whole > spare_room.size()) return otherwise(bytes);
  return std::exchange(spare_room, spare_room.subspan(whole)).data();
}

Name* new_name(std::string_view text, Name* origin) {
  return initialise(new (take_room(sizeof(Name), allocate)) Name{}, text, origin);
}

std::uint32_t hash_of(std::string_view text) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
}

std::uint32_t index_bits() { return static_cast<std::uint32_t>(slots.size() - 1); }
Name* name_in(std::uint32_t slot) { return slot == 0 ? nullptr : names[(slot & index_bits()) - 1]; }
std::uint32_t slot_of(std::uint32_t hash, std::size_t count) {
  return (hash & ~index_bits()) | static_cast<std::uint32_t>(count);
}

std::uint32_t& slot_for(std::string_view text, std::uint32_t hash) {
  for (std::uint32_t index = hash;; ++index) {
    std::uint32_t& slot = slots[index & index_bits()];
    if (slot == 0 || ((slot ^ hash) <= index_bits() && name_in(slot)->text == text)) return slot;
  }
}

void grow_table() {
  constexpr std::size_t kFirstSize = 32768;
  const std::size_t size = std::max(kFirstSize, slots.size() * 2);
  slots = {static_cast<std::uint32_t*>(allocate_bytes(size * sizeof(std::uint32_t))), size};
  std::ranges::fill(slots, 0);
  if (names.empty()) {
    names = {initialise(&false_name, "FALSE", nullptr), initialise(&true_name, "TRUE", nullptr)};
  }
  std::uint32_t count = 0;
  for (const Name* name : names) {
    const std::uint32_t hash = hash_of(name->text);
    slot_for(name->text, hash) = slot_of(hash, ++count);
  }
}

}  // namespace

[[gnu::init_priority(102)]] const Value kFalse(&false_name);
[[gnu::init_priority(102)]] const Value kTrue(&true_name);

Name* find_name(std::string_view text) {
  return slots.empty() ? nullptr : name_in(slot_for(text, hash_of(text)));
}

Name* intern(std::string_view text) {
  if (names.size() * 2 >= slots.size()) grow_table();
  const std::uint32_t hash = hash_of(text);
  std::uint32_t& slot = slot_for(text, hash);
  if (slot == 0) {
    auto* copy = static_cast<char*>(take_room(text.size() + 1, allocate_bytes));
    std::copy(text.begin(), text.end(), copy);
    names.push_back(new_name({copy, text.size()}, nullptr));
    slot = slot_of(hash, names.size());
  }
  return name_in(slot);
}

Value name_of(std::string_view text) {
  Name* name = intern(text);
  rank(name);
  return Value(name);
}

Name* library_name(std::string_view text) { return twin_of(intern(text)); }

Name* twin_of(Name* name) {
  if (name->twin == nullptr) name->twin = new_name(name->text, name->origin);
  return name->twin;
}

Name* fresh_name(const Name* model) { return new_name(model->text, model->origin); }

bool is_fresh(const Name* name) {
  const Name* elder = name->origin;
  while (elder != nullptr && elder != name) elder = elder->twin;
  return elder == nullptr;
}

Name* upper_case_name(const Name* name) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  if (std::none_of(name->text.begin(), name->text.end(), is_lower)) return nullptr;
  std::string text(name->text);
  for (char& c : text) {
    if (is_lower(c)) c = static_cast<char>(c - 'a' + 'A');
  }
  return find_name(text);
}

std::uint32_t assign_rank(Name* name) { return name->rank = ++last_rank; }

void set_rank(Name* name, std::uint32_t place) {
  name->rank = place;
  last_rank = std::max(last_rank, place);
}

std::size_t room_for_names(std::size_t count) { return count * (sizeof(Name) + alignof(Name)); }

void make_names_in(std::span<char> room) { spare_room = room; }

const Vector<Name*>& all_names() { return names; }

void clear_names() {
  for (Name* name : names) {
    for (Name* each = name; each != nullptr; each = each->twin) clear(each);
  }
  last_rank = 0;
}

}  // namespace musimp
