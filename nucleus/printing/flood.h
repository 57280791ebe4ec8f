// What one cell may send to a browser, which a flood would freeze and a notebook would keep.
//
// Outside a cell nothing is counted.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace musimp {

/// At the start of a cell, and whenever a person has typed a line.
void renew_allowance();

/// Gives the host as much of the text as is allowed, and a warning where it is cut.
void write_within_allowance(std::string_view text);
/// Counts a warning, and tells whether it may be shown.
bool allows_warning(std::size_t size);

/// Whether another rich result may be made. The rest are printed.
bool allows_result();
void count_result(std::size_t size);
/// The beginning and the end of a very long text, with a line that tells what is between.
std::string abridged(std::string text);

}  // namespace musimp
