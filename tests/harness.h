// Runs statements in the present system as batch does, and keeps what comes of them.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

#include "memory/heap.h"
#include "reading/input.h"
#include "terminal/executive.h"
#include "terminal/output.h"

namespace musimp {

struct Outcome {
  std::string output;
  std::string error;  ///< With its place, excerpt and note.
  bool failed = false;
};

/// With COLLECT_EVERY=n in the environment, garbage is collected at every nth allocation.
inline unsigned collection_period() {
  const char* setting = std::getenv("COLLECT_EVERY");
  return setting != nullptr ? std::stoul(setting) : 0;
}

inline void start_tests() {
  start_nucleus();
  if (std::freopen("/dev/null", "r", stdin) == nullptr) std::abort();
}

inline Outcome run_statements(const std::string& text) {
  Outcome outcome;
  reset_input();
  collect_every(collection_period());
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
  collect_every(0);
  return outcome;
}

}  // namespace musimp
