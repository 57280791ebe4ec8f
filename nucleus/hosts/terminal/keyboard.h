// The characters that come from the terminal while a line is edited.
//
// libedit's own reader loses a signal that comes between two reads. This one waits for keys and
// signals together, and hands Ctrl-C and Ctrl-Z on as the keys that they were.
#pragma once

#include <csignal>
#include <string>
#include <string_view>

namespace musimp {

constexpr wchar_t kControlC = 3;
constexpr wchar_t kControlD = 4;
constexpr wchar_t kControlZ = 26;
/// Not a key: the window has another size.
constexpr wchar_t kResized = -1;
/// Not a key: the terminal is gone.
constexpr wchar_t kHungUp = -2;

/// Holds the signals of the keyboard for as long as it exists.
class Keyboard {
 public:
  Keyboard();
  ~Keyboard();
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;

  wchar_t next();
  /// Whether more has come already, as it has in text that is pasted.
  static bool has_more();
  /// Stops the program as Ctrl-Z does, until the shell resumes it.
  void suspend();

 private:
  int next_byte();

  sigset_t outer_mask_{};
  struct sigaction outer_stop_ {};
  struct sigaction outer_resize_ {};
};

std::string to_utf8(std::wstring_view text);
/// Bytes that are not UTF-8 are left out.
std::wstring from_utf8(std::string_view text);

}  // namespace musimp
