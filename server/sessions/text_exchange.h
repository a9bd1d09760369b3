// One client's JSON requests and replies, as they travel in four-byte messages. For the control
// thread.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>

#include "protocol/message.h"
#include "server/requests/answer.h"

namespace sigmix::server {

class TextExchange {
 public:
  explicit TextExchange(Traffic& traffic) : traffic_(traffic), unsent_(traffic) {}

  // For a message that does not end the request.
  void add(protocol::Message message);
  // The same, but faster, for a run of them. Returns how many bytes it has taken.
  std::size_t add_run(std::span<const std::uint8_t> bytes);
  // Null if there was no room for it.
  std::shared_ptr<RequestText> end_request();

  // It is dropped if the room for text is used up and this client is not reading.
  void send(std::string text);
  bool has_output() const { return !texts_.empty(); }
  protocol::Message next_output();

 private:
  void add(std::string_view letters);

  Traffic& traffic_;
  std::shared_ptr<RequestText> request_;
  bool is_too_long_ = false;
  std::deque<std::string> texts_;
  std::size_t sent_ = 0;  // of the first
  Traffic::Claim unsent_;
};

}  // namespace sigmix::server
