#include "memory/names.h"

#include <algorithm>
#include <span>
#include <string>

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
std::uint32_t last_rank = 0;
NameSource* source = nullptr;
bool source_has_more = false;

void clear(Name* name) {
  name->value = Value(name);
  name->properties = kFalse;
  name->code = nullptr;
  name->primitive = nullptr;
  name->held_definition = kFalse;
  name->rank = 0;
  name->roles = 0;
}

Name* initialise(Name* name, std::string_view text, Name* origin) {
  clear(name);
  name->text = text;
  name->origin = origin != nullptr ? origin : name;
  return name;
}

Name* new_name(std::string_view text, Name* origin) {
  return initialise(new (allocate(sizeof(Name))) Name{}, text, origin);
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
  constexpr std::size_t kFirstSize = 4096;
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

/// The name in the table or of the source; else a new one, or null.
Name* look_up(std::string_view text, bool makes_new) {
  if (names.size() * 2 >= slots.size()) grow_table();
  const std::uint32_t hash = hash_of(text);
  std::uint32_t& slot = slot_for(text, hash);
  if (slot != 0) return name_in(slot);
  Name* name = source_has_more ? source->find(text) : nullptr;
  if (name == nullptr && !makes_new) return nullptr;
  names.push_back(name != nullptr ? name : new_public_name(text));
  slot = slot_of(hash, names.size());
  return names.back();
}

}  // namespace

[[gnu::init_priority(102)]] const Value kFalse(&false_name);
[[gnu::init_priority(102)]] const Value kTrue(&true_name);

Name* find_name(std::string_view text) { return look_up(text, false); }
Name* intern(std::string_view text) { return look_up(text, true); }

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
  reserve_ranks(place);
}

void reserve_ranks(std::uint32_t last) { last_rank = std::max(last_rank, last); }

void take_names_from(NameSource* new_source) {
  source = new_source;
  source_has_more = true;
}

Name* new_public_name(std::string_view text) {
  auto* copy = static_cast<char*>(allocate_bytes(text.size() + 1));
  std::ranges::copy(text, copy);
  return new_name({copy, text.size()}, nullptr);
}

Value wake_definition(const Name* name) {
  return name->held_definition = source->decode(name->held_definition);
}

Value definition_head(const Name* name) {
  const Value held = name->held_definition;
  return held.is_dormant() ? source->decode_head(held) : held.is_node() ? first(held) : kFalse;
}

const Vector<Name*>& all_names() {
  if (source_has_more) source->enter_all();
  source_has_more = false;
  return names;
}

const Vector<Name*>& entered_names() { return names; }
bool has_dormant_names() { return source_has_more; }

void clear_names() {
  // Those of the source too, for whatever outlives the system may lead to them.
  for (Name* name : all_names()) {
    for (Name* each = name; each != nullptr; each = each->twin) clear(each);
  }
  last_rank = 0;
}

}  // namespace musimp
