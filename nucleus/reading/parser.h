// The Pratt parser. All that it knows of operators is on the property lists of LBP, RBP, PREFIX and
// INFIX; the bootstrap puts the language's own there, as a user would.
#pragma once

#include <string>

#include "memory/value.h"
#include "reading/input.h"

namespace musimp {

/// The expression that begins with the token `start`, up to an operator no stronger than `power`.
Value parse(Value start, Value power);
/// The expressions up to `delimiter`, which is passed over.
Value match(Value delimiter);
bool at_delimiter();
/// SCAN (), or the user's replacement for it.
Value next_token();

bool is_operator(Value name);
/// Whether a program has given this name an INFIX or PREFIX rule of its own.
bool has_users_rule(Value name);
bool is_postfix(Value name);

/// A trap in batch, in TRY and in a package. Otherwise, as in the manual: reports the first error
/// of a statement, reads through its terminator, sets ERR, turns to the console and gives FALSE.
Value syntax_error(const std::string& message, std::size_t offset, const std::string& hint);
/// The same, at the latest token or the one before, with a hint if the slip is a common one.
Value syntax_error_near(const std::string& message, bool previous);
[[noreturn]] void fail_at(const Place& place, const std::string& message,
                          const std::string& hint = "");

/// Notes that a statement begins at the present position.
void begin_statement();
/// So that an error between runs is not laid to the last statement of one.
void forget_statement();
const Place& statement_place();
/// Where the present statement has this call or operator; no input if it does not.
Place place_of(Value form);

/// Reads the rest of the open file as a package, and closes it.
void read_sealed();
/// The statements of a file, unevaluated. A syntax error is a trap.
Value parse_file(const Path& path);

}  // namespace musimp
