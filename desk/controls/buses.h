// Between the desk's buses and the machine's outputs. For any thread.
#pragma once

#include <string>
#include <vector>

#include "nodes/machine.h"
#include "protocol/control.h"

namespace sigmix::desk {

struct Bus {
  protocol::Target target;
  nodes::Outputs outputs;
  std::string name;  // as in file names and --buses: "master", "monitor", "aux1"
};

inline protocol::ConsoleSize size_of(const nodes::Machine& machine) {
  return {machine.channels, machine.auxes, machine.is_quad, machine.low_latency};
}

inline nodes::Outputs outputs_of(protocol::Target bus, const nodes::Machine& machine) {
  if (bus.kind == protocol::Target::kAux) {
    return nodes::Machine::aux(bus.number - 1);
  }
  return bus.kind == protocol::Target::kMaster ? machine.master() : machine.monitor();
}

// Master, monitor, then the auxes.
inline std::vector<Bus> buses_of(const nodes::Machine& machine) {
  std::vector<Bus> buses = {{protocol::Target::master(), machine.master(), "master"},
                            {protocol::Target::monitor(), machine.monitor(), "monitor"}};
  for (int number = 1; number <= machine.auxes; ++number) {
    buses.push_back({protocol::Target::aux(number), nodes::Machine::aux(number - 1),
                     std::string("aux").append(std::to_string(number))});
  }
  return buses;
}

}  // namespace sigmix::desk
