#include <algorithm>
#include <random>

#include "../small_image.h"
#include "fixture.h"
#include "images/condense.h"
#include "images/format.h"
#include "images/image.h"

namespace musimp {
namespace {

/// The message with which the loader refuses these bytes; empty if it takes them.
std::string refusal(std::string_view bytes) {
  try {
    read_image(bytes, "TEST.SYS");
    return "";
  } catch (const Trap& trap) {
    return trap.what();
  }
}

TEST_F(Nucleus, AnImageKeepsSharingCyclesAndTheOrderOfNames) {
  run("S: LIST (1)$ P: LIST (S, S)$ C: LIST (1, 2)$ CONCATEN (C, C)$ 'ZULU$ 'ALPHA$"
      "B: -123456789012345678901234567890$ W: 4611686018427387903$ PUT (CAT, LEGS, 4)$"
      "MOVD (FIRST, CAR)$ FUNCTION F (X), X + W ENDFUN$ LINELENGTH (200)$");
  const std::string bytes = write_image();
  Session::bootstrap();
  run("'ALPHA$ 'ZULU$ LATER: 1$");
  install_image(read_image(bytes, ""));
  EXPECT_EQ(write_image(), bytes);
  EXPECT_EQ(run("LIST (FIRST (P) EQ SECOND (P), RREST (C) EQ C, ORDERP (ZULU, ALPHA), B, F (1),"
                "GET (CAT, LEGS), CAR (S), LATER, LINELENGTH ())&"),
            "(TRUE TRUE TRUE -123456789012345678901234567890 4611686018427387904 4 1 LATER 200)");
}

TEST_F(Nucleus, TheSameInputGivesTheSameBytes) {
  const std::string bytes = write_image();
  run("NOISE: LIST (OTHER, NAMES)$ RECLAIM ()$");
  Session::bootstrap();
  EXPECT_EQ(write_image(), bytes);
}

TEST_F(Nucleus, AnImageHoldsTheValuesOutsideAllCalls) {
  run("V: 1$");
  const Scope scope;
  bind(intern("V"), Value::small(2));
  const Image image = read_image(write_image(), "");
  EXPECT_EQ(value_of("V"), Value::small(2));
  const auto entry =
      std::find_if(image.entries.begin(), image.entries.end(),
                   [](const Image::Entry& each) { return each.name == intern("V"); });
  EXPECT_EQ(entry->value, Value::small(1));
}

TEST_F(Nucleus, EveryTruncationAndEveryChangedByteIsRefused) {
  const std::string bytes = small_image();
  ASSERT_EQ(refusal(bytes), "");
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    EXPECT_TRUE(refusal(bytes.substr(0, at)).starts_with("Cannot load TEST.SYS: ")) << at;
    for (int change = 1; change < 256; ++change) {
      std::string changed = bytes;
      changed[at] = static_cast<char>(changed[at] ^ change);
      ASSERT_TRUE(refusal(changed).starts_with("Cannot load TEST.SYS: ")) << at;
    }
  }
  EXPECT_NE(refusal(bytes + '\0'), "");
}

TEST_F(Nucleus, ANewerFormatSaysSo) {
  std::string bytes = write_image();
  ++bytes[format::kVersionAt];
  EXPECT_NE(refusal(bytes).find("newer"), std::string::npos);
}

TEST_F(Nucleus, AValidChecksumDoesNotExcuseBadContents) {
  const std::string contents = small_image().substr(format::kHeaderSize);
  std::mt19937 random(7);
  int refused = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    std::string changed = contents;
    for (int count = trial % 3; count >= 0; --count) {
      changed[random() % changed.size()] =
          static_cast<char>(random() % (trial % 2 == 0 ? 256 : 16));
    }
    const std::string bytes = format::with_header(changed);
    if (!refusal(bytes).empty()) {
      ++refused;
    } else if (trial % 50 == 0) {
      install_image(read_image(bytes, ""));
      EXPECT_EQ(refusal(write_image()), "");
    }
  }
  EXPECT_GT(refused, 10000);
}

