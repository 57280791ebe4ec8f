// The printer functions.
#include <utility>

#include "evaluation/bindings.h"
#include "evaluation/evaluator.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/text.h"
#include "printing/flood.h"
#include "printing/output.h"

namespace musimp {
namespace {

std::string text_of(Value value) {
  static const Name* const kPrinter = library_name("PRTMATH");
  if (value.is_atom()) return atom_text(value, Quoting::kNone);
  if (!is_defined(kPrinter) || is_circular(value)) return brief(value);
  return capture_output([&] { call(kPrinter, {value, Value::small(0), Value::small(0), kTrue}); });
}

bool is_within(Value n, std::int64_t least, std::int64_t most) {
  return n.is_small() && n.as_small() >= least && n.as_small() <= most;
}

Value print(Value value) {
  write_list(value, Quoting::kNone, write_atom);
  return value;
}

Value print_readably(Value value) {
  write_list(value, value.is_atom() ? Quoting::kAlone : Quoting::kInList, write_atom);
  return value;
}

Value print_raw(Value value) {
  write_list(value, Quoting::kNone, write_text);
  return value;
}

void print_message(Value text) {
  write_text(output_is_console() ? fitted_to_screen(text_of(text)) : text_of(text));
}

/// The name whose text reads as this name in an expression.
Value readable_name(Value name) {
  if (!name.is_name()) return name;
  const std::string text = atom_text(name, Quoting::kInExpression);
  return text == name.as_name()->text ? name : Value(intern(text));
}

void new_line(Value count) {
  write_text(std::string(is_within(count, 0, 255) ? count.as_small() : 1, '\n'));
}

Value spaces(Value count) {
  if (count == Value::small(1)) {
    write_atom(" ");
  } else if (is_within(count, 2, 255)) {
    write_text(std::string(count.as_small(), ' '));
  }
  return Value::small(static_cast<std::int64_t>(output_column()));
}

Value set_line_length(Value columns) {
  const int old = line_length.columns;
  if (is_within(columns, 12, 255)) line_length = {static_cast<int>(columns.as_small()), true};
  return Value::small(old);
}

Value set_radix(Value base) {
  return Value::small(is_within(base, 2, 36) ? std::exchange(radix, base.as_small()) : radix);
}

Value write_select(Value name, Value type, Value drive) {
  close_output_file();
  if (name == kFalse) return kFalse;
  open_output_file(file_named("WRS", name, type, drive));
  return intern("WRS")->value = name;
}

Value capture(Value forms) {
  return Value(intern(capture_output([&] { eval(first(forms)); })));
}

Value join_text(Arguments parts) {
  std::string text;
  for (const Value part : parts) text += text_of(part);
  return Value(intern(text));
}

Value write_file(Value forms) {
  const Value path = eval(first(forms));
  if (!path.is_name()) fail(brief(path) + " is no name of a file");
  host().replace_file(path.as_name()->text, capture_output([&] { eval(second(forms)); }));
  return path;
}

Value count_writes() { return Value::small(static_cast<std::int64_t>(output_count())); }

Value screen_width() { return Value::small(static_cast<std::int64_t>(output_width())); }

bool has_unicode() { return output_is_console() && host().has_unicode; }
bool has_colour() { return output_is_console() && host().has_colour; }

/// Less its last line end.
std::string printed_by(Value form) {
  std::string text = capture_output([&] { eval(form); });
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

/// MathJax refuses a longer formula, and a browser labours over a larger picture.
std::size_t largest_of(std::string_view type) {
  constexpr std::size_t kFormula = 5000;
  constexpr std::size_t kOther = 2'000'000;
  return type == "text/latex" ? kFormula : kOther;
}

/// The forms give the media type, print the content, print it plainly, and tell whether it is an
/// answer. Without usable content, only an answer is shown.
bool show_richly(Value forms) {
  RichResult result;
  result.type = text_of(eval(first(forms)));
  if (!output_is_console() || !host().can_show(result.type) || !allows_result()) return false;
  result.content = printed_by(second(forms));
  result.is_answer = eval(third(rest(forms))) != kFalse;
  if (result.content.empty() || result.content.size() > largest_of(result.type)) {
    if (!result.is_answer) return false;
    result.type = "text/plain";
    result.content.clear();
  }
  result.plain = abridged(rest(rest(forms)).is_node() ? printed_by(third(forms)) : result.content);
  count_result(result.content.size() + result.plain.size());
  end_console_line();
  flush_output();
  host().show(result);
  return true;
}

const PrimitiveTable kTable{
    function<print>("PRINT"),
    function<print_readably>("PRINTREADABLY"),
    function<print_raw>("PRINTRAW"),
    function<print_message>("PRINTMESSAGE"),
    function<readable_name>("READABLENAME"),
    function<new_line>("NEWLINE"),
    function<spaces>("SPACES"),
    function<set_line_length>("LINELENGTH"),
    function<set_radix>("RADIX"),
    function<write_select>("WRS"),
    form<capture>("CAPTURE"),
    function<join_text>("TEXT"),
    form<write_file>("WRITEFILE"),
    function<count_writes>("WRITECOUNT"),
    function<screen_width>("SCREENWIDTH"),
    function<has_unicode>("UNICODE"),
    function<has_colour>("COLOUR"),
    form<show_richly>("SHOWRICHLY"),
};

}  // namespace

std::string message_of(Arguments parts) {
  constexpr std::size_t kLongest = 400;
  std::string message;
  for (const Value part : parts) {
    const std::string text = text_of(part);
    message += part.is_name() || text.size() <= kLongest ? text : text.substr(0, kLongest) + "...";
  }
  return message;
}

}  // namespace musimp
