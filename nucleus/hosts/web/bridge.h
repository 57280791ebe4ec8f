// The way to JavaScript, whose side is bridge.js. All that passes is lists of byte strings.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace musimp {

using Fields = std::vector<std::string>;

/// The request that is being served, and its reply.
Fields take_fields();
void give_fields(const Fields& fields);

/// Tells system.js of an event, and gives its answer.
Fields ask_page(const Fields& event);

/// Whether the browser's stack has room for a good many more calls.
bool browser_has_stack();
/// Whether it has JavaScript Promise Integration, by which a call gets a stack of its own.
bool browser_makes_stacks();
/// `work` must not be left by an exception or a jump.
void call_on_new_stack(const std::function<void()>& work);

}  // namespace musimp
