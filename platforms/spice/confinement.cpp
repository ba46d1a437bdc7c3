#include "platforms/spice/confinement.h"

#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <vector>

namespace tvsim::spice {
namespace {

// After one Ctrl-C the run ends in good order, for which it needs us. A second one ends a solver
// that is stuck.
void end_at_second_interrupt(int /*signal*/) {
  static volatile std::sig_atomic_t interrupted = 0;
  if (interrupted != 0) _exit(EXIT_FAILURE);
  interrupted = 1;
}

void filter_calls(std::initializer_list<std::uint32_t> calls, std::uint32_t for_those,
                  std::uint32_t for_others) {
  std::vector<sock_filter> program{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr))};
  for (const std::uint32_t call : calls) {
    program.push_back(BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, call, 0, 1));
    program.push_back(BPF_STMT(BPF_RET | BPF_K, for_those));
  }
  program.push_back(BPF_STMT(BPF_RET | BPF_K, for_others));
  const sock_fprog filter{static_cast<std::uint16_t>(program.size()), program.data()};
  prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
  prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter);
}

}  // namespace

Channel::Ends leave_parent(Channel::Ends ends) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The parent's destructors must not run here, should ngspice call exit().
  std::atexit([] { _exit(EXIT_FAILURE); });
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  std::signal(SIGINT, end_at_second_interrupt);
  std::signal(SIGTERM, end_at_second_interrupt);
  std::signal(SIGHUP, SIG_IGN);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);

  constexpr Channel::Ends kOwnEnds{3, 4};
  // By way of a higher number, as it may have one of those.
  const int to_other = fcntl(ends.to_other, F_DUPFD, kOwnEnds.to_other + 1);
  dup2(ends.from_other, kOwnEnds.from_other);
  dup2(to_other, kOwnEnds.to_other);
  const int nothing = open("/dev/null", O_RDWR);
  for (int standard = 0; standard < kOwnEnds.from_other; ++standard) dup2(nothing, standard);
  closefrom(kOwnEnds.to_other + 1);
  return kOwnEnds;
}

// ngspice takes the working folder's .spiceinit, or failing that the home folder's.
void without_startup_files(const std::function<void()>& start) {
  std::string folder = std::filesystem::temp_directory_path() / "tvsim-spice-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr || chdir(folder.c_str()) != 0 ||
      !std::ofstream{".spiceinit"}.write("*\n", 2)) {
    throw std::system_error(errno, std::generic_category(), "cannot make " + folder);
  }
  const std::filesystem::path made = std::filesystem::current_path();
  // Several variables name other start-up files.
  clearenv();
  start();
  std::filesystem::remove_all(made);
}

void hide_process_id() { filter_calls({SYS_getpid}, SECCOMP_RET_ERRNO, SECCOMP_RET_ALLOW); }

void forbid_system_calls() {
  filter_calls({SYS_read, SYS_write, SYS_brk, SYS_mmap, SYS_mremap, SYS_munmap, SYS_mprotect,
                SYS_madvise, SYS_futex, SYS_getrusage, SYS_rt_sigprocmask, SYS_rt_sigreturn,
                SYS_restart_syscall, SYS_exit_group},
               SECCOMP_RET_ALLOW, SECCOMP_RET_ERRNO | EPERM);
}

}  // namespace tvsim::spice
