// A whole server but for its sockets and its device, on a clock that only the test moves.
#pragma once

#include <atomic>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/serve/running_show.h"
#include "protocol/json.h"
#include "server/sessions/session.h"
#include "server/surfaces/osc_server.h"
#include "tests/programs/programs.h"

namespace sigmix::tests {

using protocol::Json;
using protocol::Message;

class FakeClock : public rt::Clock {
 public:
  rt::Instant now() const override {
    return rt::Instant(std::chrono::nanoseconds(ns_ += ns_per_reading));
  }
  void advance(std::chrono::nanoseconds time) { ns_ += time.count(); }

  // So that work seems to take time.
  std::int64_t ns_per_reading = 0;

 private:
  mutable std::atomic<std::int64_t> ns_{1'000'000'000};
};

// Of a console with two auxes, and a show in the folder.
cli::ServeOptions options_in(const ScratchFolder& folder, int channels = 8);

class RunningConsole {
 public:
  static constexpr int kRateHz = 44100;

  explicit RunningConsole(cli::ServeOptions options);
  ~RunningConsole();

  FakeClock clock;

  server::Console& console() { return show_.console(); }
  const desk::Desk& desk() { return console().desk(); }
  // As `ctl get` would print it.
  std::string get(const std::string& name);

  // No time passes in either. The first leaves the jobs alone.
  void give_turns();
  void settle();

  // Mixes one packet, and returns the master's left and right. The clock stands still.
  std::array<dsp::Packet, 2> mix();
  // Mixes that much, as the clock moves on.
  void play(double seconds);
  void advance_a_packet();

 private:
  cli::OpenedShow opened_;
  cli::RunningShow show_;
};

// Holds up a job thread for as long as it lives.
class BlockedQueue {
 public:
  BlockedQueue(server::Jobs& jobs, server::Jobs::Queue queue);
  ~BlockedQueue() { release_.set_value(); }

 private:
  std::promise<void> release_;
};

// A client of the four-byte protocol.
class WireClient {
 public:
  explicit WireClient(RunningConsole& running,
                      protocol::UserRole role = protocol::UserRole::kEngineer);

  // These three only leave their messages with the session.
  void send(const std::vector<Message>& messages);
  void set(const std::string& name, const std::string& value);
  void post(const Json& request);

  // Each has the console settle, and then reads.
  Json ask(const Json& request);
  void move(const std::string& name, const std::string& value);
  void touch(const std::string& name, bool is_touched);
  void subscribe(int mask = protocol::kChanges | protocol::kAllBanks);
  // Plays until the echo has come.
  void ping();

  // What the server has sent is on its way until it is read.
  void put_in_flight();
  void read();

  // What it believes, from the reports and from its own moves.
  std::string believes(const std::string& name) const;
  std::map<desk::Slot, desk::Value> copy;
  std::vector<Message> received;
  std::vector<Json> texts;
  int refusals = 0;
  int echoes = 0;

 private:
  void note(Message message);

  RunningConsole& running_;
  server::Session session_;
  protocol::Registers sending_;
  protocol::Registers receiving_;
  std::vector<std::uint8_t> in_flight_;
  std::string text_;
};

// An OSC server, with whatever it has sent.
class OscClients {
 public:
  explicit OscClients(RunningConsole& running);

  void send(const server::OscMessage& message, std::uint16_t from_port = 9000);
  void tick() { server_.tick(); }

  std::map<std::uint16_t, std::vector<server::OscMessage>> received;  // by port

 private:
  server::OscServer server_;
};

}  // namespace sigmix::tests
