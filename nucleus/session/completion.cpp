#include "session/completion.h"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <set>

#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "session/session.h"

namespace musimp {
namespace {

/// A name that has only ever been mentioned is likely to be a slip of the fingers.
bool is_worth_offering(Name* name) {
  return is_defined(name) || name->value != Value(name) || name->is(kFolds) ||
         get(intern("PREFIX"), Value(name)) != kFalse;
}

Completion complete_name(std::string_view text) {
  std::size_t start = text.size();
  while (start > 0 && is_name_character(text[start - 1])) --start;
  Completion result{std::string(text.substr(start)), {}, {}};
  const std::string& begun = result.begun;
  intern("PREFIX");  // Now, since a new name would disturb the walk.
  for (Name* name : all_names()) {
    if (upper_case(std::string(name->text.substr(0, begun.size()))) == upper_case(begun) &&
        std::ranges::all_of(name->text, is_name_character) && is_worth_offering(name)) {
      result.choices.emplace_back(name->text);
    }
  }
  // Other cases count only if nothing begins with the case typed.
  const auto same_case = [&](const std::string& choice) { return choice.starts_with(begun); };
  if (std::ranges::any_of(result.choices, same_case)) {
    std::erase_if(result.choices, [&](const std::string& choice) { return !same_case(choice); });
  }
  return result;
}

/// In the textbook notation the library's names and their synonyms are in small letters.
Completion complete_textbook_word(std::string_view text) {
  const auto is_in_word = [](char c) { return is_name_character(c) || c == '_'; };
  std::size_t start = text.size();
  while (start > 0 && is_in_word(text[start - 1])) --start;
  start = std::min(text.find_first_not_of("0123456789", start), text.size());
  Completion result{std::string(text.substr(start)), {}, {}};
  std::set<std::string> words;
  const auto offer = [&](std::string word, bool is_ours) {
    if (is_ours && result.begun != upper_case(result.begun)) {
      for (char& c : word) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    }
    if (word.starts_with(result.begun) && std::ranges::all_of(word, is_in_word)) words.insert(word);
  };
  for (const Value word : elements(library_name("TEXTBOOKWORDS")->value)) {
    offer(std::string(word.as_name()->text), true);
  }
  for (Name* name : all_names()) {
    if (is_defined(name) || name->value != Value(name)) {
      const bool is_library = name->is(kFolds) || (name->twin != nullptr && is_defined(name->twin));
      offer(std::string(name->text), is_defined(name) && is_library);
    }
  }
  result.choices.assign(words.begin(), words.end());
  return words.empty() ? complete_name(text) : result;
}

Completion complete_file(std::string_view path) {
  namespace fs = std::filesystem;
  const std::size_t start = path.rfind('/') + 1;
  Completion result{std::string(path.substr(start)), {}, {}};
  std::error_code error;
  for (fs::directory_iterator entry(start == 0 ? "." : path.substr(0, start), error), end;
       entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename();
    if (name.starts_with(result.begun) && (name[0] != '.' || !result.begun.empty())) {
      result.choices.push_back(entry->is_directory(error) ? name + '/' : name);
    }
  }
  return result;
}

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }

}  // namespace

Completion Session::complete(std::string_view text) {
  const std::string_view line = text.substr(text.rfind('\n') + 1);
  const bool in_string = reads_lines() ? std::ranges::count(line, '"') % 2 == 1
                                       : outline(text).progress == Progress::kInString;
  const auto complete_word = reads_lines() ? complete_textbook_word : complete_name;
  Completion result =
      in_string ? complete_file(text.substr(text.rfind('"') + 1)) : complete_word(text);
  if (result.choices.empty()) return result;
  std::ranges::sort(result.choices);
  const std::string& lowest = result.choices.front();
  auto end = std::ranges::mismatch(lowest, result.choices.back()).in1;
  while (end != lowest.begin() && end != lowest.end() && continues_character(*end)) --end;
  result.common.assign(lowest.begin(), end);
  if (in_string && result.choices.size() == 1 && lowest.back() != '/') result.common += '"';
  return result;
}

std::string in_columns(const std::vector<std::string>& words, std::size_t width) {
  std::size_t column_width = 1;
  for (const std::string& word : words) column_width = std::max(column_width, word.size() + 2);
  const std::size_t per_line = std::max<std::size_t>(1, width / column_width);
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool last = (i + 1) % per_line == 0 || i + 1 == words.size();
    text += words[i] + (last ? "\n" : std::string(column_width - words[i].size(), ' '));
  }
  return text;
}

}  // namespace musimp
