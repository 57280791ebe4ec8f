// The statements of earlier runs, in $XDG_STATE_HOME/musimp/history.
//
// Each is one line, with `\n` and `\\` for a newline and a backslash, and is appended as soon as
// it is typed: a crash loses none, and several dialogues may share the file. A history that cannot
// be read or written is not worth a message.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace musimp {

constexpr std::size_t kHistoryLength = 1000;

/// Oldest first.
std::vector<std::string> load_history();
void append_history(std::string_view statement);

}  // namespace musimp
