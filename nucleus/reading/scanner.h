// Tokens: the manual's SCAN.
#pragma once

#include <string>

#include "memory/value.h"
#include "reading/input.h"

namespace musimp {

/// What is known of the latest token besides its value, which is in the variable SCAN.
struct Token {
  Value value;
  Place place;
  std::size_t previous_offset = 0;
  bool quoted = false;
  bool within_statement = false;  ///< It was not a terminator.
};
extern Token token;

Value& scan_variable();
inline bool is_quoted(Value value) { return token.quoted && value == token.value; }
bool is_terminator(Value value);

/// Reads one token. A decimal fraction comes as the form (/ digits power).
Value scan();
/// The latest token with the operator characters that touch it: the name of a new operator.
Value scan_whole_name();
/// The name as the scanner gives it when it is typed in this case.
Value fold(Value name);

/// Moves to the start of the next statement in whichever input has one; false if none has.
bool await_statement();
/// Moves past the next terminator, after an error.
void skip_statement();
/// Whether "(" comes next and encloses a comma of its own.
bool argument_list_follows();

}  // namespace musimp
