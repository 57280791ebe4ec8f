// What the scanner and the reader of lists share: characters, blanks, strings and numerals.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "memory/notation.h"
#include "reading/decoding.h"
#include "reading/input.h"

namespace musimp {

/// The character at `offset`, as it is meant outside strings; code 0 at the end.
inline Character character_at(const Input& input, std::size_t offset) {
  if (offset >= input.text.size()) return {0, 0};
  const auto byte = static_cast<unsigned char>(input.text[offset]);
  if (byte < 0x7F) return {std::max<char32_t>(byte, ' '), 1};
  const Character raw = first_character(std::string_view(input.text).substr(offset));
  return {plain_character(raw.code), raw.size};
}

inline char32_t peek(const Input& input, std::size_t ahead = 0) {
  return character_at(input, input.position + ahead).code;
}

inline bool is_one_of(char32_t c, std::string_view set) {
  return c < 0x80 && set.find(static_cast<char>(c)) != std::string_view::npos;
}

template <typename Test>
std::string take_while(Input& input, Test test) {
  std::string text;
  std::size_t end = input.position;
  for (Character next = character_at(input, end); next.size != 0 && test(next.code);
       next = character_at(input, end += next.size)) {
    append_character(text, next.code);
  }
  consume(input, end - input.position);
  return text;
}

/// Moves past blanks and comments; gives false if the input has no token left.
bool skip_blanks(Input& input);
/// The same, but a `%` is no comment.
bool skip_spaces(Input& input);
/// A string that opens with a plain quote closes with one, so that it may hold curly quotes.
Value take_string(Input& input);
[[noreturn]] void fail_unclosed(const std::string& what, const Place& place);

/// Larger than any radix for what is no digit.
int digit_value(char c);
/// A single digit means itself in every base, so that RADIX (2) always leads home.
bool is_numeral(std::string_view text);
Value numeral_value(const std::string& text);

/// Counts a name as read, unless it is only a package's.
Value word_value(const Input& input, Value word);

}  // namespace musimp
