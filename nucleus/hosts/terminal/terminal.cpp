#include "hosts/terminal/terminal.h"

#include <spawn.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <iomanip>
#include <sstream>

#include "hosts/terminal/editor.h"
#include "memory/notation.h"
#include "printing/output.h"

namespace musimp {
namespace {

bool locale_is_utf8() {
  for (const char* variable : {"LC_ALL", "LC_CTYPE", "LANG"}) {
    const std::string locale = upper_case(environment(variable));
    if (locale.empty()) continue;
    return locale.find("UTF-8") != std::string::npos || locale.find("UTF8") != std::string::npos;
  }
  return false;
}

/// The words of $EDITOR, which may be in double quotes. No shell sees them.
std::vector<std::string> editor_command() {
  for (const char* variable : {"EDITOR", "VISUAL"}) {
    std::istringstream text(environment(variable));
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

}  // namespace

Terminal::Terminal() {
  has_keyboard = isatty(STDIN_FILENO) != 0;
  has_screen = isatty(STDOUT_FILENO) != 0;
  has_unicode = has_screen && locale_is_utf8();
  has_colour = takes_colour(stdout);
}

void Terminal::write(std::string_view text) {
  std::optional<Stopwatch::Hidden> hidden;
  if (has_screen) hidden.emplace();
  if (!write_all(STDOUT_FILENO, text)) fail_to_write("standard output", errno);
}

void Terminal::report(const Trap& trap, Severity /*severity*/) {
  write_all(STDERR_FILENO, isatty(STDERR_FILENO) != 0 ? text_for_screen(trap) : trap.text());
}

std::size_t Terminal::width() {
  winsize window{};
  return has_screen && ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
}

std::optional<std::string> Terminal::read_line(std::string_view prompt, Expecting what) {
  if (!has_keyboard) return piped_.line();
  const Stopwatch::Hidden waiting;
  if (!prompt.empty()) write("\r");  // The editor shows it again.
  return what == Expecting::kStatement ? edit_statements(prompt) : edit_reply(prompt);
}

void Terminal::set_busy(bool busy) {
  stopwatch_.reset();
  if (busy && is_smart_terminal(stderr)) stopwatch_.emplace();
}

void Terminal::edit(std::string_view text, Path& file) {
  if (file.empty()) file = temporary_file(text);
  run_editor(file);
}

}  // namespace musimp
