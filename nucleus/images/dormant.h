// Starting from an image without decoding it.
//
// A run uses a small part of the library. So the first image of a process is only copied and
// checked, which goes at the speed of memory, and its objects lie dormant until they are wanted.
// The copy is why nothing that happens to the file can harm the session. The check is of every
// reference, so that waking has no way to fail but the exhaustion of memory.
//
// There are two doors: looking up the text of a public name, and `definition_of`. Whatever comes
// through one is whole. A node has its parts; a name has its twins, its value and its properties,
// and so on through all that those lead to. Only definitions stay behind, and that is enough, for
// it is through them that one part of the library leads to the rest. So FIRST, REST, variables and
// calls of compiled code test nothing, and no dormant value is ever seen outside its cell.
//
// Waking is Cheney's copying collection, done piecemeal. A node is given the next free place in the
// lasting room, and its bytes in the copy are overwritten with that place, so each is made once:
// sharing, cycles and changes in place are just as if all had been decoded at the start. The nodes
// and names that have a place but no contents yet are a queue, so no depth needs a stack, and if
// memory runs out the next waking finishes the work before it gives anything out.
//
// What walks the whole system, as SAVE does, wakes it all through the same doors. Later images, and
// those of older formats, are decoded at once by `read_image`.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "memory/heap.h"

namespace musimp {

/// Replaces the system, as `install_image` of `read_image` does.
void open_image(std::string_view bytes, const std::string& name);

/// Those of `all_names` whose text passes the test. It wakes no others.
Vector<Name*> names_where(const std::function<bool(std::string_view)>& test);

// These two need a system that was opened by `open_image`, and left dormant by it.

/// The public names whose roles or cells are not the very ones that the image gave them. The values
/// of shared variables do not count.
Vector<Name*> reassigned_names();
/// A copy of a public name, with the cells that the image gave it.
Name name_as_loaded(const Name* name);

}  // namespace musimp
