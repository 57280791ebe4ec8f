// The libFuzzer target for the reader, or with FUZZ_LOADER in the environment, the image loader.
#include <cstdint>

#include "evaluation/bindings.h"
#include "harness.h"
#include "images/format.h"
#include "images/image.h"
#include "memory/lists.h"
#include "memory/mode.h"
#include "memory/notation.h"
#include "printing/output.h"
#include "reading/list_reader.h"
#include "reading/parser.h"
#include "reading/scanner.h"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerRunDriver(int*, char***, int (*)(const std::uint8_t*, std::size_t));

namespace musimp {
namespace {

template <typename Work>
void survive(Work work) {
  try {
    const Scope scope;
    capture_output(work);
  } catch (const Trap&) {
    return;
  } catch (const Exit&) {
    return;
  }
}

/// Statements are parsed and printed but not evaluated: one may loop, or write a file.
void read_text(std::string_view bytes) {
  const auto start = [&] {
    close_input_files();
    queue_input({{"fuzz", std::string(bytes)}});
  };
  start();
  survive([] {
    while (await_statement()) {
      begin_statement();
      write_list(parse(scan(), Value::small(0)), Quoting::kInList, write_text);
    }
  });
  start();
  survive([] {
    while (await_statement()) write_list(read(), Quoting::kInList, write_text);
  });
}

/// The checksum is made right, so that the checks behind it are reached.
void load_bytes(std::string_view bytes) {
  survive([&] { read_image(bytes, "fuzz"); });
  for (std::uint64_t version = 1; version <= format::kVersion; ++version) {
    survive([&] {
      install_image(read_image(format::with_header(bytes, version), "fuzz"));
      const std::string again = write_image();
      try {
        read_image(again, "again");
      } catch (const Trap&) {
        std::abort();
      }
    });
  }
}

template <void (*Target)(std::string_view)>
int try_input(const std::uint8_t* data, std::size_t size) {
  Target({reinterpret_cast<const char*>(data), size});
  return 0;
}

}  // namespace
}  // namespace musimp

int main(int count, char** arguments) {
  using namespace musimp;
  return run_tests(0, [&] {
    const bool loader = std::getenv("FUZZ_LOADER") != nullptr;
    if (!loader) Session::load("MUMATH");
    return LLVMFuzzerRunDriver(&count, &arguments,
                               loader ? try_input<load_bytes> : try_input<read_text>);
  });
}
