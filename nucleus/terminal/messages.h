// Errors, warnings and hints: where they happened, and what the user may have meant.
#pragma once

#include <string>

namespace musimp {

/// From now on traps carry their place, and calls that look like slips get a hint.
void start_messages();

void warn(const std::string& message);

}  // namespace musimp
