// An image with something of every kind, so small that each of its bytes can be tried.
#pragma once

#include <string>

#include "evaluation/definitions.h"
#include "images/dormant.h"
#include "images/image.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/number.h"

namespace musimp {

/// Takes away the system, so that another image can be opened as the first of the process.
inline void forget_system() {
  discard_code();
  clear_names();
  before_lasting_changes = nullptr;
  free_lasting();
}

inline std::string small_image() {
  forget_system();
  const Value ring =
      list({name_of("A"), Value::small(-5), parse_integer(std::string(25, '9'), 10)});
  rest(rest(ring)).as_node()->rest = ring;
  name_of("L").as_name()->value = ring;
  Name* const inner = fresh_name(intern("G"));
  Name* const parameter = twin_of(library_name("A"));
  inner->properties = list({adjoin(kTrue, ring)});
  set_function(inner, list({Value(intern("FEXPR")), list({Value(parameter)}), ring}), nullptr);
  set_function(intern("G"), list({Value(intern("EXPR")), kFalse, list({Value(inner)})}), nullptr);
  library_name("F")->primitive = find_primitive("FIRST");
  intern("F")->roles = kPublic;
  return write_image();
}

}  // namespace musimp
