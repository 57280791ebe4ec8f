// Values as text in list notation, and the facts about characters that reading and printing share.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "memory/value.h"

namespace musimp {

/// The base of numbers, in input and output alike.
extern int radix;

struct LineLength {
  int columns = 72;
  bool chosen = false;  ///< Batch breaks lines only if the user has set the length.
};
extern LineLength line_length;

/// Where a name is to be read back: nowhere, in a quoted list, in an expression, or by itself.
enum class Quoting { kNone, kInList, kInExpression, kAlone };

std::string atom_text(Value atom, Quoting quoting);

/// Gives the text to `emit` piece by piece. A list that holds itself shows `...` where it recurs.
void write_list(Value value, Quoting quoting, const std::function<void(std::string_view)>& emit);

/// The start of the text, for messages.
std::string brief(Value value);

struct Character {
  char32_t code;
  std::size_t size;
};
/// The first character of UTF-8 `text`, which is not empty. A stray byte stands for itself.
Character first_character(std::string_view text);
std::size_t count_characters(std::string_view text);
void append_character(std::string& text, char32_t code);

std::string upper_case(std::string text);
/// Whether one letter added, dropped or changed, or two neighbours swapped, make `a` into `b`.
bool is_one_slip_from(std::string_view a, std::string_view b);

inline bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
/// Whether a name may begin with this.
bool is_letter(char32_t c);

}  // namespace musimp
