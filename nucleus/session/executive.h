// The executive: runs the system's DRIVER, and recovers from what stops it.
#pragma once

#include "images/image.h"
#include "memory/value.h"

namespace musimp {

/// Calls `driver` again after each error of a dialogue. Ends only by an exception.
[[noreturn]] void drive(const Name* driver, bool outermost);

/// Thrown by LOAD. The image waits apart, since the collector does not see exceptions.
struct Restart {};
Image take_pending_image();

/// Tells the host, for as long as it exists, whether a statement is computing.
class Busy {
 public:
  explicit Busy(bool now);
  ~Busy();
  Busy(const Busy&) = delete;
  Busy& operator=(const Busy&) = delete;

 private:
  bool before_;
};

}  // namespace musimp
