// Building the bare language from the source in `bootstrap`.
#pragma once

#include <functional>

namespace musimp {

/// Replaces the system. `rank_names` may put names in order before any has been read.
void read_bootstrap(const std::function<void()>& rank_names);

}  // namespace musimp
