// Moving a workspace onto the installed library. The library is read afresh, and
// packages/tools/CARRY.MUS brings the user's work over.
#pragma once

#include <string>

#include "images/image.h"
#include "memory/host.h"

namespace musimp {

/// Replaces the system with the image's work on the installed library. Gives a list of names whose
/// texts say what could not be moved.
Value upgrade(const Image& image);

/// Upgrades the running system, if it holds another library. Calls under way go on.
void upgrade_in_memory();
/// The same, if `file` is a shipped lesson, or a shipped package that the system lacks.
void upgrade_for(const Path& file);

/// Traps if the system's library is a later release's. `what` names the system.
void refuse_later_library(const std::string& what);
/// Says so if the system holds another library. `image` is its file.
void mention_other_library(const Path& image);

}  // namespace musimp
