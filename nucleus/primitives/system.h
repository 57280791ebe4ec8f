// Finding the image that a program names.
#pragma once

#include "images/image.h"

namespace musimp {

/// Reads and checks it. `function` is for the message if the arguments are no names.
Image read_image_named(const char* function, Value name, Value drive);

}  // namespace musimp
