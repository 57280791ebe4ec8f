// The command line.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "session/session.h"

namespace musimp {

struct Options {
  /// A text given by `-e`, or the name of an image, a file or a package.
  struct Item {
    bool is_text;
    std::string text;
  };

  std::vector<Item> items;
  Settings settings;
  std::string build;
  std::string upgrade;
  std::string lesson;
  std::optional<std::string> kernel;  ///< Jupyter's connection file.
  bool install_kernel = false;
  bool wants_lesson = false;
  bool dialogue = false;
  bool textbook = false;
  bool help = false;
  bool version = false;
};

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Options parse_options(const std::vector<std::string>& arguments);

extern const char* const kUsage;

}  // namespace musimp
