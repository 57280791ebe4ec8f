// The program: turns the command line into a system and its input.
#include <dlfcn.h>

#include <algorithm>

#include "hosts/command/options.h"
#include "hosts/jupyter/module.h"
#include "hosts/native.h"
#include "hosts/signals.h"
#include "hosts/terminal/terminal.h"
#include "images/saving.h"
#include "memory/notation.h"
#include "reading/files.h"
#include "session/session.h"

namespace musimp {
namespace {

constexpr int kUsageStatus = 2;

bool names_image(const std::string& name) {
  if (upper_case(Path(name).extension()) == ".SYS" || is_image(name)) return true;
  return !is_file(name) && find_image(name).has_value() && Path(name).extension().empty();
}

/// The user's MUMATH.SYS, but not a file of that name that is something else, as on a CP/M disk.
Path default_image() {
  for (const Path& folder : host().user_folders()) {
    if (is_image(folder / "MUMATH.SYS")) return folder / "MUMATH.SYS";
  }
  return host().shipped_folder() / "systems" / "MUMATH.SYS";
}

Path find_source(const std::string& name) {
  if (name == "-") return "/dev/stdin";
  std::optional<Path> path = find_file(name, host().user_folders());
  if (!path) path = find_file(name, package_folders());
  if (!path) fail("There is no image or file named " + name);
  return *path;
}

/// A file of the user's, a shipped package, a recipe, or a file of the user's without its type.
Path find_package(const std::string& name) {
  if (Path(name).has_extension() || is_file(name)) return find_source(name);
  std::optional<Path> path = find_stem(name, package_folders());
  if (!path) path = find_stem(name, {host().shipped_folder() / "images"});
  if (!path) path = find_stem(name, host().user_folders());
  if (!path) fail("There is no package or file named " + name);
  return *path;
}

std::vector<Script> sources_of(const std::vector<Options::Item>& items,
                               Path (*find)(const std::string&)) {
  std::vector<Script> sources;
  sources.reserve(items.size());
  for (const Options::Item& item : items) {
    sources.push_back(item.is_text ? Script{"-e", item.text} : Script{find(item.text)});
  }
  return sources;
}

Ending build(const Options& options) {
  Path output = options.build;
  if (!output.has_extension()) output += ".SYS";
  if (upper_case(output.extension()) != ".SYS") {
    throw UsageError("--build takes the image to write first, a .SYS file, not " + options.build);
  }
  std::vector<Script> sources = sources_of(options.items, find_package);
  if (sources.empty()) sources.push_back({"-e", ""});
  Session::bootstrap();
  if (const Ending ending = Session::run(sources); ending.status != 0) return ending;
  const auto [before, after] = Session::condense_into(output);
  host().write(output.filename().string() + ": " + std::to_string(before) +
               " nodes before condensing, " + std::to_string(after) + " after\n");
  const auto is_shipped = [](const Script& source) {
    return source.name.starts_with(host().shipped_folder().string());
  };
  if (!std::ranges::all_of(sources, is_shipped)) Session::warn_of_undefined_calls();
  return {};
}

/// A copy beside the image, with its rights, under a name that nothing has yet.
Path make_backup(const Path& image) {
  std::error_code error;
  for (int number = 1;; ++number) {
    Path backup = image.string() + ".bak" + (number > 1 ? std::to_string(number) : "");
    if (exists(symlink_status(backup, error))) continue;
    if (copy_file(image, backup, error)) return backup;
    const int reason = error.value();
    remove(backup, error);
    fail_to_write(backup, reason);
  }
}

Ending upgrade(const Options& options) {
  if (!options.items.empty() || !options.build.empty()) {
    throw UsageError("--upgrade takes one image, and nothing else to do");
  }
  const std::optional<Path> path = find_image(options.upgrade);
  if (!path) fail("Cannot upgrade " + options.upgrade + ": there is no such image");
  const std::optional<Session::Upgrade> upgraded = Session::upgrade(*path);
  if (!upgraded) {
    host().write(path->string() + " has the present library already.\n");
    return {};
  }
  const Path backup = make_backup(*path);
  try {
    host().replace_file(*path, upgraded->image);
  } catch (const Trap&) {
    std::error_code ignored;
    if (read_file(*path) == read_file(backup)) remove(backup, ignored);
    throw;
  }
  host().write("Upgraded " + path->string() + ". The old file is " + backup.string() + ".\n");
  for (const std::string& note : upgraded->notes) {
    host().report(Trap("*** " + note), Severity::kWarning);
  }
  return {};
}

void list_lessons(const Path& folder) {
  host().write("Start a lesson with: musimp --lesson NAME\n\n");
  for (const Path& path : files_in(folder)) {
    const std::string text = read_file(path);
    const std::size_t start = text.find_first_not_of("% ");
    const std::string title = text.substr(start, text.find(" %", start) - start);
    host().write("  " + path.stem().string() + "  " + title + "\n");
  }
}

/// The image that the first name on the command line is, which then is no source; or the default.
std::string take_image(std::vector<Options::Item>& items, const Path& otherwise = {}) {
  const auto item = std::ranges::find(items, false, &Options::Item::is_text);
  if (item == items.end() || !names_image(item->text)) {
    return otherwise.empty() ? default_image() : otherwise;
  }
  const std::string name = item->text;
  items.erase(item);
  return find_image(name).value_or(name);
}

void greet(const std::string& image) {
  const bool is_shipped = image.starts_with(host().shipped_folder().string());
  host().write("muSIMP " MUSIMP_VERSION +
               (is_shipped ? ". " : ", with the image " + image + ".\n") +
               (reads_lines() ? "Textbook notation: help tells more, Ctrl-D leaves.\n\n"
                              : "HELP(); tells more, musimp --lesson teaches, Ctrl-D leaves.\n"
                                "To type as in a book, such as solve(x^2 = 2x + 3), enter "
                                "TEXTBOOK();\n\n"));
}

/// The user's statements for the start of a dialogue, if there are any.
std::optional<Path> startup_file() {
  Path folder = environment("XDG_CONFIG_HOME");
  if (folder.empty() && !environment("HOME").empty())
    folder = Path(environment("HOME")) / ".config";
  const Path file = folder / "musimp" / "start.mus";
  return !folder.empty() && is_file(file) ? std::optional(file) : std::nullopt;
}

Ending start(Options options) {
  const std::string image = take_image(options.items);
  Session::load(image);
  const std::vector<Script> sources = sources_of(options.items, find_source);
  const bool is_dialogue =
      options.dialogue || options.wants_lesson || (host().has_keyboard && sources.empty());
  if (is_dialogue && !options.wants_lesson && options.settings.year == Mode::kToday) {
    // A fault in it is reported, and the dialogue begins all the same.
    if (const std::optional<Path> file = startup_file()) Session::run({{*file}});
  }
  if (options.textbook) {
    if (const Ending ending = Session::use_textbook(true); ending.status != 0) return ending;
  }
  if (!is_dialogue) return Session::run(sources);
  if (host().has_keyboard && !options.wants_lesson) greet(image);
  return Session::converse(sources);
}

const JupyterModule& jupyter() {
  const Path path = module_path("jupyter");
  if (!is_file(path)) {
    throw std::runtime_error(
        "this copy has no Jupyter kernel. Build it again where libzmq, nlohmann-json and libmd are "
        "installed (on Debian: libzmq3-dev nlohmann-json3-dev libmd-dev)");
  }
  void* const module = dlopen(path.c_str(), RTLD_LAZY);
  void* const entry = module != nullptr ? dlsym(module, "musimp_jupyter") : nullptr;
  if (entry == nullptr) {
    throw std::runtime_error(std::string("cannot load the Jupyter kernel: ") + dlerror());
  }
  return *static_cast<const JupyterModule*>(entry);
}

bool has_other_job(const Options& options) {
  return !options.build.empty() || !options.upgrade.empty() || options.wants_lesson ||
         options.dialogue || options.settings.keep_going;
}

Ending install_kernel(const Options& options) {
  if (has_other_job(options) || !options.items.empty() || options.textbook ||
      options.settings.year != Mode::kToday) {
    throw UsageError("--install-kernel takes no other option than --memory");
  }
  jupyter().install(options.settings.memory);
  return {};
}

/// A notebook should give the same everywhere, so only its command line chooses how it starts.
Ending serve(JupyterKernel& kernel, Options options) {
  Session::load(take_image(options.items, host().shipped_folder() / "systems" / "MUMATH.SYS"));
  Ending ending = options.textbook ? Session::use_textbook(true) : Ending{};
  if (ending.status == 0 && !options.items.empty()) {
    ending = Session::run(sources_of(options.items, find_source));
  }
  return ending.status == 0 ? kernel.serve() : ending;
}

Ending obey(Options options) {
  if (options.help || options.version) {
    host().write(options.help ? kUsage : "muSIMP " MUSIMP_VERSION "\n");
    return {};
  }
  if (options.install_kernel) return install_kernel(options);
  if (!options.upgrade.empty()) return upgrade(options);
  if (!options.build.empty()) return build(options);
  if (!options.wants_lesson) return start(options);

  const Path folder = host().shipped_folder() / "lessons";
  if (options.lesson.empty()) {
    list_lessons(folder);
    return {};
  }
  const std::optional<Path> lesson = find_stem(Path(options.lesson).stem(), {folder});
  if (!lesson) throw UsageError("there is no lesson " + options.lesson + "; --lesson lists them");
  options.items.push_back({false, *lesson});
  return start(options);
}

/// Turns whatever ends `work` early into a message and a status.
Ending guarded(Terminal& terminal, const std::function<Ending()>& work) {
  const auto complain = [&](const std::string& message, int status) {
    terminal.report(Trap(message), Severity::kError);
    return Ending{Ending::kFailed, status};
  };
  try {
    return work();
  } catch (const UsageError& error) {
    return complain(std::string("musimp: ") + error.what() + "\nmusimp --help shows the usage.",
                    kUsageStatus);
  } catch (const Trap& trap) {
    terminal.report(trap, Severity::kError);
    return {Ending::kFailed, 1};
  } catch (const std::exception& error) {
    return complain(std::string("musimp: ") + error.what(), 1);
  }
}

Ending be_kernel(Terminal& terminal, const Options& options) {
  if (has_other_job(options) || options.install_kernel) {
    throw UsageError("--kernel goes only with an image, files, --textbook, --memory and a year");
  }
  const std::unique_ptr<JupyterKernel> kernel =
      jupyter().connect(*options.kernel, options.textbook);
  return Session::open(kernel->world(), options.settings,
                       [&] { return guarded(terminal, [&] { return serve(*kernel, options); }); });
}

}  // namespace
}  // namespace musimp

int main(int count, char** arguments) {
  using namespace musimp;
  Terminal terminal;
  catch_signals();
  const Ending ending = guarded(terminal, [&] {
    const Options options = parse_options({arguments + 1, arguments + count});
    if (options.kernel) return be_kernel(terminal, options);
    return Session::open(terminal, options.settings,
                         [&] { return guarded(terminal, [&] { return obey(options); }); });
  });
  if (ending.cause == Ending::kInterrupted) die_of_interrupt();
  return ending.status;
}
