// Putting an image in a file.
#pragma once

#include <string_view>

#include "reading/files.h"

namespace musimp {

/// `replace_file`, but it traps if the file holds something other than an image, whole or damaged.
void replace_image(const Path& path, std::string_view image);

}  // namespace musimp
