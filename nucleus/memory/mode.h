// How this run was started, and whether errors are being caught.
#pragma once

#include <string>
#include <utility>

namespace musimp {

struct Mode {
  enum Year { kToday, k1979, k1980 };

  Year year = kToday;  ///< As the command line asks.
  bool dialogue = false;
  bool cell = false;        ///< A cell of a notebook is being run.
  bool period = false;      ///< What `--1979` restores holds, as it does under `--1980`.
  bool lines = false;       ///< The textbook notation has been asked for.
  bool keep_going = false;  ///< Batch goes on after an error.
  bool has_failed = false;  ///< It has done so in this run.
  int trying = 0;           ///< The depth of `TRY`.
  int upgrades = 0;  ///< How often the library has been replaced beneath the calls under way.
  std::string prompt = "? ";

  /// Whether what the dialogue only warns of is an error.
  [[nodiscard]] bool strict() const { return !dialogue || trying > 0; }
};

inline Mode mode;

/// Gives a variable a value for a while.
template <typename T>
class Temporarily {
 public:
  Temporarily(T& variable, T value)
      : variable_(variable), saved_(std::exchange(variable, std::move(value))) {}
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;
  ~Temporarily() { variable_ = std::move(saved_); }

 private:
  T& variable_;
  T saved_;
};

}  // namespace musimp
