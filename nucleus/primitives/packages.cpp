// What the bootstrap needs to give a package its names: see bootstrap/linking.mus.
#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "evaluation/sealing.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "reading/files.h"
#include "reading/parser.h"

namespace musimp {
namespace {

/// The statements that hold doubtful uses, in the packages being read.
std::vector<Place> statements;

std::size_t note_statement() {
  statements.push_back(statement_place());
  return statements.size() - 1;
}

Value with_namespace(Value forms) {
  if (Namespace::innermost() == nullptr) statements.clear();
  const Namespace names(note_statement);
  return eval(first(forms));
}

Namespace& names() {
  if (Namespace::innermost() == nullptr) fail("This belongs in a file that begins with PACKAGE");
  return *Namespace::innermost();
}

Name* checked(Value name) {
  if (!name.is_name()) fail(brief(name) + " is declared, but is no name");
  return name.as_name();
}

Value or_false(const Name* name) { return name != nullptr ? Value(name) : kFalse; }

void close_namespace() { names().close(); }
Value function_meant(Value word) { return or_false(names().function(checked(word)->origin)); }
Value variable_meant(Value word) { return or_false(names().variable(checked(word)->origin)); }
Value own_name(Value word) { return Value(names().own_name(checked(word)->origin)); }
Value own_variable(Value word) { return Value(fresh_name(checked(word))); }

void bind_names(Value functions, Value variables) {
  for (const Value name : elements(functions)) names().bind_function(checked(name));
  for (const Value name : elements(variables)) names().bind_variable(checked(name));
}

bool is_word_character(char c) { return std::isalnum(static_cast<unsigned char>(c)) || c == '#'; }

/// The words, strings and signs of a source from `at`, without its comments, each with its offset.
template <typename Visit>
void for_each_token(std::string_view text, std::size_t at, Visit visit) {
  for (std::size_t end = 0; at < text.size(); at = end) {
    end = at + 1;
    if (text[at] == '%' || text[at] == '"') {
      end = std::min(text.find(text[at], end), text.size() - 1) + 1;
    }
    while (is_word_character(text[at]) && end < text.size() && is_word_character(text[end])) ++end;
    const bool is_blank = text[at] == '%' || static_cast<unsigned char>(text[at]) <= ' ';
    if (!is_blank && !visit(text.substr(at, end - at), at)) return;
  }
}

/// The file and line of `word` in the statement at `place`.
std::string line_of(const Name* word, Place place) {
  if (place.input == nullptr) return "";
  for_each_token(place.input->text, place.offset, [&](std::string_view token, std::size_t at) {
    if (token == word->text) place.offset = at;
    return token != word->text && token != "$";
  });
  const std::string_view before = std::string_view(place.input->text).substr(0, place.offset);
  const std::string shipped = host().shipped_folder() / "";
  const std::string& file = place.input->name;
  return file.substr(file.starts_with(shipped) ? shipped.size() : 0) + ":" +
         std::to_string(std::ranges::count(before, '\n') + 1);
}

/// The uses (word kind place) that the package's declarations have not made good.
Value doubtful_uses() {
  constexpr std::array<std::string_view, 4> kKinds{"CALL", "VALUE", "ASSIGN", "GETD"};
  ListBuilder uses;
  std::set<std::string> seen;
  for (const auto& [word, use, place] : names().doubts()) {
    const bool is_variable = names().variable(word) != nullptr;
    const bool is_known = names().function(word) != nullptr;
    if ((use == Namespace::kCall && is_defined(names().called(word))) ||
        (use == Namespace::kValue && (is_variable || is_known)) ||
        (use == Namespace::kAssignment && is_variable)) {
      continue;
    }
    const std::string line = line_of(word, statements[place]);
    if (!seen.insert(line + std::string(word->text)).second) continue;
    uses.add(list({Value(word), Value(library_name(kKinds[use])), Value(intern(line))}));
  }
  return uses.finish();
}

using Index = std::map<std::string, std::set<std::string>, std::less<>>;

/// Enters what the source of a package defines and declares, and likewise its parts.
void add_to_index(const Path& file, const std::string& package, Index& index) {
  static const std::set<std::string_view> kDeclarations{"FLUID",   "MARK",   "KERNEL",  "CONTROL",
                                                        "SETTING", "SHARED", "CONSTANT"};
  const std::string text = read_file(file);
  std::string_view opener;
  std::string_view previous;
  int depth = 0;
  for_each_token(text, 0, [&](std::string_view token, std::size_t /*at*/) {
    const bool is_item = depth == 1 && (previous == "(" || previous == ",");
    const bool is_defined = depth == 0 && (previous == "FUNCTION" || previous == "SUBROUTINE");
    const bool is_text = token.size() > 1 && token[0] == '"';
    const std::string word(is_text ? token.substr(1, token.size() - 2) : token);
    if (is_defined || (is_item && kDeclarations.contains(opener))) index[word].insert(package);
    if (is_item && opener == "PART") add_to_index(file.parent_path() / word, package, index);
    if (previous.empty() || previous == "$") opener = token;
    depth += token == "(" ? 1 : token == ")" ? -1 : 0;
    previous = token;
    return true;
  });
}

/// The shipped packages that have this name, whether or not they have been read.
Value packages_defining(Value word) {
  static const Index kIndex = [] {
    Index index;
    for (const Path& folder : package_folders()) {
      for (const Path& file : files_in(folder)) {
        if (file.filename() == upper_case(file.filename())) add_to_index(file, file.stem(), index);
      }
    }
    return index;
  }();
  ListBuilder packages;
  if (const auto found = kIndex.find(checked(word)->text); found != kIndex.end()) {
    for (const std::string& package : found->second) packages.add(Value(intern(package)));
  }
  return packages.finish();
}

/// The functions that are twins, and the declared variables, as two lists.
Value library_names() {
  std::vector<Name*> words(all_names().begin(), all_names().end());
  std::ranges::sort(words, {}, &Name::text);
  ListBuilder functions;
  ListBuilder variables;
  for (Name* word : words) {
    if (word->twin != nullptr && is_defined(word->twin)) functions.add(Value(word->twin));
    if (word->is(kShared) || word->is(kConstant)) {
      variables.add(Value(word));
    } else if (word->is(kFluid)) {
      variables.add(Value(twin_of(word)));
    }
  }
  return list({functions.finish(), variables.finish()});
}

const PrimitiveTable kTable{
    form<with_namespace>("WITHNAMESPACE"),
    function<close_namespace>("CLOSENAMESPACE"),
    function<bind_names>("BINDNAMES"),
    function<function_meant>("FUNCTIONMEANT"),
    function<variable_meant>("VARIABLEMEANT"),
    function<own_name>("OWNNAME"),
    function<own_variable>("OWNVARIABLE"),
    function<doubtful_uses>("DOUBTFULUSES"),
    function<packages_defining>("PACKAGESDEFINING"),
    function<library_names>("LIBRARYNAMES"),
};

}  // namespace
}  // namespace musimp
