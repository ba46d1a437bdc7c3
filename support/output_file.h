// The one way that files are written: whole or not at all.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace tvsim {

/// Writes to a temporary file beside the target, and renames it on commit(); without a commit, what
/// was there before stays. Pipes and devices are written directly, and "-" is standard output.
/// A name that ends in .gz is compressed. Any failure, such as a full disk or a closed pipe, is an
/// InputError. One thread at a time may use it.
class OutputFile {
 public:
  enum class Purpose : std::uint8_t {
    result,
    update,  ///< New contents for a file that was read, such as an EEPROM's; FileGuard allows it
  };

  explicit OutputFile(std::filesystem::path path, Purpose purpose = Purpose::result);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);
  /// Hands what has been written to whoever reads a pipe or a terminal.
  void flush();
  /// Puts the finished file in place. Later calls do nothing.
  void commit();

  const std::filesystem::path& path() const { return path_; }

 private:
  struct Compressor;

  void open();
  void open_temporary();
  void emit(std::string_view bytes, bool last);
  void write_fully(std::string_view bytes);
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  Purpose purpose_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;  // Empty when writing directly, and once committed.
  int descriptor_ = -1;
  bool damaged_ = false;
  std::string buffer_;
  std::unique_ptr<Compressor> compressor_;
};

/// From now on, a write that a signal interrupts fails, and is not tried again. Safe in a handler.
void give_up_on_interrupted_writes();

/// Whether an OutputFile of this name writes to standard output.
bool is_standard_output(const std::filesystem::path& path);

/// Writes a whole file at once.
void save_file(const std::filesystem::path& path, std::string_view bytes,
               OutputFile::Purpose purpose = OutputFile::Purpose::result);

}  // namespace tvsim
