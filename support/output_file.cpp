#include "support/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <tvsim/support/input_error.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <optional>
#include <system_error>
#include <utility>

#include "models/core/names.h"
#include "support/file_guard.h"

namespace tvsim {
namespace {

constexpr std::size_t kOutputBufferSize = 64 * 1024;

std::atomic<bool> interrupted_writes_fail;

// A redirected stream must be written through its descriptor: a rename would leave it behind.
std::optional<int> standard_stream(const std::filesystem::path& path) {
  if (is_standard_output(path)) return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  return std::nullopt;
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_other(path, ignored) || path.parent_path() == "/dev/fd" ||
         path.parent_path() == "/proc/self/fd";
}

// By default these signals end the program without a word; ignored, they make write() fail.
void report_instead_of_dying(int signal) {
  struct sigaction action {};
  if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_DFL) {
    std::signal(signal, SIG_IGN);
  }
}

}  // namespace

struct OutputFile::Compressor {
  Compressor() {
    constexpr int kGzipWindowBits = 16 + MAX_WBITS;
    constexpr int kMemoryLevel = 8;
    if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, kGzipWindowBits, kMemoryLevel,
                     Z_DEFAULT_STRATEGY) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Compressor() { deflateEnd(&stream); }

  z_stream stream{};
  std::array<char, kOutputBufferSize> packed{};
};

OutputFile::OutputFile(std::filesystem::path path, Purpose purpose)
    : path_(std::move(path)), purpose_(purpose) {
  if (path_.empty()) throw InputError("an output file has no name");
  if (purpose_ == Purpose::result) FileGuard::note_output(path_ == "-" ? "/dev/stdout" : path_);
  if (same_name(path_.extension().string(), ".gz")) compressor_ = std::make_unique<Compressor>();
  buffer_.reserve(kOutputBufferSize);
  open();
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::open() {
  report_instead_of_dying(SIGPIPE);
  report_instead_of_dying(SIGXFSZ);
  if (const auto stream = standard_stream(path_)) {
    descriptor_ = ::fcntl(*stream, F_DUPFD_CLOEXEC, 0);
  } else if (is_stream(path_)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    open_temporary();
  }
  if (descriptor_ < 0) fail();
}

void OutputFile::open_temporary() {
  target_ = resolve_links(path_);
  struct stat old {};
  const bool replacing = ::stat(target_.c_str(), &old) == 0;
  if (replacing ? ::access(target_.c_str(), W_OK) != 0 : errno != ENOENT) fail();
  if (replacing && S_ISDIR(old.st_mode)) throw InputError(path_, "cannot write: it is a folder");

  for (int attempt = 0; descriptor_ < 0; ++attempt) {
    temporary_ = target_.parent_path() / fmt::format(".tvsim-{}-{}.part", ::getpid(), attempt);
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ >= 0 || errno == EEXIST) continue;
    if (errno == ENOENT) throw InputError(path_, "cannot write: its folder does not exist");
    fail();
  }
  if (replacing) ::fchmod(descriptor_, old.st_mode & 0777);
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kOutputBufferSize) {
    emit(buffer_, false);
    buffer_.clear();
  }
  if (bytes.size() > kOutputBufferSize) {
    emit(bytes, false);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::flush() {
  if (buffer_.empty() || !temporary_.empty()) return;
  emit(buffer_, false);
  buffer_.clear();
}

void OutputFile::commit() {
  if (damaged_) throw InputError(path_, "not written, because an earlier write failed");
  if (descriptor_ < 0) return;
  emit(buffer_, true);
  damaged_ = true;
  if (purpose_ == Purpose::update && !temporary_.empty() && ::fsync(descriptor_) != 0) fail();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
  damaged_ = false;
}

void OutputFile::emit(std::string_view bytes, bool last) {
  if (!compressor_) return write_fully(bytes);
  auto& [stream, packed] = *compressor_;
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = bytes.size();
  do {
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = packed.size();
    deflate(&stream, last ? Z_FINISH : Z_NO_FLUSH);
    write_fully({packed.data(), packed.size() - stream.avail_out});
  } while (stream.avail_out == 0);
}

void OutputFile::write_fully(std::string_view bytes) {
  while (!bytes.empty()) {
    const auto count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (errno != EINTR) {
      damaged_ = true;
      fail();
    } else if (interrupted_writes_fail) {
      damaged_ = true;
      throw InputError(path_, "left unfinished, because nothing was reading it");
    }
  }
}

void OutputFile::fail() const {
  throw InputError(path_, "cannot write: " + std::generic_category().message(errno));
}

void give_up_on_interrupted_writes() { interrupted_writes_fail = true; }

bool is_standard_output(const std::filesystem::path& path) {
  return path == "-" || path == "/dev/stdout";
}

void save_file(const std::filesystem::path& path, std::string_view bytes,
               OutputFile::Purpose purpose) {
  OutputFile file(path, purpose);
  file.write(bytes);
  file.commit();
}

}  // namespace tvsim
