// The program: turns the command line into a system and its input.
#include <unistd.h>

#include <algorithm>

#include "images/condense.h"
#include "images/format.h"
#include "images/image.h"
#include "images/saving.h"
#include "memory/heap.h"
#include "memory/mode.h"
#include "primitives/period.h"
#include "reading/input.h"
#include "terminal/executive.h"
#include "terminal/options.h"
#include "terminal/output.h"

namespace musimp {
namespace {

constexpr int kUsageStatus = 2;

bool exists(const Path& path) {
  std::error_code error;
  return std::filesystem::exists(path, error) && !std::filesystem::is_directory(path, error);
}

bool is_image(const Path& path) {
  std::error_code error;
  return std::filesystem::is_regular_file(path, error) &&
         MappedFile(path).bytes().starts_with(format::kMagic);
}

bool names_image(const std::string& name) {
  if (upper_case(Path(name).extension()) == ".SYS" || is_image(name)) return true;
  return !exists(name) && find_image(name).has_value() && Path(name).extension().empty();
}

/// The user's MUMATH.SYS, but not a file of that name that is something else, as on a CP/M disk.
Path default_image() {
  for (const Path& folder : user_folders()) {
    if (is_image(folder / "MUMATH.SYS")) return folder / "MUMATH.SYS";
  }
  return installed_folder("share") / "systems" / "MUMATH.SYS";
}

void queue_source(const std::string& name) {
  if (name == "-") return queue_file("/dev/stdin");
  const std::optional<Path> path = find_file(name, user_folders());
  if (path) return queue_file(*path);
  const std::optional<Path> package = find_file(name, package_folders());
  if (!package) fail("There is no image or file named " + name);
  queue_file(*package);
}

/// A file of the user's, a shipped package, a recipe, or a file of the user's without its type.
void queue_package(const std::string& name) {
  if (Path(name).has_extension() || exists(name)) return queue_source(name);
  std::optional<Path> path = find_stem(name, package_folders());
  if (!path) path = find_stem(name, {installed_folder("share") / "images"});
  if (!path) path = find_stem(name, user_folders());
  if (!path) fail("There is no package or file named " + name);
  queue_file(*path);
}

int build(const Options& options) {
  Path output = options.build;
  if (!output.has_extension()) output += ".SYS";
  if (upper_case(output.extension()) != ".SYS") {
    throw UsageError("--build takes the image to write first, a .SYS file, not " + options.build);
  }
  bootstrap();
  follow_period();
  queue_text("-e", "");
  for (const Options::Item& item : options.items) {
    item.is_text ? queue_text("-e", item.text) : queue_package(item.text);
  }
  if (const int status = execute(); status != 0) return status;
  const std::size_t before = count_nodes();
  condense_all();
  std::size_t after = 0;
  replace_image(output, write_image(&after));
  write_console(output.filename().string() + ": " + std::to_string(before) +
                " nodes before condensing, " + std::to_string(after) + " after\n");
  return 0;
}

void list_lessons(const Path& folder) {
  write_console("Start a lesson with: musimp --lesson NAME\n\n");
  for (const Path& path : files_in(folder)) {
    const std::string text = read_file(path);
    const std::size_t start = text.find_first_not_of("% ");
    const std::string title = text.substr(start, text.find(" %", start) - start);
    write_console("  " + path.stem().string() + "  " + title + "\n");
  }
}

int converse(const Options& options) {
  auto item = std::find_if(options.items.begin(), options.items.end(),
                           [](const Options::Item& each) { return !each.is_text; });
  const bool has_image = item != options.items.end() && names_image(item->text);
  set_script_arguments(options.script_arguments);
  const std::string image =
      has_image ? find_image(item->text).value_or(item->text) : default_image();
  load_system(image);
  for (auto each = options.items.begin(); each != options.items.end(); ++each) {
    if (has_image && each == item) continue;
    each->is_text ? queue_text("-e", each->text) : queue_source(each->text);
  }
  const bool has_input = options.items.size() > (has_image ? 1 : 0);
  const bool at_terminal = isatty(STDIN_FILENO) != 0;
  mode.dialogue = options.dialogue || options.wants_lesson || (at_terminal && !has_input);
  if (mode.dialogue && at_terminal && !options.wants_lesson) {
    const bool is_shipped = image.starts_with(installed_folder("share").string());
    write_console("muSIMP " MUSIMP_VERSION +
                  (is_shipped ? ". " : ", with the image " + image + ".\n") +
                  "HELP(); tells more, musimp --lesson teaches, Ctrl-D leaves.\n\n");
  }
  return execute();
}

int run(const Options& options) {
  if (options.help || options.version) {
    write_console(options.help ? kUsage : "muSIMP " MUSIMP_VERSION "\n");
    return 0;
  }
  start_nucleus();
  catch_interrupts();
  mode.year = options.year;
  if (!options.build.empty()) return build(options);
  if (!options.wants_lesson) return converse(options);

  const Path folder = installed_folder("share") / "lessons";
  if (options.lesson.empty()) {
    list_lessons(folder);
    return 0;
  }
  const std::optional<Path> lesson = find_stem(Path(options.lesson).stem(), {folder});
  if (!lesson) throw UsageError("there is no lesson " + options.lesson + "; --lesson lists them");
  Options with_lesson = options;
  with_lesson.items.push_back({false, *lesson});
  return converse(with_lesson);
}

/// Turns whatever ends `work` early into a message and a status.
int guarded(const std::function<int()>& work) {
  try {
    return work();
  } catch (const UsageError& error) {
    report(Trap(std::string("musimp: ") + error.what() + "\nmusimp --help shows the usage."));
    return kUsageStatus;
  } catch (const Trap& trap) {
    mode.dialogue = false;
    report(trap);
  } catch (const Interrupt&) {
    die_of_interrupt();
  } catch (const std::exception& error) {
    report(Trap(std::string("musimp: ") + error.what()));
  }
  return 1;
}

}  // namespace
}  // namespace musimp

int main(int count, char** arguments) {
  using namespace musimp;
  return guarded([&] {
    const Options options = parse_options({arguments + 1, arguments + count});
    return run_in_heap(options.memory, [&] {
      return guarded([&] {
        const int status = run(options);
        flush_output();
        return status;
      });
    });
  });
}
