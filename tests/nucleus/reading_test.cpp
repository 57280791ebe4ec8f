#include <random>
#include <vector>

#include "fixture.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/notation.h"
#include "reading/decoding.h"

namespace musimp {
namespace {

using namespace std::string_literals;

TEST(Decoding, OldDisks) {
  EXPECT_EQ(decode_source("A\r\nB\rC\n"), "A\nB\nC\n");
  EXPECT_EQ(decode_source("A;\x1A\xE5\xE5 stale\0\0"s), "A;");
  EXPECT_EQ(decode_source("FUNCTIO\xCE F\x8D\n\xA0X"), "FUNCTION F\n X");
  EXPECT_EQ(decode_source("% a not\xE5 \xA5 1;"), "% a note % 1;");
}

TEST(Decoding, TodaysEncodings) {
  EXPECT_EQ(decode_source("\xEF\xBB\xBF% é % 1"), "% é % 1");
  EXPECT_EQ(decode_source("% caf\xE9 % 2\xD7"
                          "3"),
            "% café % 2×3");
  EXPECT_EQ(decode_source("gr\xF6\xDF"
                          "e: 1"),
            "größe: 1");
  EXPECT_EQ(decode_source("\xFF\xFE"
                          "A\0\r\0\n\0\x12\x22"s),
            "A\n−");
  EXPECT_EQ(decode_source("\xFE\xFF\0A\xD8\x35\xDC\x65"s), "A𝑥");
  EXPECT_EQ(decode_source("1\0+\0"
                          "2\0"s),
            "1+2");
}

TEST_F(Nucleus, PastedCharactersMeanThePlainOnes) {
  EXPECT_EQ(run("7\u00A0−\u200B 2×3; LENGTH (“A − B”); ‘(P −1)&"), "1\n5\n(P -1)");
  EXPECT_EQ(run("PRINT (\"say “no”\")$"), "say “no”");
  EXPECT_TRUE(fails("X²;", "U+00B2"));
}

TEST_F(Nucleus, WhatIsNotClosedIsReportedWhereItOpened) {
  EXPECT_TRUE(fails("1;\n  % open\n2;", "-e:2:3: End of File or READ Error: the comment"));
  EXPECT_TRUE(fails("1; \"open\n2;", "-e:1:4: End of File or READ Error: the string"));
  EXPECT_TRUE(fails("'(A (B)\n", "-e:1:2: End of File or READ Error: the list"));
  EXPECT_TRUE(fails("'(A . B C);", "Input Syntax Error"));
}

TEST_F(Nucleus, ErrorsPointAtTheFault) {
  EXPECT_TRUE(
      fails("1 + 2*MOD (3, 0);", "-e:1:7: ZERO Divide Error\n  1 + 2*MOD (3, 0);\n        ^"));
  EXPECT_TRUE(fails("F (2X);", "write 2*X"));
  EXPECT_TRUE(fails("X := 1;", "a colon alone"));
  EXPECT_TRUE(fails("F (X): 1;", "FUNCTION ... ENDFUN"));
  EXPECT_TRUE(fails("F (X_1);", "_ USED AS INFIX OPERATOR"));
  EXPECT_TRUE(fails("1 + ;", "USED AS AN INDETERMINATE"));
  EXPECT_TRUE(fails("RADIX (2)$ 12;", "NO NUMBER IN BASE 2"));
}

Value random_value(std::mt19937& random, int depth) {
  static const std::vector<std::string> kNames{
      "A", "b", "FALSE", "+",  "-",   "*", "=",  "AND", "NOT", "EXIT", "when", "true", "TWO WORDS",
      "",  "(", ".",     "\"", "1ST", "%", "-1", ";",   ",",   "é",    "LOOP", "'",    "@"};
  if (depth == 0 || random() % 4 == 0) {
    if (random() % 4 == 0) return Value::small(static_cast<int>(random() % 9) - 4);
    return name_of(kNames[random() % kNames.size()]);
  }
  Value items = random() % 8 == 0 ? random_value(random, 0) : kFalse;
  for (std::size_t count = 1 + random() % 3; count > 0; --count) {
    items = adjoin(random_value(random, depth - 1), items);
  }
  return items;
}

TEST_F(Nucleus, WhatIsPrintedAsAListReadsBack) {
  std::mt19937 random(1980);
  for (int trial = 0; trial < (collection_period() != 0 ? 100 : 3000); ++trial) {
    intern("V")->value = random_value(random, trial % 4);
    const std::string text = run("V&");
    EXPECT_EQ(run("V = '" + text + " ;"), "TRUE") << text;
  }
}

TEST_F(Nucleus, AnyTextIsReadOrRefused) {
  static const std::vector<std::string> kPieces{
      "(", ")", "'",    ",",  ".",        ";",         "$",     "&",         "\"",     "%",
      "1", "X", ":",    "+",  "-",        " ",         "WHEN ", " EXIT ",    "BLOCK ", " ENDBLOCK ",
      "=", "@", "\xE2", "\n", " ENDFUN ", "FUNCTION ", " NOT ", "PROPERTY ", "F",      " EQ "};
  std::mt19937 random(1981);
  for (int trial = 0; trial < (collection_period() != 0 ? 100 : 5000); ++trial) {
    std::string text;
    for (std::size_t count = random() % 12; count > 0; --count) {
      text += kPieces[random() % kPieces.size()];
    }
    const Outcome outcome = run_statements(text);
    EXPECT_EQ(outcome.failed, outcome.error.starts_with("-e:")) << text;
  }
  EXPECT_EQ(run("1 + 1;"), "2");
}

TEST_F(Nucleus, TheBootstrapSurvivesConstantCollection) {
  collect_every(collection_period() * 10);
  Session::bootstrap();
  EXPECT_EQ(run("FUNCTION F (X), X*X ENDFUN$ F (12);"), "144");
}

}  // namespace
}  // namespace musimp
