// A bare system, built from source, for each test.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "../harness.h"
#include "evaluation/bindings.h"
#include "memory/names.h"

namespace musimp {

class Nucleus : public testing::Test {
 protected:
  void SetUp() override {
    close_input_files();
    Session::bootstrap();
  }

  /// What the statements print, less the last line end; or their error.
  static std::string run(const std::string& text) {
    Outcome outcome = run_statements(text);
    if (outcome.output.ends_with('\n')) outcome.output.pop_back();
    return outcome.output + outcome.error;
  }

  static testing::AssertionResult fails(const std::string& text, const std::string& words) {
    const Outcome outcome = run_statements(text);
    if (outcome.failed && outcome.error.find(words) != std::string::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << text << " gave " << outcome.output << outcome.error;
  }

  static Value value_of(const char* name) { return intern(name)->value; }
};

}  // namespace musimp
