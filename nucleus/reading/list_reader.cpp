#include "reading/list_reader.h"

#include "memory/lists.h"
#include "memory/names.h"
#include "reading/lexemes.h"
#include "reading/parser.h"
#include "reading/scanner.h"

namespace musimp {
namespace {

/// The input that has the next token, for READ.
Input& await_datum(const Place* opened) {
  for (;;) {
    Input& input = *current_input();
    while (skip_blanks(input) && peek(input) == ',')
      consume(input, character_at(input, input.position).size);
    if (!input.at_end()) return input;
    if (opened != nullptr) {
      if (!read_more(input, Expecting::kMore)) fail_unclosed("list", *opened);
    } else if (input.kind == Input::kFile || !next_input(Expecting::kMore)) {
      fail("End of File or READ Error");
    }
  }
}

Value take_list_atom(Input& input) {
  if (peek(input) == '"') return scan_variable() = take_string(input);
  const std::string text = take_while(input, [](char32_t c) { return !is_one_of(c, " ,.()%\""); });
  if (is_numeral(text)) return scan_variable() = numeral_value(text);
  if (text[0] == '-' && is_numeral(text.substr(1))) {
    return scan_variable() = negate(numeral_value(text.substr(1)));
  }
  const Value typed(intern(text));
  const Value folded = fold(typed);
  return scan_variable() = word_value(input, folded.as_name()->is(kConstant) ? folded : typed);
}

bool take_if(Input& input, char32_t c) {
  const Character next = character_at(input, input.position);
  if (next.code == c) consume(input, next.size);
  return next.code == c;
}

Value read_after_parenthesis(const Place& opened, std::size_t depth);

Value read_datum(const Place* opened, std::size_t depth) {
  for (;;) {
    Input& input = await_datum(opened);
    if (take_if(input, ')') || take_if(input, '.')) continue;
    if (!take_if(input, '(')) return take_list_atom(input);
    if (opened != nullptr) return read_after_parenthesis(*opened, depth + 1);
    return read_after_parenthesis({current_input(), input.position - 1}, depth + 1);
  }
}

[[noreturn, gnu::noinline]] void fail_dotted_pair() {
  fail_at({current_input(), current_input()->position},
          "Input Syntax Error: one item and a right parenthesis must follow the dot");
}

Value read_after_parenthesis(const Place& opened, std::size_t depth) {
  check_depth(depth);
  ListBuilder items;
  for (bool empty = true; !take_if(await_datum(&opened), ')'); empty = false) {
    if (take_if(*current_input(), '.')) {
      if (peek(await_datum(&opened)) == ')') {
        if (empty) continue;
        fail_dotted_pair();
      }
      if (!empty) {
        const Value tail = read_datum(&opened, depth);
        if (!take_if(await_datum(&opened), ')')) fail_dotted_pair();
        return items.finish(tail);
      }
    }
    items.add(read_datum(&opened, depth));
  }
  return items.finish();
}

}  // namespace

Value read() { return read_datum(nullptr, 0); }

Value read_list(Value start) {
  static const Value kOpening(intern("("));
  static const Value kMinus(intern("-"));
  Value datum = start;
  if (start == kOpening && !is_quoted(start)) {
    datum = read_after_parenthesis(Place(token.place), 0);
  } else if (start == kMinus && !is_quoted(start) && is_digit(peek(*current_input()))) {
    const Value magnitude = scan();
    datum = magnitude.is_integer() ? negate(magnitude) : list({kMinus, magnitude});
  }
  token.within_statement = true;
  next_token();
  return datum;
}

Value read_character() {
  while (current_input()->at_end()) {
    if (current_input()->kind == Input::kFile || !next_input(Expecting::kMore)) {
      fail("End of File or READ Error");
    }
  }
  Input& input = *current_input();
  const std::string_view text = std::string_view(input.text).substr(input.position);
  const Character next = first_character(text);
  const bool is_number = is_digit(next.code) && digit_value(text[0]) < radix;
  const Value atom = is_number ? Value::small(text[0] - '0') : name_of(text.substr(0, next.size));
  consume(input, next.size);
  return scan_variable() = atom;
}

}  // namespace musimp
