#include "tools/inspect/cpu_logs.h"

#include <fmt/format.h>
#include <tvsim/core/processor.h>
#include <tvsim/m372xx/rom_correction.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>

#include "models/core/debug/debug_unit.h"
#include "tools/inspect/instruction.h"
#include "tools/inspect/log_writer.h"

namespace tvsim::inspect {
namespace {

const m372xx::RomCorrection* correction_of(const Chip& chip) {
  for (const sc_core::sc_object* block : chip.get_child_objects()) {
    if (const auto* found = dynamic_cast<const m372xx::RomCorrection*>(block)) return found;
  }
  return nullptr;
}

/// It keeps each address's text for as long as the bytes there stay the same.
class InstructionLog {
 public:
  InstructionLog(Chip& chip, const SymbolTable& symbols, OutputFile& file)
      : writer(chip, symbols, file), chip_(chip), symbols_(symbols) {}

  void write_line() {
    const auto pc = static_cast<std::uint16_t>(processor_.pc());
    const std::vector<Processor::RegisterValue> registers = processor_.registers();
    std::string& text = text_for(pc, registers);
    char* end = text.data() + text.size();
    for (std::size_t index = registers.size(); index-- > 0;) {
      const auto& [name, bits, value] = registers[index];
      for (unsigned shift = 0; shift < bits; shift += 4) {
        *--end = "0123456789ABCDEF"[value >> shift & 0xF];
      }
      end -= name.size() + 2;
    }
    writer.write(pc, text);
  }

  LogWriter writer;

 private:
  using Bytes = std::array<std::uint8_t, kLongestInstruction>;
  struct Known {
    Bytes bytes;
    std::size_t size;
    std::string text;
  };

  /// With room at its end for the registers' values.
  std::string& text_for(std::uint16_t pc, std::span<const Processor::RegisterValue> registers) {
    const auto with_registers = [registers](const std::string& instruction) {
      std::string text = fmt::format("{:36} ", instruction);
      for (const auto& [name, bits, value] : registers) {
        text += fmt::format(" {}={:{}}", name, "", bits / 4);
      }
      return text;
    };
    using m372xx::RomCorrection;
    for (unsigned block = 0; correction_ != nullptr && block < RomCorrection::kBlocks; ++block) {
      if (correction_->corrected_address(block) != pc) continue;
      return corrected_ = with_registers(fmt::format("{:8}  ROM correction to ${:04X}", "--",
                                                     RomCorrection::patch_address(block)));
    }
    std::unique_ptr<Known>& known = known_[pc];
    if (!known || peek_code(pc, known->size) != known->bytes) {
      const Bytes bytes = peek_code(pc, kLongestInstruction);
      const Instruction decoded = decode(chip_.info(), symbols_, bytes, pc);
      known = std::make_unique<Known>(Known{peek_code(pc, decoded.size), decoded.size,
                                            with_registers(decoded.with_bytes(bytes))});
    }
    return known->text;
  }

  /// As the CPU fetches them: addresses wrap, and bytes that are not there read as 0.
  Bytes peek_code(std::uint16_t address, std::size_t size) {
    Bytes bytes{};
    for (std::size_t index = 0; index < size; ++index) {
      bytes[index] = processor_.debug().peek(Space::code, (address + index) & 0xFFFF).value_or(0);
    }
    return bytes;
  }

  Chip& chip_;
  const SymbolTable& symbols_;
  Processor& processor_ = *chip_.processor();
  const m372xx::RomCorrection* correction_ = correction_of(chip_);
  std::vector<std::unique_ptr<Known>> known_{0x10000};
  std::string corrected_;
};

// A mark has no PC, so that the lines which have one are all instructions or accesses.
void mark_interrupts(Chip& chip, const std::shared_ptr<LogWriter>& writer, Time until) {
  chip.processor()->debug().on_interrupt(
      [writer](const DebugUnit::InterruptEvent& event) {
        writer->write(std::nullopt,
                      fmt::format("interrupt {} {} {:04X}", event.name,
                                  event.entry ? "entry from" : "return to", event.pc));
      },
      until);
}

}  // namespace

void log_instructions(Chip& chip, const SymbolTable& symbols, OutputFile& file, Time until) {
  const auto log = std::make_shared<InstructionLog>(chip, symbols, file);
  chip.processor()->on_instruction([log] { log->write_line(); }, until);
  mark_interrupts(chip, {log, &log->writer}, until);
}

void log_registers(Chip& chip, const SymbolTable& symbols, OutputFile& file, Time until) {
  const auto writer = std::make_shared<LogWriter>(chip, symbols, file);
  chip.bus()->on_access(
      [&chip, writer](const Router::Access& access) {
        const RegisterSpec* spec = chip.info().registers->at(access.address);
        if (spec == nullptr) return;
        std::string text = access_text(access.write, access.address, spec->name, access.data);
        for (const FieldSpec& field : spec->fields) {
          fmt::format_to(std::back_inserter(text), " {}={}", field.name,
                         (access.data & field.mask()) >> field.low);
        }
        writer->write(chip.processor()->executing(), text);
      },
      until);
  mark_interrupts(chip, writer, until);
}

std::string access_text(bool write, std::uint32_t address, std::string_view name,
                        std::uint8_t data) {
  return fmt::format("{:5} {:04X} {:6} {:02X}", write ? "write" : "read", address, name, data);
}

}  // namespace tvsim::inspect
