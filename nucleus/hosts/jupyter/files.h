// The files through which Jupyter and a kernel find each other.
#pragma once

#include <cstddef>
#include <string>

#include "memory/host.h"

namespace musimp::jupyter {

/// The key of the signatures, and the endpoint of each socket.
struct Connection {
  std::string key;
  std::string shell;
  std::string control;
  std::string input;
  std::string output;
  std::string heartbeat;
};

/// Throws `std::runtime_error` with the file's name and its fault. Nothing has a default that
/// would make the kernel listen elsewhere or take unsigned messages.
Connection read_connection(const Path& file);

/// Writes a kernel.json for each notation into the user's folder. Those in `kernels/`, which an
/// installation holds, differ only in that they find the program relative to themselves.
void install_kernels(std::size_t memory);

}  // namespace musimp::jupyter
