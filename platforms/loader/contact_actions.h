// What the parts that are worked through a Contact have in common.
#pragma once

#include <tvsim/board/contact.h>
#include <tvsim/loader/part_type.h>

#include <string>
#include <vector>

namespace tvsim {

using ContactFinder = Contact& (*)(Part&, const Arguments&);

/// `press`, `hold` and `release`. The parameters in `which` tell a part's contacts apart.
std::vector<Action> contact_actions(const std::string& press_help, const std::string& usual_hold,
                                    const std::vector<Parameter>& which, ContactFinder find);

Panel one_button_panel(const Part& part);

}  // namespace tvsim
