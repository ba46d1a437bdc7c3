// Without a plug-in, the command's boards hold no user's code, so their models may leave the
// kernel's clock behind.
#include "models/core/timeline.h"

namespace tvsim::cli {
namespace {

[[gnu::constructor]] void close_simulation() { Timeline::close(); }

}  // namespace
}  // namespace tvsim::cli
