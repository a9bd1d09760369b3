// Keeps one JACK client's connections: those of the config, and any made by hand since. For the
// thread that tends the device.
#pragma once

#include <jack/types.h>

#include <string>
#include <vector>

#include "server/devices/wiring.h"

namespace sigmix::server {

// The names of the machine's own capture or playback ports, in order.
std::vector<std::string> physical_ports(jack_client_t* client, bool capture);

// A wire whose far port has gone is made again when that port is back. One that is pulled out while
// both ports remain is forgotten.
class JackWires {
 public:
  // `ports` are in the order of ports_of(), and may stop short. `wires` is kept up to date, for the
  // client that comes after this one.
  JackWires(jack_client_t* client, std::vector<jack_port_t*> ports, std::vector<Wire>& wires);

  void maintain();

 private:
  // A server that is closing pulls every wire, so one is forgotten only when seen loose twice.
  enum class State { kNew, kWaiting, kMade, kLoose, kPulled };

  bool is_input(int port) const;
  State maintain(const Wire& wire, const std::string& peer, bool is_there, State state);

  jack_client_t* client_;
  std::vector<jack_port_t*> ports_;
  std::vector<Wire>& wires_;
  std::vector<State> states_;
};

}  // namespace sigmix::server
