#include "platforms/loader/contact_actions.h"

namespace tvsim {

std::vector<Action> contact_actions(const std::string& press_help, const std::string& usual_hold,
                                    const std::vector<Parameter>& which, ContactFinder find) {
  std::vector<Parameter> timed = which;
  timed.push_back({"hold", Parameter::Type::duration, usual_hold, "How long it is down"});
  return {
      {"press", press_help, timed,
       [find](Part& part, const Arguments& arguments) {
         return [&contact = find(part, arguments), hold = arguments.duration("hold")] {
           contact.press(hold);
         };
       }},
      {"hold", "Holds it down until its release", which,
       [find](Part& part, const Arguments& arguments) {
         return [&contact = find(part, arguments)] { contact.hold(); };
       }},
      {"release", "Lets it go after a hold", which, [find](Part& part, const Arguments& arguments) {
         return [&contact = find(part, arguments)] { contact.release(); };
       }}};
}

Panel one_button_panel(const Part& /*part*/) { return {.keys = {""}}; }

}  // namespace tvsim
