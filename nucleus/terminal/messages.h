// Errors, warnings and hints: where they happened, and what the user may have meant.
#pragma once

#include <string>

namespace musimp {

/// From now on traps carry their place, and calls that look like slips get a hint.
void start_messages();

void warn(const std::string& message);

/// Says, once in a run, that something has just been done which muSIMP-80 did otherwise.
void hint_at_1980(const std::string& fact);

}  // namespace musimp
