// Turns the bytes of a source file, as disks of any age hold them, into UTF-8 with plain line ends.
#pragma once

#include <string>
#include <string_view>

namespace musimp {

/// Takes UTF-8, UTF-16, Windows-1252 or Latin-1, and WordStar's high bits. Stops at a Ctrl-Z.
std::string decode_source(std::string_view bytes);

/// The same for data, which WordStar did not write. A Ctrl-Z counts only at the end.
std::string decode_data(std::string_view bytes);

bool looks_like_utf16(std::string_view bytes);

/// What a character pasted from a page means outside strings: `-` for a minus sign, a space for
/// any blank. Others stand for themselves.
char32_t plain_character(char32_t c);

}  // namespace musimp
