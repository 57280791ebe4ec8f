// What Tab offers: names, or within a string the files of a folder.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace musimp {

struct Completion {
  std::string begun;                 ///< The end of the text, which a choice would replace.
  std::vector<std::string> choices;  ///< Sorted.
  std::string common;                ///< What all the choices begin with.
};

/// The words in columns, each line ending in a newline.
std::string in_columns(const std::vector<std::string>& words, std::size_t width);

}  // namespace musimp
