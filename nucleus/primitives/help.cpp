// The reference, for HELP.
#include <algorithm>

#include "memory/lists.h"
#include "memory/names.h"
#include "primitives/text.h"
#include "terminal/output.h"
#include "terminal/reference.h"

namespace musimp {
namespace {

/// Prints what the reference has on a list of words, or its overview for none.
void print_reference(Value words, Value width) {
  constexpr std::int64_t kNarrowest = 40;
  constexpr std::int64_t kWidest = 100;
  const std::int64_t columns = width.is_small() ? width.as_small() : kWidest;
  const Path folder = installed_folder("share") / "docs" / "reference";
  const Reference reference(folder, std::clamp(columns, kNarrowest, kWidest) - 1);
  if (reference.empty()) fail("HELP: there are no pages in " + folder.string());
  std::string query;
  for (const Value word : elements(words)) {
    query += (query.empty() ? "" : " ") + message_of({&word, 1});
  }
  write_text(query.empty() ? reference.overview() : reference.explain(query));
}

const PrimitiveTable kTable{function<print_reference>("PRINTREFERENCE")};

}  // namespace
}  // namespace musimp
