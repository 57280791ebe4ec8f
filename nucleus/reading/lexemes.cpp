#include "reading/lexemes.h"

#include "memory/names.h"
#include "memory/number.h"
#include "reading/parser.h"
#include "reading/scanner.h"

namespace musimp {
namespace {

void skip_comment(Input& input) {
  const Place start{current_input(), input.position};
  std::size_t from = input.position + character_at(input, input.position).size;
  std::size_t end = 0;
  while ((end = input.text.find('%', from)) == std::string::npos) {
    from = input.text.size();
    if (!read_more(input, Expecting::kMore)) fail_unclosed("comment", start);
  }
  consume(input, end + 1 - input.position);
}

}  // namespace

bool skip_spaces(Input& input) {
  std::size_t end = input.position;
  for (Character next{}; (next = character_at(input, end)).code == ' ';) end += next.size;
  consume(input, end - input.position);
  return !input.at_end();
}

bool skip_blanks(Input& input) {
  while (skip_spaces(input) && peek(input) == '%') skip_comment(input);
  return !input.at_end();
}

void fail_unclosed(const std::string& what, const Place& place) {
  place.input->position = place.input->text.size();
  token.within_statement = false;
  fail_at(place, "End of File or READ Error: the " + what + " that opens here is never closed");
}

Value take_string(Input& input) {
  const Place start{current_input(), input.position};
  const bool plain = input.text[input.position] == '"';
  const auto is_quote = [&](std::size_t at) {
    return character_at(input, at).code == '"' && (!plain || input.text[at] == '"');
  };
  std::string text;
  std::size_t at = input.position + character_at(input, input.position).size;
  for (;; at += character_at(input, at).size) {
    if (at >= input.text.size() && !read_more(input, Expecting::kMore)) {
      fail_unclosed("string", start);
    }
    if (!is_quote(at)) {
      text.append(input.text, at, character_at(input, at).size);
    } else if (is_quote(at += character_at(input, at).size)) {
      text += '"';
    } else {
      break;
    }
  }
  consume(input, at - input.position);
  token.quoted = true;
  return input.sealed ? Value(intern(text)) : name_of(text);
}

int digit_value(char c) {
  constexpr int kNoDigit = 99;
  if (is_digit(c)) return c - '0';
  if (c >= 'A' && c <= 'Z') return c - 'A' + 10;
  return c >= 'a' && c <= 'z' ? c - 'a' + 10 : kNoDigit;
}

bool is_numeral(std::string_view text) {
  return !text.empty() && is_digit(text[0]) &&
         (text.size() == 1 ||
          std::all_of(text.begin(), text.end(), [](char c) { return digit_value(c) < radix; }));
}

Value numeral_value(const std::string& text) {
  return text.size() == 1 ? Value::small(text[0] - '0') : parse_integer(text, radix);
}

Value word_value(const Input& input, Value word) {
  if (!input.sealed) rank(word.as_name());
  return word;
}

}  // namespace musimp
