// What is on its way to one client in four-byte messages: replies, text, reports and meters. For
// the control thread.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "protocol/message.h"
#include "server/console/console.h"
#include "server/console/crossings.h"
#include "server/sessions/meter_reports.h"
#include "server/sessions/text_exchange.h"

namespace sigmix::server {

// Past this, replies are dropped. The connection stays, for a client need never read.
constexpr std::size_t kMostQueuedBytes = std::size_t{1} << 20;

class Outbox {
 public:
  Outbox(Console& console, desk::Author author, TextExchange& text)
      : console_(console), author_(author), text_(text) {}
  ~Outbox() { subscribe(0); }
  Outbox(const Outbox&) = delete;
  Outbox& operator=(const Outbox&) = delete;

  MeterChoice meter_choice;

  // Each reply is sent whole or not at all.
  void reply(std::span<const protocol::Message> messages);
  void reply(protocol::CodedControl coded, protocol::Value value, protocol::Form form);
  // The refused message was read in that bank.
  void refuse(protocol::Message refusal, int bank);
  // The echo, and all that follows it, waits until the audio has every change so far.
  void echo(protocol::Message ping);
  void send_text(std::string text);

  // The mask is of protocol::Subscription.
  void subscribe(int mask);
  // Call when a client's own setting has been accepted.
  void note_move(const desk::Setting& setting, rt::Instant now);

  // Replaces `bytes` with what may be sent now. Changes are reported only when this is called, so
  // the slower the reader, the more of them are merged.
  void take(std::vector<std::uint8_t>& bytes);
  bool is_holding() const { return !holds_.empty(); }

 private:
  // The output from `position` on waits for the ticket.
  struct Hold {
    Ticket ticket;
    std::size_t position;
  };
  struct Subscription {
    Subscriber subscriber;
    Crossings crossings;
  };

  void report_changes(bool is_for_ping);
  void report_meters();
  void report(protocol::Control control, protocol::Value value, protocol::Form form);
  void move_text();
  std::size_t room_for_reports() const;
  bool has_room(std::size_t messages) const;
  void send(protocol::Message message);

  Console& console_;
  const desk::Author author_;
  TextExchange& text_;

  std::vector<std::uint8_t> output_;
  std::deque<Hold> holds_;
  protocol::Registers registers_;

  std::optional<Subscription> subscription_;
  protocol::Form report_form_ = protocol::Form::kValue;
  bool wants_all_banks_ = false;
  desk::Slot next_of_whole_state_ = 0;
  std::optional<MeterReports> meter_reports_;
};

}  // namespace sigmix::server
