// For a driver that leaves a file and comes back to it, as a lesson does.
//
// A bookmark is the list (name text offset). It holds the file's text, so that it serves in a
// saved image too, whatever has become of the file.
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "reading/lexemes.h"
#include "reading/scanner.h"

namespace musimp {
namespace {

/// Of the innermost open file; FALSE if there is none.
Value bookmark() {
  const Input* file = open_file();
  if (file == nullptr) return kFalse;
  return list({Value(intern(file->name)), Value(intern(file->text)),
               Value::small(static_cast<std::int64_t>(file->position))});
}

void read_from(Value mark) {
  if (!mark.is_node() || !first(mark).is_name() || !second(mark).is_name() ||
      !third(mark).is_small()) {
    fail("READFROM takes a bookmark");
  }
  reopen_file(std::string(first(mark).as_name()->text), std::string(second(mark).as_name()->text),
              static_cast<std::size_t>(third(mark).as_small()));
}

/// Passes blanks and comments, unechoed, and gives them less the line end of the last statement.
/// If `plain`, spaces stand for the percent signs.
Value take_comments(Value plain) {
  Input& input = *current_input();
  std::size_t start = input.position;
  if (start > 0 && input.text[start] == '\n' && input.text[start - 1] != '\n') ++start;
  const Temporarily unechoed(
      reader_hooks.echo, +[](std::string_view) {});
  skip_blanks(input);
  std::string text;
  for (const char character : input.text.substr(start, input.position - start)) {
    if (character == '\n') text.erase(text.find_last_not_of(' ') + 1);
    text += character == '%' && plain != kFalse ? ' ' : character;
  }
  return Value(intern(text));
}

/// The letters with which the next statement begins, unread; FALSE at the end of the input.
Value word_ahead() {
  const Input& input = *current_input();
  if (input.at_end()) return kFalse;
  std::size_t end = input.position;
  while (is_letter(character_at(input, end).code)) end += character_at(input, end).size;
  return Value(intern(std::string_view(input.text).substr(input.position, end - input.position)));
}

/// Waits for a statement, or gives FALSE if an empty line is typed first.
bool await_line() {
  token.within_statement = false;
  while (!skip_spaces(*current_input())) {
    if (!next_input(Expecting::kStatement)) throw Exit{0, true};
    Input& input = *current_input();
    const bool is_new =
        input.kind == Input::kStandardInput && input.position == 0 && !input.at_end();
    if (is_new && !skip_spaces(input)) return false;
  }
  return true;
}

const PrimitiveTable kTable{
    function<bookmark>("BOOKMARK"),          function<read_from>("READFROM"),
    function<take_comments>("TAKECOMMENTS"), function<word_ahead>("WORDAHEAD"),
    function<await_line>("AWAITLINE"),
};

}  // namespace
}  // namespace musimp
