// Messages that stop nothing, and the place in the input that a message is about.
#pragma once

#include <string>

#include "reading/input.h"

namespace musimp {

/// The innermost call under way that the present statement holds, or else the statement.
Place present_place();

void warn_at(const Place& place, const std::string& message);
inline void warn(const std::string& message) { warn_at(present_place(), message); }

/// Says, once in a run, that something has just been done which muSIMP-80 did otherwise.
void hint_at_1980(const std::string& fact);

}  // namespace musimp
