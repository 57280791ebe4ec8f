// What COPY and EDIT need of the nucleus: another image's names, and the user's editor.
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <iomanip>
#include <map>
#include <sstream>

#include "evaluation/primitive.h"
#include "memory/lists.h"
#include "memory/names.h"
#include "memory/notation.h"
#include "primitives/system.h"
#include "reading/parser.h"
#include "terminal/output.h"
#include "terminal/stopwatch.h"

namespace musimp {
namespace {

Value image_entries(Value name) {
  if (name == kFalse) fail("COPY needs the name of an image, as in COPY (WORK, F)");
  Image image = read_image_named("COPY", name, kFalse);
  std::stable_sort(image.entries.begin(), image.entries.end(),
                   [](const Image::Entry& a, const Image::Entry& b) { return a.rank < b.rank; });
  ListBuilder entries;
  for (const Image::Entry& entry : image.entries) {
    // A fresh name is new to this system, so it can have at once all that it had there.
    if (is_fresh(entry.name)) install_entry(entry);
    const Value definition =
        entry.primitive != nullptr ? Value(library_name(entry.primitive->name)) : entry.definition;
    entries.add(list({Value(entry.name), entry.value, entry.properties, definition,
                      truth((entry.roles & kShared) != 0), truth((entry.roles & kPublic) != 0)}));
  }
  return entries.finish();
}

/// The words of $EDITOR, which may be in double quotes. No shell sees them.
std::vector<std::string> editor_command() {
  for (const char* variable : {"EDITOR", "VISUAL"}) {
    const char* setting = std::getenv(variable);
    std::istringstream text(setting != nullptr ? setting : "");
    std::vector<std::string> words;
    for (std::string word; text >> std::quoted(word);) words.push_back(word);
    if (!words.empty()) return words;
  }
  return {access("/usr/bin/editor", X_OK) == 0 ? "editor" : "vi"};
}

void run_editor(const std::string& path) {
  std::vector<std::string> words = editor_command();
  words.push_back(path);
  std::vector<char*> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });
  flush_output();
  const Stopwatch::Hidden waiting;
  pid_t child = 0;
  if (const int error =
          posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ)) {
    fail("EDIT cannot run " + words[0] + ": " + std::strerror(error) + "; set EDITOR");
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  if (status != 0) fail("EDIT: " + words[0] + " failed, so nothing was changed");
}

std::string temporary_file(std::string_view text) {
  std::error_code ignored;
  std::string path = std::filesystem::temp_directory_path(ignored) / "musimp-XXXXXX.mus";
  const int descriptor = mkstemps(path.data(), 4);
  const bool written = descriptor >= 0 && write_all(descriptor, text);
  const int error = errno;
  if (descriptor >= 0) close(descriptor);
  if (!written) fail_to_write(path, error);
  return path;
}

/// The statements that the user makes of `text`. If they do not parse, the file stays, and the
/// next call for this name goes on with it.
Value edit_text(Value name, Value text) {
  static std::map<std::string, std::string> unfinished;
  if (!text.is_name()) fail("EDITTEXT takes a name and a text");
  std::string& path = unfinished[brief(name)];
  if (access(path.c_str(), R_OK) != 0) path = temporary_file(text.as_name()->text);
  try {
    run_editor(path);
    const Value forms = parse_file(path);
    unlink(path.c_str());
    path.clear();
    return forms;
  } catch (Trap& trap) {
    trap.note += (trap.note.empty() ? "" : "\n") + brief(name) + " is unchanged. The text is in " +
                 path + "; EDIT (" + brief(name) + ") opens it again";
    throw;
  }
}

const PrimitiveTable kTable{
    function<image_entries>("IMAGEENTRIES"),
    function<edit_text>("EDITTEXT"),
};

}  // namespace
}  // namespace musimp
