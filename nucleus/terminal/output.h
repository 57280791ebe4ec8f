// Where characters go: the console, the file opened by WRS, or a capture.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "memory/trap.h"
#include "reading/files.h"

namespace musimp {

struct LineLength {
  int columns = 72;
  bool chosen = false;  ///< Batch breaks lines only if the user has set the length.
};
extern LineLength line_length;

/// To the present output, as it is.
void write_text(std::string_view text);
/// The same, on a new line if it would pass the line length. Only `--1979` breaks it in two.
void write_atom(std::string_view text);
/// The line length, or the window's if the user has chosen none.
std::size_t output_width();
std::size_t output_column();
/// Grows with every write.
std::size_t output_count();
bool output_is_terminal();

void write_console(std::string_view text);
void end_console_line();
/// The unfinished last line of the console, which the editor shows as its prompt in place of it.
std::string take_prompt();
void flush_output();

void open_output_file(const Path& path);
void close_output_file();
/// What `work` writes, which goes nowhere else.
std::string capture_output(const std::function<void()>& work, bool breaks_lines = false);

/// Shows an error or a warning: in the transcript of a dialogue, else on standard error.
void report(const Trap& trap);

}  // namespace musimp
