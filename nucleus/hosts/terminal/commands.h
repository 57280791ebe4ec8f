// What the keys do, beyond libedit's own commands.
#pragma once

#include <histedit.h>

#include <string>

#include "hosts/terminal/keyboard.h"

namespace musimp {

/// What the commands, which libedit calls as plain functions, know of the text being edited.
struct Editing {
  Keyboard keyboard;
  std::wstring prompt;
  bool is_reply = false;
  bool dropped = false;  ///< By Ctrl-C.
};
extern Editing* editing;

void bind_keys(EditLine* editor);

/// Asks the terminal to bracket pasted text, or to stop.
void mark_pastes(bool wanted);

}  // namespace musimp
