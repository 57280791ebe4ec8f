// The kernel for Jupyter, as the program sees it.
//
// This folder is a module that the program loads only for --kernel and --install-kernel, so that
// no other run needs libzmq. It speaks version 5.3 of Jupyter's messaging protocol.
#pragma once

#include <cstddef>
#include <memory>

#include "hosts/native.h"
#include "session/session.h"

namespace musimp {

class JupyterKernel {
 public:
  virtual ~JupyterKernel() = default;
  /// For `Session::open`.
  virtual Host& world() = 0;
  /// Answers requests, within `Session::open`, until it is shut down or its parent is gone.
  virtual Ending serve() = 0;
};

struct JupyterModule {
  /// Listens where the connection file says, and takes over SIGINT.
  std::unique_ptr<JupyterKernel> (*connect)(const Path& connection_file, bool is_textbook);
  /// Registers both kernels for the user. `memory` is their limit, or 0.
  void (*install)(std::size_t memory);
};

/// The module's one symbol.
extern "C" const JupyterModule musimp_jupyter;

}  // namespace musimp
