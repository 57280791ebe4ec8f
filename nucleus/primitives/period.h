// `--1979` and `--1980`: where the systems of those years differ from today's default.
#pragma once

namespace musimp {

/// Sets the mode for the system that has just been installed: that of the command line, or 1980
/// if the image remembers it. An image meets `--1980` by reading bootstrap/1980.mus.
void follow_period();

}  // namespace musimp
