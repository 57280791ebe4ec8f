// How a cell gets a line. `Session::run_cell` has the rest.
#pragma once

#include <optional>
#include <string>

#include "memory/host.h"

namespace musimp {

/// The unfinished last line of the console is not written, but is the host's prompt.
std::optional<std::string> read_line_in_cell(Expecting expecting);

}  // namespace musimp
