// The world, as the core sees it.
//
// Whatever runs the system, be it a terminal, a notebook or a test, derives a class from `Host`
// and gives it to `Session::open`. The core has no other way to a screen, a keyboard, the contents
// of a file, a clock or the environment; it only lists folders by itself. A method that cannot do
// its work calls `fail`.
#pragma once

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "memory/trap.h"

namespace musimp {

using Path = std::filesystem::path;

/// What a line is wanted for: to begin statements, or to go on with one or answer a program.
enum class Expecting { kStatement, kMore };
enum class Severity { kWarning, kError };

/// An answer, a plot or some steps, in a media type and as the text that a terminal would show.
struct RichResult {
  std::string type;  ///< "text/latex" is for mathematics mode. "text/plain" has no `content`.
  std::string content;
  std::string plain;
  bool is_answer = false;  ///< It is the value of a statement.
};

class OutputFile {
 public:
  virtual ~OutputFile() = default;
  virtual void write(std::string_view bytes) = 0;
  virtual void close() = 0;
};

class Host {
 public:
  virtual ~Host() = default;

  bool has_keyboard = false;  ///< A person types the lines, and has seen them.
  bool has_screen = false;    ///< A person waits for the text, so each line goes out as it ends.
  bool has_unicode = false;
  bool has_colour = false;

  virtual void write(std::string_view text) = 0;
  /// Errors and warnings outside a dialogue, whose transcript has its own.
  virtual void report(const Trap& trap, Severity severity) = 0;
  /// The columns of the screen; 0 if that is unknown.
  virtual std::size_t width() { return 0; }

  /// Whether `show` can present this media type, such as "text/latex".
  virtual bool can_show(std::string_view /*type*/) { return false; }
  virtual void show(const RichResult& /*result*/) {}

  /// Text in UTF-8 without its last line end; nothing if no more will come. `prompt` is what has
  /// been written on the screen's present line; in a cell, it is for the host to show.
  virtual std::optional<std::string> read_line(std::string_view /*prompt*/, Expecting /*what*/) {
    return std::nullopt;
  }
  /// One key of the keyboard, unechoed.
  virtual std::optional<int> read_key() { return std::nullopt; }
  /// The driver is about to read a statement, so the one before is done.
  virtual void between_statements() {}
  /// A statement of a dialogue has begun to compute, or has stopped.
  virtual void set_busy(bool /*busy*/) {}

  /// Lends the bytes of a file to `use`.
  virtual void read_file(const Path& path, const std::function<void(std::string_view)>& use) = 0;
  /// So that, whenever the process ends, the file is wholly old or wholly new.
  virtual void replace_file(const Path& path, std::string_view bytes) = 0;
  virtual std::unique_ptr<OutputFile> create_file(const Path& path) = 0;
  /// Lets the user change a text. It is put in a new file, which `file` then names, unless that
  /// names one already.
  virtual void edit(std::string_view /*text*/, Path& /*file*/) { fail("EDIT needs a terminal"); }

  /// Since the start of 1970, in UTC.
  virtual std::chrono::microseconds time_of_day() = 0;
  /// What the process has used.
  virtual std::chrono::microseconds processor_time() = 0;
  /// Heeds interrupts.
  virtual void wait(std::chrono::microseconds time) = 0;

  /// The folder of `bootstrap`, `packages`, `systems`, `lessons` and `docs`.
  virtual Path shipped_folder() = 0;
  /// Where to look for the user's files, beginning with the current folder, which is "".
  virtual std::vector<Path> user_folders() { return {""}; }
  /// The folder that a drive's letter stands for.
  virtual Path drive_folder(const std::string& /*letter*/) { return ""; }
  /// Makes the tables of `kernels/flint` enter their primitives.
  virtual void load_kernels() = 0;
};

/// Set by `Session::open`.
inline Host* present_host = nullptr;
inline Host& host() { return *present_host; }

}  // namespace musimp
