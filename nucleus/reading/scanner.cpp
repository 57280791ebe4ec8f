#include "reading/scanner.h"

#include <algorithm>
#include <array>
#include <cstdio>

#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "reading/lexemes.h"
#include "reading/parser.h"

namespace musimp {
namespace {

bool is_word_character(char32_t c) { return is_letter(c) || is_digit(c); }
bool is_operator_character(char32_t c) { return is_one_of(c, "!*+-./:<=>?@\\^_`|~"); }

/// 1 for a word that opens a construct with commas of its own, -1 for one that closes it, else 0.
int nesting_of(std::string word) {
  constexpr std::array<std::string_view, 5> kOpening{"BLOCK", "LOOP", "WHEN", "FUNCTION",
                                                     "SUBROUTINE"};
  constexpr std::array<std::string_view, 5> kClosing{"ENDBLOCK", "ENDLOOP", "EXIT", "ENDFUN",
                                                     "ENDSUB"};
  if (!mode.period) word = upper_case(word);
  return static_cast<int>(std::ranges::count(kOpening, word) - std::ranges::count(kClosing, word));
}

bool reads_decimals() {
  static const Name* const kRatio = library_name("RATIO");
  return radix == 10 && !mode.period && is_defined(kRatio);
}

/// Goes on from the digits before a decimal point or an exponent, if one follows.
Value take_decimal(Input& input, std::string digits) {
  const std::size_t whole = digits.size();
  if (peek(input) == '.' && is_digit(peek(input, 1))) {
    consume(input, character_at(input, input.position).size);
    digits += take_while(input, is_digit);
  }
  Value scale = integer(static_cast<std::int64_t>(whole - digits.size()));
  const Character sign_mark = character_at(input, input.position + 1);
  const std::size_t lead = 1 + (is_one_of(sign_mark.code, "+-") ? sign_mark.size : 0);
  if (is_one_of(peek(input), "Ee") && is_digit(peek(input, lead))) {
    consume(input, lead);
    const Value exponent = parse_integer(take_while(input, is_digit), 10);
    scale = sign_mark.code == '-' ? subtract(scale, exponent) : add(scale, exponent);
  }
  const Value number = parse_integer(digits, 10);
  // Reading stays quick whatever the exponent: a large power is left to the evaluator.
  constexpr std::size_t kLargeExponentBits = 12;
  if (bit_length(scale) > kLargeExponentBits) {
    return list({name_of("*"), number, list({name_of("^"), Value::small(10), scale})});
  }
  if (sign(scale) >= 0) return multiply(number, power(Value::small(10), scale));
  return list({name_of("/"), number, power(Value::small(10), negate(scale))});
}

Value take_number(Input& input) {
  const std::size_t start = input.position;
  const std::string digits = take_while(
      input, [](char32_t c) { return c < 0x80 && digit_value(c) < std::max(radix, 10); });
  const bool decimal = reads_decimals() && (peek(input) == '.' || is_one_of(peek(input), "Ee"));
  if (!decimal && !is_numeral(digits)) {
    return syntax_error(digits + " IS NO NUMBER IN BASE " + std::to_string(radix), start, "");
  }
  const Value number = decimal ? take_decimal(input, digits) : numeral_value(digits);
  if (!is_letter(peek(input))) return number;
  const std::size_t end = input.position;
  const std::string word = take_while(input, is_word_character);
  return syntax_error(word + " USED AS INFIX OPERATOR", end,
                      "To multiply, write " + input.text.substr(start, end - start) + "*" + word);
}

/// Whether a point here begins a number such as .5, rather than a matrix product.
bool starts_fraction(const Input& input) {
  if (peek(input) != '.' || !is_digit(peek(input, 1)) || !reads_decimals()) return false;
  if (!token.within_statement) return true;
  return token.value.is_name() && !token.quoted &&
         (is_operator(token.value) ? !is_postfix(token.value) : token.value == Value(intern(",")));
}

Value take_symbol(Input& input) {
  Character next = character_at(input, input.position);
  if (next.code >= 0x80) {
    std::array<char, 16> code{};
    std::snprintf(code.data(), code.size(), " (U+%04X)", static_cast<unsigned>(next.code));
    const std::string text = input.text.substr(input.position, next.size);
    consume(input, next.size);
    return syntax_error(text + code.data() + " IS NO CHARACTER OF THE LANGUAGE", token.place.offset,
                        "");
  }
  // The longest run that has been made an operator is one token.
  constexpr std::size_t kLongestOperator = 4;
  std::string text(1, static_cast<char>(next.code));
  Name* name = intern(text);
  std::size_t size = next.size;
  // A program's own rule for the first character may look ahead by itself.
  if (is_operator_character(peek(input, size)) && has_users_rule(Value(name))) next.code = 0;
  for (std::size_t end = size;
       is_operator_character(next.code) && text.size() < kLongestOperator;) {
    next = character_at(input, input.position + end);
    if (!is_operator_character(next.code)) break;
    text += static_cast<char>(next.code);
    end += next.size;
    if (Name* longer = find_name(text); longer != nullptr && is_operator(Value(longer))) {
      name = longer;
      size = end;
    }
  }
  consume(input, size);
  return Value(name);
}

Value take_token(Input& input) {
  const char32_t next = peek(input);
  const bool fraction = next == '.' && starts_fraction(input);
  token.quoted = false;
  token.within_statement = true;
  if (next == '"') return take_string(input);
  if (is_digit(next) || fraction) return take_number(input);
  if (!is_letter(next)) return word_value(input, take_symbol(input));
  return word_value(input, fold(Value(intern(take_while(input, is_word_character)))));
}

void mark_token(const Input& input) {
  token.previous_offset = token.place.offset;
  if (token.place.input.get() != &input) token.place.input = current_input();
  token.place.offset = input.position;
}

Value set_token(Value value) {
  token.value = scan_variable() = value;
  token.within_statement = !is_terminator(value);
  return value;
}

}  // namespace

Token token;

Value& scan_variable() {
  static Name* const kScan = intern("SCAN");
  return kScan->value;
}

bool is_terminator(Value value) {
  static const std::array kTerminators{Value(intern(";")), Value(intern("$")), Value(intern("&"))};
  return std::find(kTerminators.begin(), kTerminators.end(), value) != kTerminators.end() &&
         !is_quoted(value);
}

Value scan() {
  poll_interrupt();
  for (;;) {
    Input& input = *current_input();
    if (skip_blanks(input)) {
      mark_token(input);
      const Value value = take_token(input);
      // After a syntax error the statement has been skipped, and its terminator is the token.
      return token.within_statement ? set_token(value) : scan_variable();
    }
    if (!token.within_statement) {
      if (!next_input(Expecting::kMore)) throw Exit{0, true};
    } else if (input.kind == Input::kFile) {
      token.within_statement = false;
      fail_at(statement_place(),
              "End of File or READ Error: the statement that begins here has no terminator");
    } else if (!read_more(input, Expecting::kMore)) {
      mark_token(input);
      token.quoted = false;
      return set_token(name_of(";"));
    }
  }
}

Value scan_whole_name() {
  const Value name = scan_variable();
  if (!name.is_name() || is_quoted(name) || name.as_name()->text.empty() ||
      !is_operator_character(name.as_name()->text.back())) {
    return name;
  }
  return set_token(name_of(std::string(name.as_name()->text) +
                           take_while(*current_input(), is_operator_character)));
}

Value fold(Value name) {
  if (mode.period || !name.is_name()) return name;
  const Name* upper = upper_case_name(name.as_name());
  return upper != nullptr && upper->is(kFolds) ? Value(upper) : name;
}

bool await_statement() {
  token.within_statement = false;
  while (!(is_read_by_lines(*current_input()) ? skip_spaces : skip_blanks)(*current_input())) {
    if (!next_input(Expecting::kStatement)) return false;
  }
  return true;
}

void skip_statement() {
  Input& input = *current_input();
  while (token.within_statement) {
    if (!skip_blanks(input)) {
      token.within_statement = !host().has_keyboard && read_more(input, Expecting::kMore);
    } else if (peek(input) == '"') {
      take_string(input);
    } else {
      token.within_statement = !is_one_of(peek(input), ";$&");
      consume(input, character_at(input, input.position).size);
    }
  }
  token.quoted = false;
  set_token(name_of(";"));
}

bool argument_list_follows() {
  const Input& input = *current_input();
  std::size_t at = input.text.find_first_not_of(" \t", input.position);
  if (at == std::string::npos || input.text[at] != '(') return false;
  for (int depth = 0, constructs = 0; at < input.text.size(); ++at) {
    const std::size_t start = at;
    while (is_word_character(character_at(input, at).code)) at += character_at(input, at).size;
    if (at > start && depth == 1 && input.text[start - 1] != '\'') {
      constructs += nesting_of(input.text.substr(start, at - start));
    }
    const char c = input.text[at];
    if (c == '"' || c == '%') at = std::min(input.text.find(c, at + 1), input.text.size());
    depth += is_one_of(c, "([{") ? 1 : is_one_of(c, ")]}") ? -1 : 0;
    if (depth == 0 || (c == ',' && depth == 1 && constructs <= 0)) return depth == 1;
  }
  return false;
}

}  // namespace musimp
