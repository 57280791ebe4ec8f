// The command line.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "memory/mode.h"

namespace musimp {

struct Options {
  /// A text given by `-e`, or the name of an image, a file or a package.
  struct Item {
    bool is_text;
    std::string text;
  };

  std::vector<Item> items;
  std::vector<std::string> script_arguments;
  std::string build;
  std::string lesson;
  std::size_t memory = 0;
  Mode::Year year = Mode::kToday;
  bool wants_lesson = false;
  bool dialogue = false;
  bool help = false;
  bool version = false;
};

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

Options parse_options(const std::vector<std::string>& arguments);

extern const char* const kUsage;

}  // namespace musimp
