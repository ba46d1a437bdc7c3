// `tvsim debug`: speaks the Debug Adapter Protocol on standard input and output.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace tvsim::run {
class Control;
}

namespace tvsim::debug {

/// Does what `tvsim run` does with these arguments, under an attendant, and returns its exit
/// status.
using Runner = std::function<int(const std::vector<std::string>& arguments,
                                 const std::function<void(run::Control&)>& attendant)>;

/// Returns when the editor has gone, and any run's files are finished. Each run has a process of
/// its own, in which `runner` is called. Throws an InputError for input that is not the protocol.
void serve_editor(const Runner& runner);

}  // namespace tvsim::debug
