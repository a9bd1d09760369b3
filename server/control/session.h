// One client's conversation in the four-byte protocol: bytes in, bytes out, and no socket. For the
// control thread.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "protocol/message.h"
#include "server/control/host.h"
#include "server/control/meter_feed.h"
#include "server/control/text_exchange.h"

namespace sigmix::server {

// Past this, replies are dropped. The connection stays, for a client need never read.
constexpr std::size_t kMostQueuedBytes = std::size_t{1} << 20;

class Session {
 public:
  explicit Session(Host& host);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // Takes any number of bytes. Returns the cause if the connection must be closed.
  std::optional<std::string_view> receive(std::span<const std::uint8_t> bytes);

  // Replaces `bytes` with what may be sent now. Changes are reported only when this is called, so
  // the slower the reader, the more of them are merged.
  void take_output(std::vector<std::uint8_t>& bytes);

  // Whether a ping, and all that follows it, is waiting for the audio.
  bool is_holding() const { return !holds_.empty(); }

 private:
  using Message = protocol::Message;
  using Verdict = std::optional<protocol::Reason>;  // nothing, for a message that is accepted

  // The output from `position` on waits for the ticket.
  struct Hold {
    Ticket ticket;
    std::size_t position;
  };

  std::optional<std::string_view> take(Message message);
  Verdict set(Message message);
  Verdict get(Message message);
  Verdict get_console(std::uint8_t function);
  Verdict obey_console(Message message);
  Verdict touch(Message message);
  bool has_had_its_turn();
  void ping(Message message);
  void subscribe(int mask);
  void report_news();
  void report_meters();
  void send_text();
  void report(protocol::Control control, protocol::Value value, protocol::Form form);
  bool has_room(int messages) const;
  void send(Message message);

  Host& host_;
  const desk::Author author_;

  protocol::Bytes partial_{};
  int partial_bytes_ = 0;
  bool has_spoken_ = false;
  int refusals_in_a_row_ = 0;
  int incoming_page_ = 0;
  Host::Mark mark_;
  std::optional<desk::Instant> turn_began_;
  TextExchange text_;

  std::vector<std::uint8_t> output_;
  std::deque<Hold> holds_;
  int outgoing_page_ = 0;

  std::optional<News> news_;
  protocol::Form report_form_ = protocol::Form::kValue;
  desk::Slot next_of_whole_state_ = 0;

  MeterChoice meter_choice_;
  std::optional<MeterReports> meter_reports_;
};

}  // namespace sigmix::server
