// How an image knows its library: which sources it was read from, and which cells it filled.
//
// A cell is a name's function, shared value, role or property. Whatever reading the library puts
// in one leaves a fingerprint in the variable LIBRARYPRINTS, so a cell without one is the user's
// work. Fingerprints are saved in images and in the manifest of release 1.0: they never change.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "memory/value.h"

namespace musimp {

/// As packages/tools/carry/saved.mus has them.
enum Aspect { kFunctionCell, kValueCell, kRoleCell, kPropertyCell };

using CellVisitor = std::function<void(const Name*, Aspect, Value)>;
/// The function and the properties of a name. A property's contents are its pair. A primitive's are
/// its name.
void for_each_cell_of(const Name* name, const CellVisitor& visit);

std::int64_t fingerprint(const Name* name, Aspect aspect, Value contents);
/// LIBRARYPRINTS, sorted.
std::vector<std::int64_t> library_prints();
/// A hash that heeds far more of a large value than a fingerprint does.
std::uint64_t whole_hash(Value contents);

/// Records what `work` does to the cells as the library's doing.
void as_library(const std::function<void()>& work);

/// Whether the present system holds another library than the one whose sources are installed.
bool has_other_library();
/// Whether that is of a later release than this program.
bool has_later_library();

}  // namespace musimp
