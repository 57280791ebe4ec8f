// What the user has changed since a dialogue's system was loaded or saved.
#pragma once

#include "memory/heap.h"

namespace musimp {

/// Takes the system as saved, but for these names.
void watch_for_changes(const Values& unsaved = {});
/// The names whose value, function or properties are the user's and have changed, in the order of
/// names. The twins of ASSUMPTIONS and USERRULES stand for those. Outside a dialogue there are
/// none.
Values unsaved_names();
/// Tells the user of them, if there are any.
void mention_unsaved_work();

}  // namespace musimp
