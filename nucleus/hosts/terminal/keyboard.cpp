#include "hosts/terminal/keyboard.h"

#include <poll.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <bit>
#include <cerrno>
#include <cstdio>

#include "hosts/terminal/stopwatch.h"
#include "hosts/terminal/terminal.h"
#include "memory/notation.h"
#include "memory/trap.h"

namespace musimp {
namespace {

volatile std::sig_atomic_t stop_requested = 0;
volatile std::sig_atomic_t resized = 0;

void note_signal(int signal) { (signal == SIGTSTP ? stop_requested : resized) = 1; }

void note(int signal, struct sigaction* outer) {
  struct sigaction action {};
  action.sa_handler = note_signal;
  sigaction(signal, &action, outer);
}

bool take(volatile std::sig_atomic_t& flag) {
  if (flag == 0) return false;
  flag = 0;
  return true;
}

bool take_interrupt() {
  try {
    poll_interrupt();
    return false;
  } catch (const Interrupt&) {
    return true;
  }
}

/// Gathers the bytes of one character of UTF-8.
class Decoder {
 public:
  /// Whether this byte ends a character.
  bool add(unsigned char byte) {
    const int ones = std::countl_one(byte);
    if (ones == 1) {
      if (missing_ == 0) return false;
      character_ = character_ << 6 | (byte & 0x3F);
      return --missing_ == 0;
    }
    missing_ = ones >= 2 && ones <= 4 ? ones - 1 : 0;
    character_ = byte & (0x7F >> ones);
    return ones == 0;
  }
  [[nodiscard]] wchar_t character() const { return character_; }

 private:
  wchar_t character_ = 0;
  int missing_ = 0;
};

}  // namespace

Keyboard::Keyboard() {
  sigset_t held;
  sigemptyset(&held);
  for (const int signal : {SIGINT, SIGTSTP, SIGWINCH}) sigaddset(&held, signal);
  sigprocmask(SIG_BLOCK, &held, &outer_mask_);
  note(SIGTSTP, &outer_stop_);
  note(SIGWINCH, &outer_resize_);
}

Keyboard::~Keyboard() {
  sigaction(SIGTSTP, &outer_stop_, nullptr);
  sigaction(SIGWINCH, &outer_resize_, nullptr);
  sigprocmask(SIG_SETMASK, &outer_mask_, nullptr);
}

/// One at a time, so that what is typed ahead stays for whoever reads next.
int Keyboard::next_byte() {
  while (true) {
    if (take_interrupt()) return kControlC;
    if (take(stop_requested)) return kControlZ;
    if (take(resized)) return kResized;
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    if (pselect(STDIN_FILENO + 1, &input, nullptr, nullptr, nullptr, &outer_mask_) < 0) {
      if (errno == EINTR) continue;
      return kHungUp;
    }
    unsigned char byte = 0;
    if (read(STDIN_FILENO, &byte, 1) != 1) return kHungUp;
    // A Ctrl-D that was typed ahead, while the terminal was gathering lines, is stored as NUL.
    return byte == 0 ? kControlD : byte;
  }
}

wchar_t Keyboard::next() {
  Decoder decoder;
  while (true) {
    const int byte = next_byte();
    if (byte < 0) return byte;
    if (decoder.add(static_cast<unsigned char>(byte))) return decoder.character();
  }
}

bool Keyboard::has_more() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

void Keyboard::suspend() {
  sigset_t held;
  sigaction(SIGTSTP, &outer_stop_, nullptr);
  sigprocmask(SIG_SETMASK, &outer_mask_, &held);
  std::raise(SIGTSTP);
  sigprocmask(SIG_SETMASK, &held, nullptr);
  note(SIGTSTP, nullptr);
}

/// Ctrl-C and Ctrl-Z are keys like any other.
std::optional<int> Terminal::read_key() {
  const Stopwatch::Hidden hidden;
  std::fflush(nullptr);
  termios saved{};
  if (tcgetattr(STDIN_FILENO, &saved) != 0) return std::nullopt;
  termios keys = saved;
  keys.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
  keys.c_cc[VMIN] = 1;
  keys.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &keys);
  const wchar_t key = Keyboard().next();
  tcsetattr(STDIN_FILENO, TCSANOW, &saved);
  if (key == kResized) return read_key();
  return key == kHungUp ? std::nullopt : std::optional<int>(key);
}

std::string to_utf8(std::wstring_view text) {
  std::string bytes;
  for (const wchar_t code : text) append_character(bytes, code);
  return bytes;
}

std::wstring from_utf8(std::string_view text) {
  std::wstring characters;
  Decoder decoder;
  for (const char byte : text) {
    if (decoder.add(static_cast<unsigned char>(byte))) characters += decoder.character();
  }
  return characters;
}

}  // namespace musimp
