#include "hosts/terminal/history.h"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "hosts/native.h"

namespace musimp {
namespace {

namespace fs = std::filesystem;

/// Empty if there is no home.
fs::path history_file() {
  const fs::path state = environment("XDG_STATE_HOME");
  if (!state.empty()) return state / "musimp/history";
  const fs::path home = environment("HOME");
  return home.empty() ? home : home / ".local/state/musimp/history";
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

void replace_history(const std::vector<std::string>& statements) {
  std::string text;
  for (const std::string& statement : statements) text += encode(statement);
  std::error_code ignored;
  fs::permissions(history_file(), fs::perms::owner_read | fs::perms::owner_write, ignored);
  try {
    host().replace_file(history_file(), text);
  } catch (const Trap&) {
    return;
  }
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
  const int file = open(history_file().c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  if (file < 0) return;
  write_all(file, encode(statement));
  close(file);
}

}  // namespace musimp
