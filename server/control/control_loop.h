// The control thread's loop: the TCP port, its connections, timers and signals. Boost.Asio stays
// behind this header.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "server/control/access.h"
#include "server/control/host.h"

namespace sigmix::server {

class ControlLoop {
 public:
  // Listens at once, so a port that is taken is known before anything else is done. From here on,
  // SIGINT, SIGTERM and SIGHUP end run() and not the process.
  ControlLoop(const Access& access, std::uint16_t port);
  ~ControlLoop();

  std::uint16_t port() const;

  // Serves clients until a signal comes, and then closes their connections.
  void run(Host& host);

 private:
  class Server;
  std::unique_ptr<Server> server_;
};

}  // namespace sigmix::server
