// What passes over a WebSocket, without the socket. For the control thread.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "server/console/console.h"

namespace sigmix::server {

class Stream {
 public:
  struct Message {
    std::shared_ptr<const std::string> bytes;
    bool is_text = false;
  };

  virtual ~Stream() = default;

  // Called when it may have more to send, or want more to read. That may destroy it.
  std::function<void()> after_turn;

  virtual bool wants_input() const = 0;
  virtual void receive(std::string_view bytes, bool is_text) = 0;
  virtual std::optional<std::string_view> cause_to_close() const = 0;
  virtual std::optional<Message> next_message() = 0;
  // Whether its reader is so far behind that it must connect afresh.
  virtual bool has_overflowed() const { return false; }
};

// Four-byte messages, requests and events.
std::unique_ptr<Stream> open_control_stream(Console& console);

// For a topic that the feeds have room for.
std::unique_ptr<Stream> open_frame_stream(Console& console, Topic topic);

}  // namespace sigmix::server
