// Images that are decoded as they are used.
#include "images/dormant.h"

#include <algorithm>
#include <random>

#include "../small_image.h"
#include "fixture.h"
#include "images/format.h"

namespace musimp {
namespace {

class Dormant : public Nucleus {
 protected:
  void TearDown() override { forget_system(); }

  /// Saves the system, and starts from that. The bytes that were given are wiped.
  static std::string restart() {
    std::string image = write_image();
    std::string lent = image;
    forget_system();
    open_image(lent, "");
    std::ranges::fill(lent, '\0');
    return image;
  }

  static bool is_dormant(const char* name) { return intern(name)->held_definition.is_dormant(); }

  /// What the system saves after `load`, or the message that refuses the image.
  static std::string outcome_of(const std::function<void()>& load) {
    forget_system();
    try {
      load();
    } catch (const Trap& trap) {
      return trap.what();
    }
    return write_image();
  }
};

TEST_F(Dormant, ADefinitionWakesAtItsFirstUse) {
  run("FUNCTION F (X), WHEN X, G () EXIT, 1 ENDFUN$ FUNCTION G (), 2 ENDFUN$"
      "SUBROUTINE S (X), X ENDSUB$ FUNCTION H (), S (1 + 1) ENDFUN$");
  restart();
  EXPECT_TRUE(is_defined(intern("F")) && is_dormant("F"));
  EXPECT_EQ(run("F (FALSE);"), "1");
  EXPECT_TRUE(!is_dormant("F") && is_dormant("G"));
  EXPECT_EQ(run("F (TRUE); H ()&"), "2\n(+ 1 1)");
  EXPECT_FALSE(is_dormant("G"));
}

TEST_F(Dormant, SharedNodesAreOneWhicheverWakesFirst) {
  run("FUNCTION F (X), LIST (X + 1) ENDFUN$ FUNCTION G (X), ADJOIN (X + 1) ENDFUN$ CONDENSE ()$"
      "MOVD (F, H)$ PART: SECOND (THIRD (GETD (F)))$");
  restart();
  EXPECT_EQ(run("REPLACEF (RREST (PART), 1000000000000000000000000000000)$ RECLAIM ()$"), "");
  EXPECT_TRUE(is_dormant("F") && is_dormant("G"));
  EXPECT_EQ(run("G (1)& EQ (GETD (F), GETD (H)); EQ (PART, SECOND (THIRD (GETD (H))));"),
            "(1000000000000000000000000000001)\nTRUE\nTRUE");
}

TEST_F(Dormant, WhatHasWokenDoesNotChangeWhatIsSaved) {
  run("FUNCTION F (X), NEWNAME (X) ENDFUN$ V: F (ZULU)$ PUT (V, A, LIST (V, "
      "1180591620717411303424))$");
  const std::string order = run("OBLIST ()&");
  const std::string image = restart();
  EXPECT_EQ(definition_of(intern("F")), definition_of(intern("F")));
  EXPECT_EQ(find_name("NO SUCH NAME IS THERE"), nullptr);
  EXPECT_EQ(write_image(), image);
  restart();
  EXPECT_EQ(run("OBLIST ()&"), order);
  restart();
  EXPECT_EQ(run("ORDERP (ZULU, NEWCOMER); EQ (FIRST (GET (V, A)), V); EQ (V, ZULU);"),
            "TRUE\nTRUE\nFALSE");
}

TEST_F(Dormant, ASlipOrAPlainProgramLeavesOtherNamesDormant) {
  run("FUNCTION TWICE1 (X), X + X ENDFUN$ FAR1: 1$");
  // Names that this process has never had.
  std::string contents = write_image().substr(format::kHeaderSize);
  for (const std::string word : {"TWICE1", "FAR1"})
    ++contents[contents.rfind(word) + word.size() - 1];
  forget_system();
  open_image(format::with_header(contents), "");
  EXPECT_NE(run_statements("FUNCTION F (X), X ENDFUN$ TWIEC2 (F (1));").warnings.find("TWICE2?"),
            std::string::npos);
  EXPECT_EQ(std::ranges::count(entered_names(), "FAR2", &Name::text), 0);
  EXPECT_EQ(run("TWICE2 (FAR2);"), "2");
}

TEST_F(Dormant, DepthNeedsNoStack) {
  Value deep = kFalse;
  for (int count = 0; count < 200'000; ++count) {
    Name* name = fresh_name(intern("N"));
    name->value = adjoin(deep, kFalse);
    deep = Value(name);
  }
  intern("DEEP")->value = deep;
  const std::string image = restart();
  EXPECT_TRUE(has_dormant_names());
  EXPECT_TRUE(write_image() == image);
}

TEST_F(Dormant, CraftedImagesFareAsIfDecodedAtOnce) {
  const std::string contents = small_image().substr(format::kHeaderSize);
  std::mt19937 random(11);
  int taken = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    std::string changed = contents;
    for (int count = trial % 2; count >= 0; --count) {
      changed[random() % changed.size()] =
          static_cast<char>(random() % (trial % 5 == 0 ? 256 : 32));
    }
    const std::string bytes = format::with_header(changed);
    const std::string lazily = outcome_of([&] { open_image(bytes, "X"); });
    ASSERT_EQ(lazily, outcome_of([&] { install_image(read_image(bytes, "X")); })) << trial;
    taken += lazily.starts_with(format::kMagic) ? 1 : 0;
  }
  EXPECT_GT(taken, 400);
  EXPECT_LT(taken, 3000);
}

}  // namespace
}  // namespace musimp
