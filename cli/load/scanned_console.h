// A make-believe console for load tests: it scans its knobs, which never stop turning, and sends
// their positions. It never blocks, so one thread can play many. Owned by one thread.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "cli/common/server_address.h"
#include "protocol/client.h"
#include "protocol/laws.h"
#include "rt/histogram.h"

namespace sigmix::cli {

class ScannedConsole {
 public:
  using Clock = std::chrono::steady_clock;

  // `seed` sets where the knobs start.
  ScannedConsole(const ServerAddress& server, std::span<const protocol::Control> controls,
                 int seed);

  int descriptor() const { return client_.descriptor(); }
  bool is_sending() const { return sent_bytes_ < outgoing_.size(); }
  bool is_awaiting_echo() const { return pinged_at_.has_value(); }

  // These two queue messages, and send() passes on as many as the socket takes.
  void scan(int knobs);
  void ping();
  void send();

  // Takes what has come, and adds the time of any echo.
  void receive(rt::Histogram& ping_times);

  std::uint64_t positions_sent() const { return positions_sent_; }
  std::uint64_t refusals() const { return refusals_; }

  // Each control that it has moved, and the value that its last position stands for.
  std::vector<protocol::Report> last_values() const;

 private:
  struct Knob {
    protocol::Control control;
    int page;
    protocol::Message message;  // the last sent
    int highest;
    int stride;
  };

  void queue(protocol::Message message);

  protocol::Client client_;
  std::vector<Knob> knobs_;
  std::size_t next_knob_ = 0;
  int page_ = 0;
  std::vector<std::uint8_t> outgoing_;
  std::size_t sent_bytes_ = 0;
  std::optional<Clock::time_point> pinged_at_;
  std::uint64_t positions_sent_ = 0;
  std::uint64_t refusals_ = 0;
};

}  // namespace sigmix::cli
