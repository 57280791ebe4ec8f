// Where characters come from.
//
// Files opened by RDS form a stack. The top one is read while the variable RDS is not FALSE;
// otherwise the console is. The console is first the texts of the command line, in their turn with
// its files, and then standard input.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "memory/trap.h"
#include "reading/files.h"

namespace musimp {

struct Input {
  enum Kind { kFile, kArgument, kStandardInput };

  Kind kind;
  std::string name;
  std::string text;  ///< Of standard input, only the lines read so far, less some earlier ones.
  std::size_t position = 0;
  std::size_t lines_dropped = 0;
  bool sealed = false;         ///< It is being read as a package.
  bool outer_active = false;   ///< RDS was not FALSE when this file was opened.
  bool last_argument = false;  ///< Nothing of the command line was waiting then.

  [[nodiscard]] bool at_end() const { return position >= text.size(); }
};

struct Place {
  std::shared_ptr<Input> input;
  std::size_t offset = 0;
};

/// Fills in the trap's place and excerpt.
void locate(Trap& trap, const Place& place);

void queue_text(std::string name, std::string_view text);
void queue_file(const Path& path);

const std::shared_ptr<Input>& current_input();
/// The innermost open file, active or not; null if there is none.
Input* open_file();
void push_file(const Path& path);
void pop_file();
std::size_t file_depth();
/// Closes all files and forgets the console's text.
void reset_input();
/// Forgets what has been typed but not yet read.
void discard_typed_input();

/// Moves past `count` bytes, echoing them if ECHO asks for it.
void consume(Input& input, std::size_t count);
bool is_echoing();
/// How many times the console or a file has been read from.
std::size_t consumption();

enum class Expecting { kStatement, kMore };

/// Appends a line if this is standard input and it has one.
bool read_more(Input& input, Expecting expecting);
/// Goes on from an input that has ended. Gives false if there is none to go on to. Batch turns to
/// standard input for a statement only if that is all it was given or a file has handed over.
bool next_input(Expecting expecting);
/// A key from the terminal. From a pipe, the next character if it is one of `keys`, else EOF.
int read_option_key(std::string_view keys);
/// A line from standard input, whatever is being read at present.
std::optional<std::string> read_reply();

}  // namespace musimp
