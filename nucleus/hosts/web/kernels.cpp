// The FLINT and Arb kernels are part of the one module, but an image must name them as the native
// program does. Static objects are made in the order of linking, and module.mk puts this file
// between the core and the kernels.
#include "evaluation/primitive.h"

namespace musimp {
namespace {

[[maybe_unused]] const bool kKernelsFollow = (loading_module = true);

}  // namespace
}  // namespace musimp
