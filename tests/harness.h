// The host of the tests: it runs statements as batch does, and keeps what comes of them.
#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "hosts/native.h"
#include "memory/heap.h"
#include "session/session.h"

namespace musimp {

struct Outcome {
  std::string output;
  std::vector<RichResult> shown;
  std::string warnings;
  std::string error;  ///< With its place, excerpt and note.
  bool failed = false;
};

class TestHost : public NativeHost {
 public:
  void write(std::string_view text) override { outcome.output += text; }
  void report(const Trap& trap, Severity severity) override {
    (severity == Severity::kError ? outcome.error : outcome.warnings) += trap.text();
  }

  std::size_t width() override { return columns; }
  bool can_show(std::string_view type) override { return type == rich_type; }
  void show(const RichResult& result) override { outcome.shown.push_back(result); }
  std::optional<std::string> read_line(std::string_view /*prompt*/, Expecting /*what*/) override {
    return next_line ? next_line() : std::nullopt;
  }

  Outcome outcome;
  std::size_t columns = 0;
  std::string rich_type;
  std::function<std::optional<std::string>()> next_line;
};

inline TestHost test_host;

/// With COLLECT_EVERY=n in the environment, garbage is collected at every nth allocation.
inline unsigned collection_period() { return std::stoul("0" + environment("COLLECT_EVERY")); }

/// Gives the status of `tests`, or 1 and a message if a trap ends them.
inline int run_tests(std::size_t memory, const std::function<int()>& tests) {
  const Ending ending = Session::open(test_host, {.memory = memory}, [&] {
    return Ending{Ending::kFinished, tests()};
  });
  std::fputs(test_host.outcome.error.c_str(), stderr);
  return ending.status;
}

inline Outcome run_statements(const std::string& text) {
  test_host.outcome = {};
  collect_every(collection_period());
  test_host.outcome.failed = Session::run({{"-e", text}}).cause == Ending::kFailed;
  collect_every(0);
  return std::exchange(test_host.outcome, {});
}

}  // namespace musimp
