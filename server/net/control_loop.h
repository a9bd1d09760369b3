// The control thread's loop: the ports, their connections, timers and signals. Boost.Asio stays
// behind this header.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

#include "server/console/console.h"
#include "server/net/access.h"

namespace sigmix::server {

class PeerMaker;
class Surface;
using Surfaces = std::vector<std::unique_ptr<Surface>>;

struct PortIsTaken : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class ControlLoop {
 public:
  enum Service { kWire, kWeb, kOsc };

  // From here on, SIGINT, SIGTERM and SIGHUP end run() and not the process.
  explicit ControlLoop(const Access& access);
  ~ControlLoop();

  // Port 0 is any that is free. Returns the one that it has.
  std::uint16_t listen(Service service, std::uint16_t port);

  // Serves clients until a signal comes, and then closes their connections.
  void run(Console& console, PeerMaker& web_peers, const Surfaces& surfaces);

 private:
  class Server;
  std::unique_ptr<Server> server_;
};

}  // namespace sigmix::server