TEST_F(Nucleus, IntegersOfEverySizeKeepTheirValues) {
  // Those that differ by 1024 contend for one place among the writer's recent integers.
  run("L: LIST (0, 1024, 0, -1024, 2048, 1024, -1, 1152921504606846975, 1152921504606846976,"
      "-1152921504606846976, -4611686018427387904, 4611686018427387904, 0)$");
  const std::string before = run("L&");
  const std::string bytes = write_image();
  Session::bootstrap();
  install_image(read_image(bytes, ""));
  EXPECT_EQ(write_image(), bytes);
  EXPECT_EQ(run("L&"), before);
}

TEST_F(Nucleus, TheFirstFormatIsReadAndChecked) {
  using namespace std::string_literals;
  // The name L, whose value is one node: (3 . L).
  const std::string contents = "\12\0\1\0\1"s + "\0\1L"s + "\32\1" + "\1\0\0\1\0\1"s;
  const Image image = read_image(format::with_header(contents, 1), "");
  ASSERT_EQ(image.entries.size(), 1U);
  EXPECT_EQ(first(image.entries[0].value), Value::small(3));
  EXPECT_EQ(rest(image.entries[0].value), Value(intern("L")));
  install_image(image);
  EXPECT_EQ(refusal(write_image()), "");  // Though nothing in it leads to FALSE.
  for (std::size_t size = 0; size < contents.size(); ++size) {
    EXPECT_NE(refusal(format::with_header(contents.substr(0, size), 1)), "") << size;
  }
}

TEST_F(Nucleus, TheSecondFormatIsReadAndChecked) {
  using namespace std::string_literals;
  // The same.
  const std::string contents = "\12\0\1\1\1"s + "\0\1L"s + "\14" + "\1\0\0\0\0\0"s + "\1\0\1"s +
                               "\0"s + "\1\0\2"s + "\0\0\0"s;
  const Image image = read_image(format::with_header(contents, 2), "");
  ASSERT_EQ(image.entries.size(), 1U);
  EXPECT_EQ(first(image.entries[0].value), Value::small(3));
  EXPECT_EQ(rest(image.entries[0].value), Value(intern("L")));
  for (std::size_t size = 0; size < contents.size(); ++size) {
    EXPECT_NE(refusal(format::with_header(contents.substr(0, size), 2)), "") << size;
  }
}

TEST_F(Nucleus, CondensingSharesCodeAndLeavesDataAlone) {
  run("FUNCTION F (X), LIST (X + 1, '(A B)) ENDFUN$ FUNCTION G (X), ADJOIN (X + 1, '(A B)) ENDFUN$"
      "V: '(A B)$ W: '(A B)$ F (1)$");
  const std::size_t before = count_nodes();
  condense_all();
  EXPECT_LT(count_nodes(), before);
  EXPECT_EQ(run("EQ (SECOND (THIRD (GETD (F))), SECOND (THIRD (GETD (G))));"
                "EQ (V, W); REPLACEF (SECOND (F (1)), Z)$ F (1)& G (1)&"),
            "TRUE\nFALSE\n(2 (Z B))\n(2 A B)");
}

TEST_F(Nucleus, CondenseIsAVariableAndAFunction) {
  EXPECT_EQ(
      run("CONDENSE: TRUE$ FUNCTION F (X), P (X*X) ENDFUN$ FUNCTION G (X), Q (X*X) ENDFUN$"
          "EQ (REST (THIRD (GETD (F))), REST (THIRD (GETD (G))));"
          "M: '((A B))$ L: '(C (A B) (A B))$ CONDENSE (L, M); EQ (SECOND (L), FIRST (M)); L&"),
      "TRUE\nFALSE\nTRUE\n(C (A B) (A B))");
}

}  // namespace
}  // namespace musimp
