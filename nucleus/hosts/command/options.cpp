#include "hosts/command/options.h"

#include <algorithm>
#include <charconv>

#include "memory/notation.h"

namespace musimp {
namespace {

std::size_t parse_size(const std::string& text) {
  constexpr std::size_t kMegabyte = std::size_t{1} << 20;
  constexpr double kLeast = 16.0 * kMegabyte;
  constexpr double kMost = 1024.0 * 1024 * kMegabyte;
  double size = 0;
  const char* const end = text.data() + text.size();
  std::string unit = upper_case({std::from_chars(text.data(), end, size).ptr, end});
  if (unit.ends_with('B')) unit.resize(unit.size() - (unit.ends_with("IB") ? 2 : 1));
  const std::size_t scale = unit.size() == 1 ? std::string_view("KMG").find(unit[0]) + 1 : 0;
  size *= static_cast<double>(std::size_t{1} << (10 * scale));
  if ((scale == 0 && !unit.empty()) || !(size >= kLeast && size <= kMost)) {
    throw UsageError("--memory takes a size from 16M to 1024G, such as 512M or 4G, not " + text);
  }
  return static_cast<std::size_t>(size);
}

}  // namespace

const char* const kUsage =
    R"(Usage: musimp [IMAGE] [FILE...] [-e TEXT] [OPTION...] [-- ARGUMENT...]

With no FILE or TEXT, and a terminal, opens the dialogue. Otherwise runs the
statements and exits. IMAGE is a saved .SYS file or a shipped image: MUSIMP,
ARITH, ALGEBRA, CALCULUS, MATRIX or MUMATH, which is the default.

  -e TEXT                     run these statements
  --build OUT.SYS PACKAGE...  read packages and files, condense, and save
  --upgrade IMAGE             move saved work to this library; keeps a backup
  --lesson [NAME]             start a lesson, or list them
  --install-kernel            let Jupyter open muSIMP notebooks, for this user
  --kernel CONNECTION.json    be a kernel; it is Jupyter that runs this
  --keep-going                report an error, and go on with the next statement
  --dialogue                  show prompts and answers even when piped
  --textbook                  read and print mathematics as a textbook does
  --1979                      behave as in 1979 where today's default differs
  --1980                      the same, and as muSIMP-80 where that differs
  --memory SIZE               limit memory, as in 512M or 4G (default 1G)
  -- ARGUMENT...              give the program these as the list ARGV
  --help, --version

In the dialogue, HELP(); tells more.
)";

Options parse_options(const std::vector<std::string>& arguments) {
  Options options;
  Settings& settings = options.settings;
  for (auto each = arguments.begin(); each != arguments.end();) {
    const std::string& argument = *each++;
    const auto operand = [&]() -> const std::string& {
      if (each == arguments.end()) throw UsageError(argument + " needs an argument");
      return *each++;
    };
    if (argument == "--") {
      settings.arguments.assign(each, arguments.end());
      break;
    }
    if (argument == "-e") {
      options.items.push_back({true, operand()});
    } else if (argument == "--build") {
      options.build = operand();
    } else if (argument == "--upgrade") {
      options.upgrade = operand();
    } else if (argument == "--memory") {
      settings.memory = parse_size(operand());
    } else if (argument.starts_with("--memory=")) {
      settings.memory = parse_size(argument.substr(argument.find('=') + 1));
    } else if (argument == "--lesson") {
      options.wants_lesson = true;
      if (each != arguments.end() && !each->starts_with('-')) options.lesson = operand();
    } else if (argument == "--kernel") {
      options.kernel = operand();
    } else if (argument == "--install-kernel") {
      options.install_kernel = true;
    } else if (argument == "--textbook") {
      options.textbook = true;
    } else if (argument == "--keep-going") {
      settings.keep_going = true;
    } else if (argument == "--dialogue") {
      options.dialogue = true;
    } else if (argument == "--1979" || argument == "--1980") {
      settings.year = std::max(settings.year, argument == "--1979" ? Mode::k1979 : Mode::k1980);
    } else if (argument == "--help" || argument == "-h") {
      options.help = true;
    } else if (argument == "--version") {
      options.version = true;
    } else if (argument.starts_with('-') && argument != "-") {
      throw UsageError("there is no option " + argument);
    } else {
      options.items.push_back({false, argument});
    }
  }
  return options;
}

}  // namespace musimp
