// Runs statements in the present system as batch does, and keeps what comes of them.
#pragma once

#include <string>

#include "memory/mode.h"
#include "reading/input.h"
#include "terminal/executive.h"
#include "terminal/output.h"

namespace musimp {

struct Outcome {
  std::string output;
  std::string error;  ///< With its place, excerpt and note.
  bool failed = false;
};

inline Outcome run_statements(const std::string& text) {
  Outcome outcome;
  reset_input();
  queue_text("-e", text);
  outcome.output = capture_output(
      [&] {
        try {
          drive_all();
        } catch (const Trap& trap) {
          outcome.failed = true;
          outcome.error = trap.place + ": " + trap.what() + "\n" + trap.excerpt + "\n" + trap.note;
        }
      },
      true);
  return outcome;
}

}  // namespace musimp
