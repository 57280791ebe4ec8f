// A misspelt name in a package is no error when it is read: it stands for its undefined twin.
#include <map>

#include "evaluation/definitions.h"
#include "fixture.h"
#include "memory/lists.h"

namespace musimp {
namespace {

struct Uses {
  int called = 0;
  int passed = 0;
};

/// Counts the uses in `form` of twins that have no definition and no properties.
void count_strays(Value form, std::map<std::string_view, Uses>& strays) {
  const auto is_stray = [](Value value) {
    const Name* name = value.is_name() ? value.as_name() : nullptr;
    return name != nullptr && is_twin(name) && !is_defined(name) && name->properties == kFalse;
  };
  if (form.is_atom()) return;
  if (is_quotation(form) && !is_definition(second(form))) {
    if (is_stray(second(form))) ++strays[second(form).as_name()->text].passed;
    return;
  }
  if (is_stray(first(form))) ++strays[first(form).as_name()->text].called;
  for (const Value part : elements(form)) count_strays(part, strays);
}

TEST(Library, EveryNameThatItCallsOrPassesIsDefined) {
  Session::load(host().shipped_folder() / "systems" / "MUMATH.SYS");
  std::map<std::string_view, Uses> strays;
  for (const Name* name : all_names()) {
    if (name->twin == nullptr) continue;
    count_strays(definition_of(name->twin), strays);
    for (const Value pair : elements(name->twin->properties)) {
      if (is_definition(rest(pair))) count_strays(rest(pair), strays);
    }
  }
  // A twin also serves as a mark that no user can forge, but then something tests for it too.
  for (const auto& [name, uses] : strays) EXPECT_TRUE(uses.called == 0 && uses.passed > 1) << name;
}

}  // namespace
}  // namespace musimp
