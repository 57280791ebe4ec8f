// Calls every primitive, the kernels too, with every kind of value.
#include <filesystem>

#include "evaluation/evaluator.h"
#include "fixture.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "printing/output.h"

namespace musimp {
namespace {

constexpr std::size_t kKinds = 14;

/// Made anew for each call, since the primitive may alter it.
Value sample(std::size_t kind) {
  const Value name(intern("SAMPLE"));
  const Value two = Value::small(2);
  const Value big = power(two, Value::small(70));
  Value circle = list({two, name});
  rest(circle).as_node()->rest = circle;
  const std::array<Value, kKinds> samples{
      kFalse,
      kTrue,
      name,
      Value(intern("")),
      Value::small(0),
      Value::small(3),
      Value::small(-1),
      big,
      negate(big),
      adjoin(name, two),
      list({list({two, two}), list({name})}),
      list({name_of("*"), two, list({name_of("^"), Value::small(0), Value::small(-1)})}),
      list({name_of("EXPR"), list({name}), name}),
      circle};
  return samples[kind];
}

void try_call(const Name* function, std::array<std::size_t, 3> kinds) {
  try {
    const Scope scope;
    const Temporarily quiet(mode.trying, 1);
    close_input_files();
    queue_input({{"-e", ""}});
    capture_output([&] { call(function, {sample(kinds[0]), sample(kinds[1]), sample(kinds[2])}); });
  } catch (const Trap&) {
    restore_reserve();
  } catch (const Exit&) {
    return;
  }
}

std::vector<std::string> primitive_names() {
  std::vector<std::string> names;
  for (const Name* name : all_names()) {
    if (name->twin != nullptr && name->twin->primitive != nullptr) names.emplace_back(name->text);
  }
  // These would run for ever, start an editor, leave the test, or write to its log.
  for (const char* name : {"LOOP", "EDITTEXT", "LOAD", "WARN", "BREAK"}) std::erase(names, name);
  return names;
}

class InScratchFolder : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    std::filesystem::current_path(folder_);
  }
  void TearDown() override {
    close_output_file();
    std::filesystem::current_path(home_);
    std::filesystem::remove_all(folder_);
  }

 private:
  Path home_ = std::filesystem::current_path();
  std::string folder_ = std::filesystem::temp_directory_path() / "musimp-test-XXXXXX";
};

TEST_F(InScratchFolder, NoValueCorruptsTheNucleus) {
  const Path image = host().shipped_folder() / "systems" / "MUMATH.SYS";
  Session::load(image);
  const std::vector<std::string> names = primitive_names();
  ASSERT_GT(names.size(), 150);
  for (const std::string& name : names) {
    const Name* function = library_name(name);
    const int arity = name == "SAVE" ? 1 : function->primitive->arity;
    // The operators hand a circular list to the library, which may walk it until Ctrl-C.
    const bool is_operator = name.size() == 1 && name != "=";
    const auto choices = [&](int position) {
      return arity >= 0 && position >= arity ? 1 : kKinds - (is_operator ? 1 : 0);
    };
    for (std::size_t a = 0; a < choices(0); ++a) {
      for (std::size_t b = 0; b < choices(1); ++b) {
        // Every pair of kinds meets in each pair of positions.
        try_call(function, {a, b, (a + b) % choices(2)});
      }
    }
    close_output_file();
    mode.lines = false;  // READBYLINES changes the notation, which outlasts a LOAD.
    reclaim();
    EXPECT_EQ(first(kFalse), kFalse) << name;
    EXPECT_EQ(rest(kFalse), kFalse) << name;
    EXPECT_EQ(run_statements("RADIX (2)$ RADIX (1010)$ EXPAND ((X + 1/2)^2);").output,
              "1/4 + X + X^2\n")
        << name;
    Session::load(image);
  }
}

}  // namespace
}  // namespace musimp
