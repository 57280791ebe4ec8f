// Standard input when it is no terminal, decoded and given out a line at a time.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace musimp {

class Pipe {
 public:
  std::optional<std::string> line();

 private:
  void fill();

  std::string text_;
  std::size_t given_ = 0;
  bool ended_ = false;
};

}  // namespace musimp
