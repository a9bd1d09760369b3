#include "tests/programs/programs.h"

#include <fcntl.h>
#include <linux/capability.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <stdexcept>
#include <thread>
#include <utility>

#include "protocol/values.h"

namespace sigmix::tests {
namespace {

constexpr pid_t kGone = 0;

std::vector<char*> as_c_strings(Arguments& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) {
    pointers.push_back(text.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

// Under ThreadSanitizer the audio cannot keep up, and with real-time priority it would starve every
// other test.
void forgo_real_time_if_sanitized() {
#ifdef __SANITIZE_THREAD__
  const rlimit none{};
  setrlimit(RLIMIT_RTPRIO, &none);
  prctl(PR_CAPBSET_DROP, CAP_SYS_NICE);
#endif
}

Arguments serve_command(const Arguments& arguments) {
  const auto unless_given = [&](const Arguments& option) {
    const bool given = std::find(arguments.begin(), arguments.end(), option[0]) != arguments.end();
    return given ? Arguments() : option;
  };
  return Arguments{SIGMIX_TRAPPED_PROGRAM, "serve"} + unless_given({"--port", "0"}) +
         unless_given({"--web-port", "0"}) + unless_given({"--osc-port", "0"}) +
         unless_given({"--audio", "none"}) + arguments;
}

}  // namespace

bool eventually(const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      return false;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return true;
}

Process::Process(const Arguments& command, const Arguments& environment) {
  Arguments words = Arguments{"env", "XDG_DATA_HOME=" + logs_ / "data"} + environment + command;
  const std::vector<char*> argv = as_c_strings(words);
  const std::string out_path = logs_ / "out";
  const std::string err_path = logs_ / "err";
  pid_ = fork();
  if (pid_ < 0) {
    throw std::runtime_error("cannot start " + command.front());
  }
  if (pid_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    forgo_real_time_if_sanitized();
    std::signal(SIGINT, SIG_DFL);  // a shell leaves it ignored in a background job
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(creat(out_path.c_str(), S_IRUSR | S_IWUSR), STDOUT_FILENO);
    dup2(creat(err_path.c_str(), S_IRUSR | S_IWUSR), STDERR_FILENO);
    execvp(argv[0], argv.data());
    _exit(127);
  }
}

Process::~Process() {
  if (pid_ != kGone) {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }
}

bool Process::is_running() const {
  siginfo_t ended{};
  return pid_ != kGone && waitid(P_PID, pid_, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
         ended.si_pid == 0;
}

Outcome Process::wait() {
  int status = 0;
  rusage usage{};
  if (pid_ == kGone || wait4(std::exchange(pid_, kGone), &status, 0, &usage) < 0) {
    throw std::runtime_error("the process has already been waited for");
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), out(), err(),
          usage.ru_maxrss};
}

Outcome Process::stop(int signal) {
  if (pid_ != kGone) {
    kill(pid_, signal);
  }
  return wait();
}

Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Arguments sigmix_command(const Arguments& arguments) {
  return Arguments{SIGMIX_PROGRAM} + arguments;
}

Outcome run_sigmix(const Arguments& arguments) { return Process(sigmix_command(arguments)).wait(); }

Server::Server(const Arguments& arguments, const Arguments& environment)
    : Process(serve_command(arguments), environment) {
  constexpr std::string_view kBeforePort = " port ";
  const auto port_at = [&] { return out().find(kBeforePort, out().find("Listening on ")); };
  eventually([&] { return port_at() != std::string::npos || !is_running(); });
  if (port_at() == std::string::npos) {
    throw std::runtime_error("the server did not start: " + err());
  }
  port_ = static_cast<std::uint16_t>(std::stoi(out().substr(port_at() + kBeforePort.size())));
}

std::uint16_t Server::web_port() const {
  constexpr std::string_view kScheme = "http://";
  eventually([&] { return out().find(kScheme) != std::string::npos; });
  const std::string link = out().substr(out().find(kScheme) + kScheme.size());
  return static_cast<std::uint16_t>(std::stoi(link.substr(link.find(':') + 1)));
}

std::uint16_t Server::osc_port() const {
  constexpr std::string_view kBefore = "UDP port ";
  eventually([&] { return out().find(kBefore) != std::string::npos; });
  return static_cast<std::uint16_t>(std::stoi(out().substr(out().find(kBefore) + kBefore.size())));
}

std::string Server::get(const std::string& name) const {
  const protocol::Control control = control_named(name);
  return format_value(control.parameter(), connect()->get(control));
}

std::unique_ptr<protocol::Client> Server::connect() const {
  return std::make_unique<protocol::Client>(desk::rows().table, "127.0.0.1", port_, kPatience);
}

Outcome Server::ctl(const Arguments& arguments) const {
  return run_sigmix(Arguments{"ctl", "--port", std::to_string(port_)} + arguments);
}

void Server::play_for(double seconds) const {
  constexpr int kPacketSamples = 70;
  const auto client = connect();
  const auto played = [&] { return static_cast<double>(client->get(protocol::Figure::kPackets)); };
  const auto rate_hz = static_cast<double>(client->get(protocol::Figure::kRate));
  const double goal = played() + seconds * rate_hz / kPacketSamples;
  if (!eventually([&] { return played() >= goal; })) {
    throw std::runtime_error("the audio has stopped: " + err());
  }
}

}  // namespace sigmix::tests
