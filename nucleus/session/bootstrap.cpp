#include "session/bootstrap.h"

#include "evaluation/definitions.h"
#include "evaluation/evaluator.h"
#include "evaluation/primitive.h"
#include "evaluation/sealing.h"
#include "memory/mode.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/period.h"
#include "reading/lexemes.h"
#include "reading/list_reader.h"
#include "reading/parser.h"

namespace musimp {

void read_bootstrap(const std::function<void()>& rank_names) {
  discard_code();
  clear_names();
  rank_names();
  radix = 10;
  line_length = {};
  mode.period = mode.year != Mode::kToday;
  for (const char c : std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")) {
    name_of({&c, 1});
  }
  install_primitives();
  push_file(host().shipped_folder() / "bootstrap" / "MUSMORE.MUS");
  const std::size_t depth = file_depth();
  open_file()->sealed = true;
  while (file_depth() == depth && skip_blanks(*open_file())) {
    begin_statement();
    eval(seal(read()));
  }
  follow_period();
}

}  // namespace musimp
