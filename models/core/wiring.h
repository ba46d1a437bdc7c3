// What the nets let one part do to another. Internal to the core.
#pragma once

#include <optional>
#include <set>

namespace tvsim {

class Part;

/// The parts that a change on `from`'s pins can reach at once, also by way of other parts. There is
/// no answer if it reaches something that may lead anywhere, such as a switch.
std::optional<std::set<const Part*>> parts_reached_from(const Part& from);

}  // namespace tvsim
