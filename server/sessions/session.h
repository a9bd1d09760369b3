// One client's conversation in the four-byte protocol: bytes in, bytes out, and no socket. For the
// control thread.
//
// It does what its client sends in order, a turn at a time. While something of its own is waiting
// for a job, the rest of its input waits too.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "protocol/message.h"
#include "server/console/console.h"
#include "server/sessions/outbox.h"
#include "server/sessions/text_exchange.h"

namespace sigmix::server {

class Session : Turns::Taker {
 public:
  struct Carrier {
    // Called at the end of each turn. It may destroy the session.
    std::function<void()> after_turn;
    // If it has text frames, as a WebSocket has.
    std::function<void(std::string)> send_frame = {};
  };

  Session(Console& console, Carrier carrier,
          protocol::UserRole role = protocol::UserRole::kEngineer);
  ~Session() override;

  // Whether it has done all that it was given. Until then it should be given no more.
  bool wants_input() const;
  // Any number of bytes.
  void receive(std::span<const std::uint8_t> bytes);
  // A request, whose reply is a frame too.
  void receive_frame(std::string_view request);

  void take_output(std::vector<std::uint8_t>& bytes) { outbox_.take(bytes); }

  // Whether a reply is still to come.
  bool owes_replies() const { return !wants_input() || in_background_ > 0 || outbox_.is_holding(); }
  // Once there is one, it does no more.
  std::optional<std::string_view> cause_to_close() const { return cause_to_close_; }

 private:
  using Message = protocol::Message;
  using Verdict = std::optional<protocol::Reason>;  // nothing, for a message that is accepted

  void take_turn(rt::Instant until) override;
  void take_input(rt::Instant until);
  bool has_backlog() const override;
  bool has_input() const { return frame_ || input_.size() - taken_ >= protocol::kMessageBytes; }
  void stop_waiting();

  bool take_move_run();
  void take(Message message);
  void conclude(Message message, Verdict verdict, const std::optional<Error>& cause = {});
  void set(Message message);
  void finish_setting(const std::optional<Error>& error);
  Verdict get(Message message);
  Verdict get_console(std::uint8_t function);
  Verdict set_console(Message message);
  Verdict touch(Message message);
  void take_text(Message message);
  void ask(std::shared_ptr<RequestText> request, bool is_frame);
  void send_text(std::string text, bool as_frame);

  Console& console_;
  const Carrier carrier_;
  const desk::Author author_;
  // For callbacks that may outlive it. It is null once it has gone.
  const std::shared_ptr<Session*> self_ = std::make_shared<Session*>(this);
  const Done on_setting_done_;

  std::vector<std::uint8_t> input_;
  std::size_t taken_ = 0;
  int to_take_singly_ = 0;
  std::shared_ptr<RequestText> frame_;
  bool is_in_turn_ = false;
  bool is_waiting_ = false;
  int in_background_ = 0;
  Message being_set_;
  desk::Setting setting_{};
  rt::Instant turn_began_;

  bool has_spoken_ = false;
  int refusals_in_a_row_ = 0;
  std::optional<std::string_view> cause_to_close_;
  protocol::Registers registers_;
  bool wants_causes_ = false;
  rt::Histogram::Counts mark_;

  TextExchange text_;
  Outbox outbox_;
};

}  // namespace sigmix::server
