// A client's connection, as the control loop sees it. For the control thread.
#pragma once

#include <functional>
#include <string_view>

namespace sigmix::server {

class Peer {
 public:
  // Called if the server closes the connection for something that the client has done.
  using TurnedOut = std::function<void(std::string_view cause)>;

  // Sets the socket up for small, prompt messages.
  explicit Peer(int socket);
  virtual ~Peer() = default;

  virtual void start() = 0;
  virtual bool is_open() const = 0;
  // Sends what is ready, unless the last write is still under way, and reads on if it may.
  virtual void flush() = 0;
  virtual void close() = 0;

  // For one that is open.
  virtual bool is_dead() const;

 private:
  int descriptor_;
};

}  // namespace sigmix::server
