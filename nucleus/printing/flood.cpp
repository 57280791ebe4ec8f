#include "printing/flood.h"

#include <algorithm>

#include "memory/host.h"
#include "memory/mode.h"
#include "memory/notation.h"

namespace musimp {
namespace {

constexpr std::size_t kMostText = 500'000;
/// A line costs a browser as much as so many characters do.
constexpr std::size_t kLineCost = 20;
constexpr std::size_t kWarningCost = 1000;
constexpr std::size_t kMostResults = 200;
constexpr std::size_t kMostInResults = 5'000'000;
constexpr std::size_t kLongestResult = 100'000;

struct Sent {
  std::size_t text = 0;
  std::size_t results = 0;
  std::size_t in_results = 0;
  bool is_cut = false;
};
Sent sent;

std::size_t start_of_character(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && (text[at] & 0xC0) == 0x80) --at;
  return at;
}

void cut() {
  sent.is_cut = true;
  host().report(Trap("*** The rest of what this cell prints is left out; it goes on computing"),
                Severity::kWarning);
}

}  // namespace

void renew_allowance() { sent = {}; }

void write_within_allowance(std::string_view text) {
  if (!mode.cell) return host().write(text);
  if (sent.is_cut) return;
  const std::size_t room = kMostText - std::min(sent.text, kMostText);
  sent.text += text.size() + kLineCost * std::ranges::count(text, '\n');
  if (text.size() <= room) return host().write(text);
  if (room > 0) host().write(std::string(text.substr(0, start_of_character(text, room))) + '\n');
  cut();
}

bool allows_warning(std::size_t size) {
  if (!mode.cell) return true;
  sent.text += size + kWarningCost;
  if (sent.text > kMostText && !sent.is_cut) cut();
  return !sent.is_cut;
}

bool allows_result() {
  return !mode.cell || (sent.results < kMostResults && sent.in_results < kMostInResults);
}

void count_result(std::size_t size) {
  ++sent.results;
  sent.in_results += size;
}

std::string abridged(std::string text) {
  constexpr std::size_t kKept = 2000;
  if (!mode.cell || text.size() <= kLongestResult) return text;
  const std::size_t from = start_of_character(text, kKept);
  const std::size_t size = start_of_character(text, text.size() - kKept) - from;
  const std::size_t count = count_characters(std::string_view(text).substr(from, size));
  return text.replace(from, size, "\n... " + std::to_string(count) + " characters left out ...\n");
}

}  // namespace musimp
