// Characters for a reader that is written in muSIMP and goes by lines, as the textbook notation
// and the reader of tables do.
#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/text.h"
#include "reading/decoding.h"
#include "reading/parser.h"

namespace musimp {
namespace {

bool read_by_lines(Value wanted) { return mode.lines = wanted != kFalse; }

bool at_line_input() { return is_read_by_lines(*current_input()); }

/// With a line end after them.
Value characters_of(std::string_view text) {
  ListBuilder characters;
  while (!text.empty()) {
    const std::size_t size = first_character(text).size;
    characters.add(Value(intern(text.substr(0, size))));
    text.remove_prefix(size);
  }
  characters.add(Value(intern("\n")));
  return characters.finish();
}

/// The characters up to the end of the line, unread; FALSE at the end of the input.
Value line_ahead() {
  Input& input = *current_input();
  if (input.at_end() && !read_more(input, Expecting::kMore)) return kFalse;
  const std::string_view text = std::string_view(input.text).substr(input.position);
  return characters_of(text.substr(0, text.find('\n')));
}

Value file_characters(Value path) {
  if (!path.is_name()) fail(brief(path) + " is no name of a file");
  const std::string text = decode_data(read_file(path.as_name()->text));
  if (text.find('\0') != std::string::npos) {
    fail("Cannot read " + std::string(path.as_name()->text) +
         ": it is not text; save a workbook as CSV");
  }
  return characters_of(text);
}

std::size_t offset_after(const Input& input, std::size_t offset, Value characters) {
  if (!characters.is_small()) fail("A count of characters must be an integer");
  for (std::int64_t left = characters.as_small(); left > 0 && offset < input.text.size(); --left) {
    offset += first_character(std::string_view(input.text).substr(offset)).size;
  }
  return offset;
}

void pass_over(Value characters) {
  Input& input = *current_input();
  consume(input, offset_after(input, input.position, characters) - input.position);
}

/// An error so many characters into the present statement.
void fail_within(Value characters, Value message) {
  Place place = statement_place();
  if (place.input != nullptr) place.offset = offset_after(*place.input, place.offset, characters);
  fail_at(place, message_of({&message, 1}));
}

Value in_capitals(Value name) {
  return name.is_name() ? Value(intern(upper_case(std::string(name.as_name()->text)))) : name;
}

bool is_one_slip(Value typed, Value known) {
  return typed.is_name() && known.is_name() &&
         is_one_slip_from(std::string(typed.as_name()->text), std::string(known.as_name()->text));
}

const PrimitiveTable kTable{
    function<read_by_lines>("READBYLINES"), function<at_line_input>("ATLINEINPUT"),
    function<line_ahead>("LINEAHEAD"),      function<pass_over>("PASSOVER"),
    function<fail_within>("FAILWITHIN"),    function<in_capitals>("INCAPITALS"),
    function<is_one_slip>("ISONESLIP"),     function<file_characters>("FILECHARACTERS"),
};

}  // namespace
}  // namespace musimp
