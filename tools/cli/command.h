// A subcommand of tvsim.
//
// Parsing, --help and error handling are shared: a command throws an InputError for bad input.
#pragma once

#include <tvsim/support/input_error.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tvsim::run {
class Control;
}

namespace tvsim::cli {

enum class ExitStatus : std::uint8_t {
  fine = 0,
  check_failed = 1,
  bad_input = 2,
  interrupted = 130
};

struct Option {
  std::string name;   ///< "vcd", or "output,o" with a short form
  std::string value;  ///< What --help calls its value, such as FILE. Empty for a flag.
  std::string help;
  bool repeatable = false;
};

/// What the user typed, by the options' long names.
struct CommandLine {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  bool has(std::string_view option) const { return options.contains(option); }
  std::optional<std::string> value(std::string_view option) const;
  /// Throws an InputError if the option was not given.
  std::string required(std::string_view option) const;
  std::vector<std::string> values(std::string_view option) const;
  /// The names in an option's values, which commas divide. Throws an InputError if it names
  /// nothing.
  std::vector<std::string> list(std::string_view option) const;
  /// Throws an InputError if `option` is given without the one that it needs.
  void require_with(std::string_view option, std::string_view needed) const;
  /// The values of an option of the form KEY=VALUE. Throws an InputError if one has no "=".
  std::vector<std::pair<std::string, std::string>> pairs(std::string_view option) const;

  /// Parses an option's value if it was given, and names the option in any InputError.
  template <class Parse>
  auto parsed(const std::string& option, Parse parse) const
      -> std::optional<decltype(parse(option))> {
    try {
      if (const std::optional<std::string> text = value(option)) return parse(*text);
      return std::nullopt;
    } catch (const InputError& error) {
      throw InputError("--" + option + ": " + error.what());
    }
  }
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> usage;  ///< Each form, after "tvsim NAME "
  std::size_t least_operands = 0;
  std::size_t most_operands = 0;
  std::vector<Option> options;
  /// Results go to std::cout or stdout, which are flushed and checked afterwards.
  std::function<ExitStatus(const CommandLine&)> run;
};

// Each is in a file of its name.
Command check_command();
Command compare_command();
Command debug_command();
Command disasm_command();
Command font_command();
Command info_command();
Command plot_command();
/// An attendant, such as the debugger, is handed the run before it starts.
Command run_command(std::function<void(run::Control&)> attendant = {});
Command verify_command();

/// Parses `arguments`, which follow the command's name, and runs it or prints its help.
ExitStatus run_with_arguments(const Command& command, const std::vector<std::string>& arguments);

}  // namespace tvsim::cli
