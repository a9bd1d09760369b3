#include "server/devices/wiring.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "desk/controls/buses.h"

namespace sigmix::server {

std::vector<Port> ports_of(const nodes::Machine& machine) {
  std::vector<Port> ports;
  for (const desk::Bus& bus : desk::buses_of(machine)) {
    constexpr std::array kSides = {"_l", "_r", "_rear_l", "_rear_r"};
    for (int side = 0; side < bus.outputs.count; ++side) {
      ports.push_back({false, bus.outputs.first + side,
                       bus.outputs.count > 1 ? bus.name + kSides[side]
                                             : fmt::format("aux_{}", bus.target.number)});
    }
  }
  for (int output = 0; machine.has_cascade && output < machine.outputs(); ++output) {
    ports.push_back(
        {true, machine.channels + ports[output].index, "cascade_" + ports[output].name});
  }
  for (int input = 0; input < machine.channels; ++input) {
    ports.push_back({true, input, fmt::format("in_{}", input + 1)});
  }
  return ports;
}

std::vector<Wire> plan_wires(const desk::Config& config, const nodes::Machine& machine) {
  const std::vector<Port> ports = ports_of(machine);
  std::vector<bool> is_named(ports.size());
  std::vector<Wire> wires;
  for (const desk::Connection& connection : config.connections) {
    const auto found = std::ranges::find(ports, connection.port, &Port::name);
    if (found == ports.end()) {
      throw std::runtime_error(fmt::format(
          "{}: there is no port {}; this console has master_l, master_r, monitor_l, monitor_r, {} "
          "of aux_N and {} of in_N, and with a cascade cascade_master_l and so on",
          connection.place, connection.port, machine.auxes, machine.channels));
    }
    const auto port = static_cast<int>(found - ports.begin());
    is_named[port] = true;
    if (connection.socket > 0 || !connection.peer.empty()) {
      wires.push_back({port, connection.socket, connection.peer});
    }
  }
  for (int port = 0; port < std::ssize(ports); ++port) {
    const auto& [is_input, index, name] = ports[port];
    const int first_index = is_input ? 0 : machine.master().first;
    if (!is_named[port] &&
        (is_input ? config.connect_inputs && index < machine.channels : index >= first_index)) {
      wires.push_back({port, index - first_index + 1, "", true});
    }
  }
  return wires;
}

}  // namespace sigmix::server
