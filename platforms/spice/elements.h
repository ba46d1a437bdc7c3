// What can be told of a netlist's elements without solving it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "platforms/spice/cards.h"

namespace tvsim::spice {

/// Throws an InputError for an element that ngspice would misread without a word, or hang on.
void check_elements(std::span<const Card> cards, Dialect dialect);

/// Its own and those whose voltage it reads. Where an element's nodes vary in number, every word
/// that could be one is taken.
std::vector<std::string> nodes_of(const Card& element);

/// Whether the circuit does nothing at times of its own, as a pulse source or a delay line does.
bool only_follows_inputs(std::span<const Card> cards);

}  // namespace tvsim::spice
