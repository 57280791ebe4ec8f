// What a host such as a notebook can do with `Session` alone.
#include <algorithm>
#include <deque>
#include <sstream>

#include "fixture.h"

namespace musimp {
namespace {

class Hosted : public Nucleus {
 protected:
  void SetUp() override { Session::load("MUMATH"); }
  void TearDown() override { test_host = {}; }

  static void type(std::deque<std::string> lines) {
    test_host.next_line = [waiting = std::move(lines)]() mutable -> std::optional<std::string> {
      if (waiting.empty()) return std::nullopt;
      std::string line = waiting.front();
      waiting.pop_front();
      return line;
    };
  }
};

TEST_F(Hosted, ValuesOutlastRunsAndErrors) {
  EXPECT_EQ(run("A: 6 $"), "");
  EXPECT_TRUE(fails("B: 7 $ 1 + ) $ B: 8 $", "-e:1:"));
  EXPECT_EQ(run("A * B"), "42");
}

TEST_F(Hosted, TellsWhetherTextIsComplete) {
  for (const char* text : {"", "1 + 2", "F (X);", "FUNCTION F (), 1 ENDFUN"}) {
    EXPECT_TRUE(Session::is_complete(text)) << text;
  }
  for (const char* text : {"1 +", "F (X", "FUNCTION F (),", "% a", "\"a"}) {
    EXPECT_FALSE(Session::is_complete(text)) << text;
  }
  EXPECT_EQ(run(Session::as_statements("1 + 2\n3 *\n4")), "3\n12");
}

TEST_F(Hosted, CompletesAndExplains) {
  run("WAVELENGTH: 3 $ WAVELET: 4 $");
  const Completion completion = Session::complete("1 + WAVE");
  EXPECT_EQ(completion.begun, "WAVE");
  EXPECT_EQ(completion.common, "WAVELE");
  EXPECT_EQ(completion.choices.size(), 2);
  EXPECT_NE(Session::help("REVERSE", 80).find("REVERSE"), std::string::npos);
}

TEST_F(Hosted, GoesOnAfterAnInterrupt) {
  test_host.next_line = [] {
    Session::interrupt();
    return "LOOP 1 ENDLOOP $";
  };
  EXPECT_EQ(Session::run({}).cause, Ending::kInterrupted);
  test_host.next_line = nullptr;
  EXPECT_EQ(run("1 + 1"), "2");
}

TEST_F(Hosted, ForgetsTheRestOfALineThatEndedARun) {
  type({"1 + ) $ LEFT: 1 $"});
  EXPECT_EQ(Session::run({}).cause, Ending::kFailed);
  type({"LEFT;"});
  EXPECT_EQ(Session::run({}).cause, Ending::kFinished);
  EXPECT_EQ(test_host.outcome.output, "LEFT\n");
}

TEST_F(Hosted, ConversesThroughTheHostsLines) {
  type({"2 +", "3;", "1 + );", "4 * 5;"});
  EXPECT_EQ(Session::converse({}).cause, Ending::kFinished);
  const std::string& transcript = test_host.outcome.output;
  EXPECT_TRUE(transcript.starts_with("? 2 +\n3;\n@ 5\n")) << transcript;
  EXPECT_NE(transcript.find("@ 20\n"), std::string::npos) << transcript;
}

TEST_F(Hosted, BreaksLinesAtTheHostsWidth) {
  test_host.columns = 30;
  type({"EXPAND ((X + 1)^12);"});
  Session::converse({});
  std::istringstream lines(test_host.outcome.output);
  std::size_t longest = 0;
  for (std::string line; std::getline(lines, line);) longest = std::max(longest, line.size());
  EXPECT_GT(longest, 22);
  EXPECT_LT(longest, 30);
}

}  // namespace
}  // namespace musimp
