// Where characters go: the console, the file opened by WRS, or a capture.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "memory/host.h"

namespace musimp {

/// To the present output, as it is.
void write_text(std::string_view text);
/// The same, on a new line if it would pass the line length. Only `--1979` breaks it in two.
void write_atom(std::string_view text);
/// The line length, or the window's if the user has chosen none.
std::size_t output_width();
std::size_t output_column();
/// Grows with every write.
std::size_t output_count();
/// Whether the present output is the host's console.
bool output_is_console();

void write_console(std::string_view text);
void end_console_line();
/// The unfinished last line of a screen. What comes next counts as beginning a line.
std::string take_prompt();
/// The same, as far as it has not gone out yet, and then it never does.
std::string withdraw_prompt();
void flush_output();

void open_output_file(const Path& path);
void close_output_file();
/// What `work` writes, which goes nowhere else.
std::string capture_output(const std::function<void()>& work);

/// With its lines broken between words, if there is a screen that they would not fit.
std::string fitted_to_screen(std::string_view message);
/// The same for a trap, whose excerpt stays whole above its caret.
std::string text_for_screen(const Trap& trap);
/// Shows an error or a warning: in the transcript of a dialogue, else through the host.
void report(const Trap& trap, Severity severity = Severity::kWarning);

}  // namespace musimp
