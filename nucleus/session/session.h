// The system, as a host sees it.
//
// A process is one system, so a session has no instances: `open` starts it, and the other
// functions are for the work that `open` is given.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "memory/host.h"
#include "memory/mode.h"
#include "reading/input.h"
#include "session/completion.h"
#include "session/statement.h"

namespace musimp {

struct Ending {
  enum Cause { kFinished, kLeft, kFailed, kInterrupted };
  Cause cause = kFinished;  ///< `kLeft` is by SYSTEM.
  int status = 0;           ///< For the process, if it ends now.
};

struct Settings {
  std::size_t memory = 0;  ///< The limit in bytes; 0 for the default.
  Mode::Year year = Mode::kToday;
  std::vector<std::string> arguments{};  ///< What ARGV is, in every image.
  bool keep_going = false;               ///< After an error, `run` goes on with the next statement.
};

class Session {
 public:
  Session() = delete;

  /// Does the work on the system's own stack, and reports a trap that ends it. No other exception
  /// may leave `work`. Once in a process.
  static Ending open(Host& world, const Settings& settings, const std::function<Ending()>& work);

  /// Replaces the system with the bare language, built from the source in `bootstrap`.
  static void bootstrap();
  /// Replaces the system with a shipped image or a file's.
  static void load(const std::string& name);
  struct Sizes {
    std::size_t before;
    std::size_t after;
  };
  /// Condenses the system and saves it. Gives the numbers of its nodes.
  static Sizes condense_into(const Path& image);
  /// Searches the user's definitions. It leaves traces in the system, so save that first.
  static void warn_of_undefined_calls();
  struct Upgrade {
    std::string image;
    std::vector<std::string> notes;  ///< What could not be moved.
  };
  /// Replaces the system with the file's work on the installed library. Gives nothing if the file
  /// has that library already.
  static std::optional<Upgrade> upgrade(const Path& file);

  /// Runs the sources in turn, or with none the host's lines. Errors go to the host, and the first
  /// ends the run unless `keep_going` is set. Values and open files stay for the next run.
  static Ending run(const std::vector<Script>& sources);
  /// Runs the sources and then the host's lines, with prompts, and goes on after errors.
  static Ending converse(const std::vector<Script>& sources);
  /// Runs the text of a notebook's cell, whose places are `name:line:column`. Errors and hints go
  /// to the host, and the first error ends the cell. A lesson asks the host for statements; if it
  /// gets none the cell ends, the next cells are the learner's, and a blank one goes on.
  static Ending run_cell(const std::string& name, std::string_view text);
  /// The same, but the latest answer stays what it was.
  static Ending run_aside(const std::string& name, std::string_view text);
  /// Whether a lesson that a cell began is under way. A cell that does not finish ends it.
  static bool in_lesson();
  /// Chooses the notation, and reads the package of the textbook's if the image lacks it.
  static Ending use_textbook(bool wanted);
  static bool in_textbook();
  /// Stops the present statement. It is for a signal handler on the session's own thread, and
  /// within GMP or FLINT it does not return.
  static void interrupt();

  /// How far typed text has got towards a whole statement.
  static Outline outline(std::string_view text);
  /// Whether the text can be run as it is. Only under `--1979` does it need its terminator.
  static bool is_complete(std::string_view text);
  /// Typed text as `run` wants it: with its terminators, and `help` or `quit` as a call.
  static std::string as_statements(std::string_view text);
  /// `text` is all that stands before the cursor.
  static Completion complete(std::string_view text);
  /// What HELP prints for these words, or for none.
  static std::string help(std::string_view words, std::size_t width);
  /// The entry of the name at a byte of the text, or else of the call that is open there; or "".
  static std::string help_at(std::string_view text, std::size_t cursor, std::size_t width);
};

}  // namespace musimp
