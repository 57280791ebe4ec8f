// Runs muSIMP files that have the expected output beside their statements. docs/library.md gives
// the form.
#include <algorithm>
#include <iostream>
#include <sstream>
#include <string>

#include "harness.h"
#include "memory/heap.h"
#include "reading/files.h"

namespace musimp {
namespace {

int passed = 0;
int failed = 0;

std::string trimmed_lines(const std::string& text) {
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, line.find_first_not_of(' '));
    line.erase(line.find_last_not_of(' ') + 1);
    if (!line.empty() || !result.empty()) result += line + '\n';
  }
  return result.erase(result.find_last_not_of('\n') + 1);
}

/// The start of the next `%=` or `%!` that is outside strings and comments.
std::size_t find_mark(const std::string& text, std::size_t at) {
  while ((at = text.find_first_of("%\"", at)) != std::string::npos) {
    if (text[at] == '%' && (text[at + 1] == '=' || text[at + 1] == '!')) break;
    at = text.find(text[at], at + 1);
    if (at != std::string::npos) ++at;
  }
  return at;
}

void run_file(const std::string& path) {
  const std::string text = read_file(path);
  std::string image = "MUMATH";
  std::string option;
  if (text.starts_with("% image:")) std::istringstream(text.substr(8)) >> image >> option;
  mode.year = option == "--1980" ? Mode::k1980 : Mode::kToday;
  Session::load(host().shipped_folder() / "systems" / image);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t mark = std::min(find_mark(text, start), text.size());
    const std::size_t end = std::min(text.find('%', mark + 1), text.size());
    const bool wants_error = mark < text.size() && text[mark + 1] == '!';
    const std::string want =
        mark < text.size() ? trimmed_lines(text.substr(mark + 2, end - mark - 2)) : "";
    const std::string statements = text.substr(start, mark - start);
    const Outcome outcome = run_statements(statements);
    const bool good = wants_error ? outcome.failed && outcome.error.find(want) != std::string::npos
                                  : !outcome.failed && trimmed_lines(outcome.output) == want;
    if (!good) {
      std::cout << path << ':' << std::count(text.data(), text.data() + mark, '\n') + 1 << ": "
                << trimmed_lines(statements).substr(0, 300) << "\n  expected "
                << (wants_error ? "error " : "") << want << "\n  got      "
                << (trimmed_lines(outcome.output) + outcome.error).substr(0, 1000) << std::endl;
    }
    failed += good ? 0 : 1;
    passed += good && mark < text.size() ? 1 : 0;
    start = end + 1;
  }
}

}  // namespace
}  // namespace musimp

int main(int count, char** arguments) {
  return musimp::run_tests(0, [&] {
    for (int index = 1; index < count; ++index) musimp::run_file(arguments[index]);
    std::cout << musimp::passed << " passed, " << musimp::failed << " failed\n";
    return musimp::failed == 0 && musimp::passed > 0 ? 0 : 1;
  });
}
