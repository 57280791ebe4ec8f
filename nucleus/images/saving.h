// Putting an image in a file.
#pragma once

#include <string_view>

#include "memory/host.h"

namespace musimp {

/// Whether the file begins as an image does.
bool is_image(const Path& path);

/// `Host::replace_file`, but it traps if the file holds something other than an image, whole or
/// damaged.
void replace_image(const Path& path, std::string_view image);

}  // namespace musimp
