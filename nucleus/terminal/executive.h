// The executive: starts a system, runs its DRIVER, and recovers from what stops it.
#pragma once

#include <string>
#include <vector>

#include "images/image.h"
#include "memory/value.h"

namespace musimp {

/// Makes the evaluator ready. Once in a process, within `run_in_heap`.
void start_nucleus();
/// Builds the bare language from the source in `bootstrap`.
void bootstrap();
/// Replaces the system with a shipped image or a file's.
void load_system(const std::string& name);
/// What ARGV is, in this and every later image.
void set_script_arguments(std::vector<std::string> arguments);

/// Runs all the input, and gives the exit status. Ctrl-C in batch ends the process.
int execute();
/// The same, but the error or the Ctrl-C that ends a batch run is thrown.
int drive_all();

/// Calls `driver` again after each error of a dialogue. Ends only by an exception.
[[noreturn]] void drive(const Name* driver, bool outermost);
/// Abandons all calls, and goes on reading with the image as the system.
[[noreturn]] void restart_with(Image image);
/// EVAL, for a driver: under the stopwatch, and heeding DEBUG.
Value evaluate_statement(Value form);

}  // namespace musimp
