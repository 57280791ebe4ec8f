// The table of names.
//
// A public name is stored once and lives for ever, so C++ may keep it anywhere, and loading an
// image changes its cells in place. Its twin is the same word in the library's private name space
// (docs/library.md); the twin's twin serves the library's parameters.
#pragma once

#include <span>
#include <string_view>

#include "memory/heap.h"
#include "memory/value.h"

namespace musimp {

/// The public name with this text. It is not part of the order of names until `rank` is asked.
Name* intern(std::string_view text);
/// Null if there is no such name.
Name* find_name(std::string_view text);
/// The public name with this text, as a value, counted as read.
Value name_of(std::string_view text);
/// The library's name with this text.
Name* library_name(std::string_view text);

Name* twin_of(Name* name);
/// A name that prints like `model` and is the same as no other.
Name* fresh_name(const Name* model);
/// The name in upper case, if that is another name that exists; else null.
Name* upper_case_name(const Name* name);

inline bool is_public(const Name* name) { return name->origin == name; }
inline bool is_twin(const Name* name) { return name->origin->twin == name; }
bool is_fresh(const Name* name);
inline bool is_defined(const Name* name) {
  return name->primitive != nullptr || name->definition != kFalse;
}

std::uint32_t assign_rank(Name* name);
/// The place of a name in the order of first reading. Names that only the library's source has
/// used take no place, so that they do not disturb the order of the user's.
inline std::uint32_t rank(Name* name) { return name->rank != 0 ? name->rank : assign_rank(name); }
void set_rank(Name* name, std::uint32_t place);

/// About the bytes that so many names take, with their texts.
std::size_t room_for_names(std::size_t count);
/// New names are made in `room` while it lasts, and in the heap otherwise. The collector must scan
/// it, and they are never freed.
void make_names_in(std::span<char> room);

/// All public names, in no useful order.
const Vector<Name*>& all_names();
/// Returns every name and its twins to the state of one never read.
void clear_names();

}  // namespace musimp
