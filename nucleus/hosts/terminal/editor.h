// Input from a person at a terminal, through libedit.
//
// A statement of several lines is one buffer: Enter starts a new line until the statement is
// whole, so any of its lines can still be changed, and the history recalls it in one piece.
#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

namespace musimp {

/// Shows `prompt` and gives whole statements in UTF-8; nothing at Ctrl-D.
/// Ctrl-C drops the text and prompts again.
std::optional<std::string> edit_statements(std::string_view prompt);

/// Gives one line as it was typed: the reply to a program's question, which
/// `prompt` repeats if it is on the cursor's line. Ctrl-C throws `Interrupt`.
std::optional<std::string> edit_reply(std::string_view prompt);

/// Whether `stream` is a terminal that understands escape sequences.
bool is_smart_terminal(std::FILE* stream);
/// The same, unless NO_COLOR is set.
bool takes_colour(std::FILE* stream);

}  // namespace musimp
