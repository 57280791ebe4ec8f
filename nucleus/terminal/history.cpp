#include "terminal/history.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace musimp {
namespace {

namespace fs = std::filesystem;

/// Empty if there is no home.
fs::path history_file() {
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && *state != '\0') return fs::path(state) / "musimp/history";
  const char* home = std::getenv("HOME");
  if (home != nullptr && *home != '\0') return fs::path(home) / ".local/state/musimp/history";
  return {};
}

std::string encode(std::string_view statement) {
  std::string line;
  for (const char character : statement) {
    if (character == '\n' || character == '\\') line += '\\';
    line += character == '\n' ? 'n' : character;
  }
  return line + '\n';
}

std::string decode(std::string_view line) {
  std::string statement;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool escaped = line[i] == '\\' && i + 1 < line.size();
    if (escaped) ++i;
    statement += escaped && line[i] == 'n' ? '\n' : line[i];
  }
  return statement;
}

bool append_to(const fs::path& file, std::string_view text) {
  const int descriptor = open(file.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  if (descriptor < 0) return false;
  const bool whole = write(descriptor, text.data(), text.size()) == std::ssize(text);
  return close(descriptor) == 0 && whole;
}

void replace_history(const std::vector<std::string>& statements) {
  std::string text;
  for (const std::string& statement : statements) text += encode(statement);
  const fs::path draft = history_file().concat("." + std::to_string(getpid()));
  std::error_code ignored;
  if (append_to(draft, text)) fs::rename(draft, history_file(), ignored);
  fs::remove(draft, ignored);
}

}  // namespace

std::vector<std::string> load_history() {
  std::vector<std::string> statements;
  std::ifstream file(history_file());
  for (std::string line; std::getline(file, line);) statements.push_back(decode(line));
  if (statements.size() > 2 * kHistoryLength) {
    statements.erase(statements.begin(), statements.end() - kHistoryLength);
    replace_history(statements);
  }
  return statements;
}

void append_history(std::string_view statement) {
  std::error_code ignored;
  fs::create_directories(history_file().parent_path(), ignored);
  append_to(history_file(), encode(statement));
}

}  // namespace musimp
