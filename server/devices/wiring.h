// The console's ports, and what they are plugged into. For any thread but an audio thread.
#pragma once

#include <string>
#include <vector>

#include "desk/config/config.h"
#include "nodes/machine.h"

namespace sigmix::server {

struct Port {
  bool is_input;
  int index;  // of the machine's inputs or outputs
  std::string name;
};

// The master from master_l, the monitor from monitor_l, the auxes from aux_1, any cascade inputs
// from cascade_master_l, then the inputs from in_1.
std::vector<Port> ports_of(const nodes::Machine& machine);

struct Wire {
  int port;                 // its place in ports_of()
  int socket = 0;           // the device's own input or output of this number, from 1; or, if 0,
  std::string peer;         // the JACK port of this name
  bool is_default = false;  // so nobody need be told if its other end is missing
};

// The config's connections. Where it is silent, the master goes to the first two sockets; and with
// `connect_inputs`, input N comes from socket N. Throws for a port that the machine lacks.
std::vector<Wire> plan_wires(const desk::Config& config, const nodes::Machine& machine);

}  // namespace sigmix::server
