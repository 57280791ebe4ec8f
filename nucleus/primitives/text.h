// Values as words of a message, and as names of files.
#pragma once

#include <optional>
#include <string>

#include "evaluation/primitive.h"
#include "reading/files.h"

namespace musimp {

/// The parts run together: names as they are, the rest as `;` prints it, cut off if it is long.
std::string message_of(Arguments parts);

/// The file meant by the manual's name, type and drive. A name with a dot or a slash and no type
/// is a path, and keeps its case. `function` is for the message if one of them is no name.
Path file_named(const char* function, Value name, Value type, Value drive);

}  // namespace musimp
