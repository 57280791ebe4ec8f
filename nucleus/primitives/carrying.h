// What packages/tools/CARRY.MUS needs of the nucleus to take work from another image.
#pragma once

#include "images/image.h"
#include "memory/value.h"

namespace musimp {

/// The list (radix columns entry ...), where columns is FALSE unless they were chosen. An entry is
/// (name value properties definition roles), and they come in the image's order of names. A
/// primitive is given as a fresh name that has it. The image's fresh names get their cells.
Value image_as_list(Image image);

}  // namespace musimp
