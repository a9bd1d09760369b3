// Running programs as a user does: `sigmix`, a server with its clients, and other tools.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <csignal>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "protocol/client.h"
#include "tests/support/controls.h"
#include "tests/support/files.h"

namespace sigmix::tests {

using Arguments = std::vector<std::string>;

// The longest that a test waits for something that must happen. It measures nothing.
constexpr std::chrono::seconds kPatience{60};

// Returns whether the condition came true within kPatience.
bool eventually(const std::function<bool()>& condition);

struct Outcome {
  int status;  // the exit status, or minus the signal
  std::string out;
  std::string err;
  long peak_memory_kb;
};

// A child, which is killed if it outlives this object or the test program.
class Process {
 public:
  // The first argument is the program. `environment` holds NAME=VALUE entries to add.
  explicit Process(const Arguments& command, const Arguments& environment = {});
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  pid_t pid() const { return pid_; }
  bool is_running() const;

  // So far.
  std::string out() const { return read_text(logs_ / "out"); }
  std::string err() const { return read_text(logs_ / "err"); }

  Outcome wait();
  Outcome stop(int signal = SIGINT);

 private:
  ScratchFolder logs_;
  pid_t pid_;
};

Arguments operator+(Arguments first, const Arguments& second);

// The arguments, with the path of `sigmix` in front.
Arguments sigmix_command(const Arguments& arguments);
Outcome run_sigmix(const Arguments& arguments);

// `sigmix serve` on a free port of loopback, with the real-time trap linked in. It runs on the
// system clock unless the arguments say otherwise.
class Server : public Process {
 public:
  explicit Server(const Arguments& arguments = {}, const Arguments& environment = {});

  std::uint16_t port() const { return port_; }
  std::uint16_t web_port() const;
  std::uint16_t osc_port() const;
  std::unique_ptr<protocol::Client> connect() const;
  Outcome ctl(const Arguments& arguments) const;

  // As `ctl get` would print it.
  std::string get(const std::string& name) const;
  std::uint64_t figure(protocol::Figure figure) const { return connect()->get(figure); }
  // Throws if the audio does not get that much further.
  void play_for(double seconds) const;

 private:
  std::uint16_t port_ = 0;
};

}  // namespace sigmix::tests
