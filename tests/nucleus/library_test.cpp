// A misspelt name in a package is no error when it is read: it stands for its undefined twin.
#include <set>

#include "evaluation/definitions.h"
#include "fixture.h"
#include "memory/lists.h"

namespace musimp {
namespace {

/// Notes the twins that `form` calls or passes, though they have no definition and no properties.
void find_strays(Value form, std::set<std::string>& strays) {
  const auto check = [&](Value name) {
    const Name* twin = name.is_name() ? name.as_name() : nullptr;
    if (twin != nullptr && is_twin(twin) && !is_defined(twin) && twin->properties == kFalse) {
      strays.emplace(twin->text);
    }
  };
  if (form.is_atom()) return;
  if (is_quotation(form) && !is_definition(second(form))) return check(second(form));
  check(first(form));
  for (const Value part : elements(form)) find_strays(part, strays);
}

TEST(Library, EveryNameThatItCallsOrPassesIsDefined) {
  load_system(installed_folder("share") / "systems" / "MUMATH.SYS");
  std::set<std::string> strays;
  for (const Name* name : all_names()) {
    if (name->twin == nullptr) continue;
    find_strays(name->twin->definition, strays);
    for (const Value pair : elements(name->twin->properties)) {
      if (is_definition(rest(pair))) find_strays(rest(pair), strays);
    }
  }
  EXPECT_EQ(strays, std::set<std::string>());
}

}  // namespace
}  // namespace musimp
