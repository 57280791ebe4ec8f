// Where characters come from.
//
// Files opened by RDS form a stack. The top one is read while the variable RDS is not FALSE;
// otherwise the console is. The console is first the texts that a run is given, in their turn with
// its files, and then standard input: the lines that the host reads.
#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "memory/value.h"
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
  bool last_argument = false;  ///< No other source was waiting then.
  bool given = false;          ///< It is a source of the run, and not a file that one reads.

  [[nodiscard]] bool at_end() const { return position >= text.size(); }
};

struct Place {
  std::shared_ptr<Input> input;
  std::size_t offset = 0;
};

/// Fills in the trap's place and excerpt.
void locate(Trap& trap, const Place& place);

/// A text and what messages call it, or without a text the file of that name.
struct Script {
  std::string name;
  std::optional<std::string> text{};
};
/// What a run is to read, in place of what the console had.
void queue_input(const std::vector<Script>& sources);

/// What reading needs of the layers beside and above it. The session fills these in.
struct ReaderHooks {
  std::optional<std::string> (*read_line)(Expecting) = nullptr;
  void (*echo)(std::string_view) = nullptr;
  void (*report)(const Trap&) = nullptr;
  /// Is told of each file before it is read.
  void (*opening)(const Path&) = nullptr;
  /// Sees each call and operation that the user's text holds.
  void (*parsed)(Value form) = nullptr;
};
extern ReaderHooks reader_hooks;

const std::shared_ptr<Input>& current_input();
/// The innermost open file, active or not; null if there is none.
Input* open_file();
void push_file(const Path& path);
/// Reads `text` from an offset. If the file is open, that is in its place and closes those within.
void reopen_file(const std::string& name, std::string text, std::size_t position);
void pop_file();
std::size_t file_depth();
void close_input_files();
/// Forgets what has been typed but not yet read.
void discard_typed_input();

/// Whether the textbook notation is in use: it was asked for, and the image has it.
bool reads_lines();
/// It applies to what is typed, and to the files of a run unless they begin as only muSIMP does.
bool is_read_by_lines(const Input& input);

/// Moves past `count` bytes, echoing them if ECHO asks for it.
void consume(Input& input, std::size_t count);
bool is_echoing();
/// How many times the console or a file has been read from.
std::size_t consumption();

/// Appends a line if this is standard input and it has one.
bool read_more(Input& input, Expecting expecting);
/// Goes on from an input that has ended. Gives false if there is none to go on to. Batch turns to
/// standard input for a statement only if that is all it was given or a file has handed over.
bool next_input(Expecting expecting);
/// The next character of standard input, if it is one of `keys`.
std::optional<int> take_option_key(std::string_view keys);

}  // namespace musimp
