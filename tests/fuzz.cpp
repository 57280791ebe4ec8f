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
#include "small_image.h"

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

/// What the system saves after `load`; empty if that traps.
std::string saved_after(const std::function<void()>& load) {
  forget_system();
  try {
    load();
  } catch (const Trap&) {
    return "";
  }
  return write_image();
}

/// Decoding at first use must agree with decoding at once, and what is saved must open.
void load_image(const std::string& image) {
  const std::string again = saved_after([&] { install_image(read_image(image, "fuzz")); });
  if (again != saved_after([&] { open_image(image, "fuzz"); })) std::abort();
  if (!again.empty() && again != saved_after([&] { open_image(again, "again"); })) std::abort();
}

/// The checksum is made right, so that the checks behind it are reached. The bytes are also taken
/// as changes to a sound image, since chance would hardly make one.
void load_bytes(std::string_view bytes) {
  static const std::string kSound = small_image().substr(format::kHeaderSize);
  load_image(std::string(bytes));
  for (std::uint64_t version = 1; version <= format::kVersion; ++version) {
    load_image(format::with_header(bytes, version));
  }
  std::string changed = kSound;
  for (std::size_t at = 0; at + 2 < bytes.size(); at += 3) {
    changed[format::word_at(bytes.substr(at, 2), 0) % changed.size()] = bytes[at + 2];
  }
  load_image(format::with_header(changed));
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
