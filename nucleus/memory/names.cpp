#include "memory/names.h"

#include <algorithm>
#include <cstring>
#include <string>

namespace musimp {
namespace {

// These two are static so that `kFalse` and `kTrue` are fixed before any code runs.
Name false_name{};
Name true_name{};

constinit Vector<Name*> names;
constinit Vector<Name*> slots;  // Open addressing; the size is a power of two.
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

Name* new_name(std::string_view text, Name* origin) {
  return initialise(new (allocate(sizeof(Name))) Name{}, text, origin);
}

Name*& slot_for(std::string_view text) {
  const std::size_t mask = slots.size() - 1;
  std::size_t index = std::hash<std::string_view>()(text) & mask;
  while (slots[index] != nullptr && slots[index]->text != text) index = (index + 1) & mask;
  return slots[index];
}

void grow_table() {
  constexpr std::size_t kFirstSize = 16384;
  slots = Vector<Name*>(std::max(kFirstSize, slots.size() * 2));
  if (names.empty()) {
    names = {initialise(&false_name, "FALSE", nullptr), initialise(&true_name, "TRUE", nullptr)};
  }
  for (Name* name : names) slot_for(name->text) = name;
}

}  // namespace

[[gnu::init_priority(102)]] const Value kFalse(&false_name);
[[gnu::init_priority(102)]] const Value kTrue(&true_name);

Name* find_name(std::string_view text) { return slots.empty() ? nullptr : slot_for(text); }

Name* intern(std::string_view text) {
  if (names.size() * 2 >= slots.size()) grow_table();
  Name*& slot = slot_for(text);
  if (slot == nullptr) {
    auto* copy = static_cast<char*>(allocate_bytes(text.size() + 1));
    std::copy(text.begin(), text.end(), copy);
    names.push_back(new_name({copy, text.size()}, nullptr));
    slot = names.back();
  }
  return slot;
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

const Vector<Name*>& all_names() { return names; }

void clear_names() {
  for (Name* name : names) {
    for (Name* each = name; each != nullptr; each = each->twin) clear(each);
  }
  last_rank = 0;
}

}  // namespace musimp
