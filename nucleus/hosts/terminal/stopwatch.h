// The time that a long computation has taken, shown on the terminal while it runs.
//
// A timer's signal draws it after the cursor and puts the cursor back, so it keeps going inside a
// call of GMP or FLINT.
#pragma once

namespace musimp {

/// Runs for as long as it exists. Standard error must be a terminal.
class Stopwatch {
 public:
  Stopwatch();
  ~Stopwatch();
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;

  /// Takes the time off the screen, and keeps it off for as long as this exists. Make one around
  /// whatever writes to the terminal or waits for the user.
  class Hidden {
   public:
    Hidden();
    ~Hidden();
    Hidden(const Hidden&) = delete;
    Hidden& operator=(const Hidden&) = delete;
  };
};

}  // namespace musimp
