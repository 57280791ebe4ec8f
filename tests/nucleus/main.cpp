#include <gtest/gtest.h>

#include "../harness.h"

int main(int count, char** arguments) {
  constexpr std::size_t kMemory = std::size_t{80} << 20;
  testing::InitGoogleTest(&count, arguments);
  return musimp::run_tests(kMemory, [] { return RUN_ALL_TESTS(); });
}
