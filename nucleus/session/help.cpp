// The reference, for HELP.
#include <algorithm>

#include "memory/lists.h"
#include "memory/names.h"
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

}  // namespace

std::string Session::help(std::string_view words, std::size_t width) {
  const Path folder = host().shipped_folder() / "docs" / "reference";
  Reference reference(folder, std::clamp(width, kNarrowest, kWidest) - 1);
  if (reference.empty()) fail("HELP: there are no pages in " + folder.string());
  for (const Value pair : elements(intern("HELP")->properties)) {
    if (pair.is_node() && first(pair).is_name() && rest(pair).is_name() && rest(pair) != kFalse) {
      reference.add(std::string(first(pair).as_name()->text),
                    std::string(rest(pair).as_name()->text));
    }
  }
  return words.empty() ? reference.overview() : reference.explain(words);
}

}  // namespace musimp
