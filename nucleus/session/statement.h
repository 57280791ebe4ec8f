// Telling, without parsing it, whether typed text is ready for the parser.
//
// Parsing has effects and runs the user's rules, so it cannot be tried on half a statement. This
// looks only at comments, strings, brackets, keywords and binding powers. If it lets an unfinished
// statement through, the parser simply asks for more.
#pragma once

#include <string>
#include <string_view>

namespace musimp {

enum class Progress {
  kBlank,         ///< No statement has begun since the last terminator.
  kUnterminated,  ///< Only the terminator is missing.
  kUnfinished,    ///< A bracket or block is open, or an operator lacks its operand.
  kInString,
  kInComment,
};

struct Outline {
  Progress progress;
  int depth;               ///< The brackets and blocks that are open at the end.
  std::string terminated;  ///< The text with `;` wherever a line or the text ends a statement.
};

bool is_name_character(char character);

}  // namespace musimp
