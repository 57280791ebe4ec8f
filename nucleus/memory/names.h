// The table of names.
//
// A public name is stored once and lives for ever, so C++ may keep it anywhere, and loading an
// image changes its cells in place. Its twin is the same word in the library's private name space
// (docs/library.md); the twin's twin serves the library's parameters.
//
// The names of the first image enter the table when they are first asked for: see images/dormant.h.
#pragma once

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
  return name->primitive != nullptr || name->held_definition != kFalse;
}

/// What has names and definitions that are yet to be decoded.
class NameSource {
 public:
  /// The public name with this text, with all its cells; null if there is none.
  virtual Name* find(std::string_view text) = 0;
  /// Interns each of its public names.
  virtual void enter_all() = 0;
  virtual Value decode(Value dormant) = 0;
  /// Its FIRST alone.
  virtual Value decode_head(Value dormant) = 0;

 protected:
  ~NameSource() = default;
};

/// It has given the names in the table their cells, and is asked for others until `clear_names`.
void take_names_from(NameSource* source);
/// A public name that is not in the table yet, for that source.
Name* new_public_name(std::string_view text);
Value wake_definition(const Name* name);

/// FALSE unless the function is written in muSIMP.
inline Value definition_of(const Name* name) {
  return name->held_definition.is_dormant() ? wake_definition(name) : name->held_definition;
}
/// The FIRST of that if it is a list, else FALSE. The rest stays dormant.
Value definition_head(const Name* name);

std::uint32_t assign_rank(Name* name);
/// The place of a name in the order of first reading. Names that only the library's source has
/// used take no place, so that they do not disturb the order of the user's.
inline std::uint32_t rank(Name* name) { return name->rank != 0 ? name->rank : assign_rank(name); }
void set_rank(Name* name, std::uint32_t place);
/// Names that are read from here on come after this place.
void reserve_ranks(std::uint32_t last);

/// All public names, in no useful order.
const Vector<Name*>& all_names();
/// Those of them that are in the table already.
const Vector<Name*>& entered_names();
/// Whether there are others.
bool has_dormant_names();
/// Returns every name and its twins to the state of one never read.
void clear_names();

}  // namespace musimp
