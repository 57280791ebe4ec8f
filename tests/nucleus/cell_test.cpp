// Cells and rich results, as a notebook or a worksheet gets them.
#include <deque>

#include "fixture.h"

namespace musimp {
namespace {

class Cell : public Nucleus {
 protected:
  void SetUp() override {
    Session::load("MUMATH");
    Session::use_textbook(true);
    test_host.rich_type = "text/latex";
    test_host.has_screen = true;
  }
  void TearDown() override {
    Session::use_textbook(false);
    test_host = {};
  }

  static Outcome cell(const std::string& text) {
    test_host.outcome = {};
    test_host.outcome.failed = Session::run_cell("cell", text).cause == Ending::kFailed;
    return std::exchange(test_host.outcome, {});
  }

  /// The one result of a cell.
  static RichResult result(const std::string& text) {
    const Outcome outcome = cell(text);
    EXPECT_EQ(outcome.output + outcome.error, "") << text;
    EXPECT_EQ(outcome.shown.size(), 1) << text;
    return outcome.shown.empty() ? RichResult{} : outcome.shown[0];
  }

  static bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
  }
};

TEST_F(Cell, GivesAnAnswerInBothFormsAtOnce) {
  const RichResult answer = result("1/2 + 1/3");
  EXPECT_EQ(answer.type, "text/latex");
  EXPECT_EQ(answer.content, R"(\frac{5}{6} \approx 0.8333333333)");
  EXPECT_EQ(answer.plain, "5/6 ≈ 0.8333333333");
  EXPECT_TRUE(answer.is_answer);
  Session::use_textbook(false);
  EXPECT_EQ(result("X / Y").content, R"(\frac{X}{Y})");
  EXPECT_EQ(result("1 > 2").content, R"(\mathrm{FALSE})");
  EXPECT_EQ(result("A: 2 $\nA + 1").plain, "3");
  EXPECT_EQ(result("X + 1 &").type, "text/plain");
}

TEST_F(Cell, SetsNamesAsABookDoes) {
  EXPECT_EQ(result("x_1 + v_max").content, R"(v_{\mathrm{max}} + x_{\mathrm{1}})");
  EXPECT_EQ(result("θ2").content, R"(\theta_{2})");
  EXPECT_EQ(result("si(x)").content, R"(\mathrm{Si}(x))");
  EXPECT_EQ(result("2 > 3").content, R"(\mathrm{false})");
  EXPECT_EQ(result("solve(x^2 < 1)").content, R"(\{-1 < x < 1\})");
}

TEST_F(Cell, KeepsTextFromBecomingMarkup) {
  EXPECT_EQ(result(R"("<b>$\x 1")").content, R"(\mathrm{{<}b{>}\$\backslash{}x\ 1})");
  EXPECT_EQ(result("\"a\u0338\"").type, "text/plain");
  test_host.rich_type = "image/svg+xml";
  const RichResult plot = result(R"(plot(x, x, 0, 1, title = "</text><script>"))");
  EXPECT_TRUE(has(plot.content, "&lt;/text&gt;&lt;script&gt;"));
  EXPECT_FALSE(plot.is_answer);
}

TEST_F(Cell, GivesAHugeAnswerAsText) {
  EXPECT_EQ(result("expand((x + y + z)^30)").type, "text/plain");
  EXPECT_EQ(result("N(pi, 80)").type, "text/latex");
  EXPECT_EQ(result("N(pi, 100)").type, "text/plain");
  cell("v := x");
  for (int level = 0; level < 100; ++level) cell("v := 1 + g(v)");
  EXPECT_EQ(result("v").type, "text/plain");
  const RichResult number = result("10^200000");
  EXPECT_EQ(number.type, "text/plain");
  EXPECT_TRUE(has(number.plain, "\n... 196001 characters left out ...\n"));
}

TEST_F(Cell, CutsAFloodAndStillAnswers) {
  Session::use_textbook(false);
  const Outcome outcome = cell("N: 0 $ LOOP WHEN N > 99999, N EXIT, PRINTLINE (N: N + 1) ENDLOOP");
  EXPECT_LT(outcome.output.size(), 200'000);
  EXPECT_TRUE(has(outcome.warnings, "left out"));
  ASSERT_EQ(outcome.shown.size(), 1);
  EXPECT_EQ(outcome.shown[0].plain, "100000");
  EXPECT_EQ(cell("PRINTLINE (1) $").output, "1\n");
}

TEST_F(Cell, TypesetsSteps) {
  const Outcome outcome = cell("steps(diff(x*sin(x)))");
  ASSERT_EQ(outcome.shown.size(), 2);
  EXPECT_TRUE(outcome.shown[0].content.starts_with(R"(\begin{aligned})"));
  EXPECT_TRUE(has(outcome.shown[0].plain, "roduct rule"));
  EXPECT_FALSE(outcome.shown[0].is_answer);
}

TEST_F(Cell, ShowsOnlyAnAssignmentThatNothingFollows) {
  EXPECT_EQ(result("a := 2\nb := a + 1\n").plain, "3");
  EXPECT_TRUE(cell("c := 4;").shown.empty());
}

TEST_F(Cell, BeginsAStatementAtABracketInTheMargin) {
  Session::use_textbook(false);
  EXPECT_EQ(cell("F\n(1 + 2)\n[4]").shown.size(), 3);
  EXPECT_EQ(result("F\n  (1 + 2)").plain, "F(3)");
}

TEST_F(Cell, EndsAtAnErrorWithItsPlace) {
  const Outcome outcome = cell("a := 2\n3 +* 4\na := 5");
  EXPECT_TRUE(outcome.failed);
  EXPECT_TRUE(outcome.error.starts_with("cell:2:4: ")) << outcome.error;
  EXPECT_EQ(result("a").plain, "2");
  EXPECT_TRUE(cell("x = 2").warnings.starts_with("cell:1:1: *** HINT"));
  Session::use_textbook(false);
  EXPECT_TRUE(cell("2 != 3").warnings.starts_with("cell:1:3: *** HINT"));
}

TEST_F(Cell, TellsWhetherTextbookTextIsComplete) {
  for (const char* text : {"", "1 + 2", "f(x,\n y)", "1; 2", "1 # (", "2)", "\"(\""}) {
    EXPECT_TRUE(Session::is_complete(text)) << text;
  }
  for (const char* text : {"1 +", "f(x", "1; [2,\n", "2)\n(", "a :=  # b"}) {
    EXPECT_FALSE(Session::is_complete(text)) << text;
  }
}

TEST_F(Cell, ExplainsTheNameOrTheCallAtTheCursor) {
  EXPECT_EQ(Session::help_at("2integrate(x)", 4, 80), Session::help("INT", 80));
  EXPECT_EQ(Session::help_at("solve(sin(x) = n", 16, 80), Session::help("SOLVE", 80));
  EXPECT_EQ(Session::help_at("nosuchname", 3, 80), "");
}

TEST_F(Cell, TakesALessonACellAtATime) {
  cell("x := 7");
  EXPECT_TRUE(has(cell("rds(CLES1)").output, "Your turn"));
  EXPECT_TRUE(Session::in_lesson());
  EXPECT_EQ(cell("2 + 3").shown.at(0).plain, "5");
  for (int turn = 0; turn < 50 && Session::in_lesson(); ++turn) cell("");
  EXPECT_FALSE(Session::in_lesson());
  EXPECT_EQ(result("2x").plain, "14");
}

TEST_F(Cell, EndsALessonThatTheLearnerQuits) {
  cell("x := 7");
  std::deque<std::string> lines{"1 +* 2", "", "quit"};
  test_host.next_line = [&] {
    std::string line = lines.at(0);
    lines.pop_front();
    return line;
  };
  EXPECT_TRUE(has(cell("rds(TLES1)").output, "No harm done"));
  EXPECT_FALSE(Session::in_lesson());
  EXPECT_EQ(result("x").plain, "7");
}

}  // namespace
}  // namespace musimp
