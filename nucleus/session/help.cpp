// The reference, for HELP.
#include <algorithm>

#include "evaluation/bindings.h"
#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/text.h"
#include "printing/output.h"
#include "session/reference.h"
#include "session/session.h"

namespace musimp {
namespace {

constexpr std::size_t kNarrowest = 40;
constexpr std::size_t kWidest = 100;

void print_reference(Value words, Value width) {
  std::string query;
  for (const Value word : elements(words)) {
    query += (query.empty() ? "" : " ") + message_of({&word, 1});
  }
  write_text(Session::help(query, width.is_small() ? width.as_small() : kWidest));
}

const PrimitiveTable kTable{function<print_reference>("PRINTREFERENCE")};

Reference reference_of(std::size_t width) {
  const Path folder = host().shipped_folder() / "docs" / "reference";
  Reference reference(folder, std::clamp(width, kNarrowest, kWidest) - 1);
  if (reference.empty()) fail("HELP: there are no pages in " + folder.string());
  for (const Value pair : elements(intern("HELP")->properties)) {
    if (pair.is_node() && first(pair).is_name() && rest(pair).is_name() && rest(pair) != kFalse) {
      reference.add(std::string(first(pair).as_name()->text),
                    std::string(rest(pair).as_name()->text));
    }
  }
  return reference;
}

std::string_view word_at(std::string_view text, std::size_t cursor) {
  const auto is_in_word = [](char c) { return is_name_character(c) || c == '_'; };
  std::size_t start = cursor;
  while (start > 0 && is_in_word(text[start - 1])) --start;
  while (cursor < text.size() && is_in_word(text[cursor])) ++cursor;
  start = std::min(text.find_first_not_of("0123456789", start), cursor);
  return text.substr(start, cursor - start);
}

/// The name before the innermost parenthesis that is open at the end of the text.
std::string_view open_call(std::string_view text) {
  int depth = 0;
  for (std::size_t at = text.size(); at > 1; --at) {
    if (text[at - 1] == ')') ++depth;
    if (text[at - 1] == '(' && --depth < 0) {
      return word_at(text.substr(0, at - 1), text.find_last_not_of(' ', at - 2) + 1);
    }
  }
  return "";
}

/// The library's name for a word of the notation in use.
std::string topic_of(std::string_view word) {
  const Name* const translate = library_name("HELPTOPIC");
  if (!reads_lines() || !is_defined(translate)) return upper_case(std::string(word));
  const Scope scope;
  const Value topic = call(translate, {Value(intern(word))});
  return upper_case(message_of({&topic, 1}));
}

}  // namespace

std::string Session::help(std::string_view words, std::size_t width) {
  const Reference reference = reference_of(width);
  return words.empty() ? reference.overview() : reference.explain(words);
}

std::string Session::help_at(std::string_view text, std::size_t cursor, std::size_t width) {
  cursor = std::min(cursor, text.size());
  const Reference reference = reference_of(width);
  const std::string_view call = open_call(text.substr(0, cursor));
  const std::string_view word = word_at(text, cursor);
  // Within a call, one letter is more likely an unknown than the function of that name.
  for (const std::string_view name : {word.size() > 1 || call.empty() ? word : "", call}) {
    if (name.empty()) continue;
    if (const std::string topic = topic_of(name); reference.has_entry(topic)) {
      return reference.explain(topic);
    }
  }
  return "";
}

}  // namespace musimp
