// The web port as a browser meets it: HTTP requests and WebSockets, written out by hand.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "protocol/client.h"
#include "tests/programs/programs.h"

namespace sigmix::tests {

// Sends these very bytes, and returns all that comes back.
std::string send_request(std::uint16_t port, const std::string& request);

// `headers` are whole lines. There is a Host unless they have one.
std::string http_get(std::uint16_t port, const std::string& path, const std::string& headers = "");

int status_of(const std::string& response);
std::string body_of(const std::string& response);

class WebSocket {
 public:
  struct Message {
    std::string bytes;
    bool is_text;
  };

  WebSocket(std::uint16_t port, const std::string& path, const std::string& headers = "");

  int status() const { return status_; }

  void send(const Message& message);
  // Nothing, once the server has closed.
  std::optional<Message> receive();

  // Each skips what is of another kind.
  std::string next_bytes();
  std::string next_event(const std::string& kind = "");
  std::string ask(const std::string& request);

 private:
  std::string read(std::size_t count);
  std::string next_text(bool is_event);

  protocol::Client socket_;
  int status_ = 0;
  std::deque<std::string> events_;
};

}  // namespace sigmix::tests
