#include "hosts/terminal/stopwatch.h"

#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <string_view>

#include "hosts/terminal/editor.h"

namespace musimp {
namespace {

bool coloured = false;
volatile std::sig_atomic_t seconds = 0;
volatile std::sig_atomic_t hiders = 0;
volatile std::sig_atomic_t drawn = 0;

void draw(std::string_view text) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, text.data(), text.size());
}

void tick(int /*signal*/) {
  if (hiders != 0) return;
  const int saved_errno = errno;
  seconds = seconds + 1;
  if (tcgetpgrp(STDERR_FILENO) == getpgrp()) {
    std::array<char, 16> digits{};
    const char* end = std::to_chars(digits.begin(), digits.end(), seconds).ptr;
    drawn = 1;
    // Save the cursor and stop wrapping, so that the text cannot scroll the screen.
    draw("\0337\033[?7l");
    if (coloured) draw("\033[2m");
    draw("[");
    draw({digits.data(), end});
    draw(" s; Ctrl-C stops]");
    if (coloured) draw("\033[0m");
    draw("\033[?7h\0338");
  }
  errno = saved_errno;
}

void tick_every(int period) {
  const itimerval timer{{period, 0}, {period, 0}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void erase() {
  if (drawn != 0) draw("\033[K");
  drawn = 0;
}

}  // namespace

Stopwatch::Stopwatch() {
  coloured = takes_colour(stderr);
  seconds = 0;
  struct sigaction action {};
  action.sa_handler = tick;
  action.sa_flags = SA_RESTART;
  sigfillset(&action.sa_mask);  // Ctrl-C may jump, and must not jump out of this handler.
  sigaction(SIGALRM, &action, nullptr);
  tick_every(1);
}

Stopwatch::~Stopwatch() {
  tick_every(0);
  erase();
}

Stopwatch::Hidden::Hidden() {
  hiders = hiders + 1;
  erase();
}

Stopwatch::Hidden::~Hidden() { hiders = hiders - 1; }

}  // namespace musimp
