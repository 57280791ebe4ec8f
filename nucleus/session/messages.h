// Errors and hints: where something happened, and what the user may have meant.
#pragma once

namespace musimp {

/// From now on traps carry their place, and calls that look like slips get a hint.
void start_messages();

}  // namespace musimp
