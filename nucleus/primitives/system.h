// Finding the image that a program names.
#pragma once

#include "images/image.h"
#include "memory/host.h"

namespace musimp {

/// Makes the image that `find_image` gives the system, and gives its file.
Path find_and_open_image(const std::string& name);
/// Reads and checks the file that `find_image` gives.
Image find_and_read_image(const std::string& name);
/// The same. `function` is for the message if the arguments are no names.
Image read_image_named(const char* function, Value name, Value drive);

}  // namespace musimp
