#include "hosts/terminal/pipe.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "memory/heap.h"
#include "reading/decoding.h"

namespace musimp {

std::optional<std::string> Pipe::line() {
  if (given_ >= text_.size() && !ended_) fill();
  if (given_ >= text_.size()) return std::nullopt;
  const std::size_t end = std::min(text_.find('\n', given_), text_.size());
  const std::size_t start = std::exchange(given_, end + 1);
  return text_.substr(start, end - start);
}

/// Takes all that has come, but waits only for the end of a line: the writer may be waiting too.
void Pipe::fill() {
  std::string bytes;
  std::array<char, 65536> block{};
  ssize_t count = 0;
  do {
    count = read(STDIN_FILENO, block.data(), block.size());
    poll_interrupt();
    ended_ = count == 0 || (count < 0 && errno != EINTR);
    if (count > 0) bytes.append(block.data(), count);
    if (bytes.size() > memory_limit()) fail_exhausted("VECTOR");
  } while (!ended_ && (!bytes.ends_with('\n') || count == static_cast<ssize_t>(block.size()) ||
                       looks_like_utf16(bytes)));
  ended_ = ended_ || bytes.find('\x1A') != std::string::npos;
  text_ = decode_source(bytes);
  given_ = 0;
}

}  // namespace musimp
