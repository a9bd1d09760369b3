#include "server/devices/jack_wires.h"

#include <fmt/core.h>
#include <jack/jack.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <set>
#include <utility>

#include "server/base/log.h"
#include "server/devices/jack_client.h"

namespace sigmix::server {

std::vector<std::string> physical_ports(jack_client_t* client, bool capture) {
  const int flags = JackPortIsPhysical | (capture ? JackPortIsOutput : JackPortIsInput);
  return take_names(jack_get_ports(client, nullptr, JACK_DEFAULT_AUDIO_TYPE, flags));
}

JackWires::JackWires(jack_client_t* client, std::vector<jack_port_t*> ports,
                     std::vector<Wire>& wires)
    : client_(client), ports_(std::move(ports)), wires_(wires), states_(wires.size()) {}

bool JackWires::is_input(int port) const {
  return (jack_port_flags(ports_[port]) & JackPortIsInput) != 0;
}

void JackWires::maintain() {
  std::set<std::pair<int, std::string>> present;
  for (int port = 0; port < std::ssize(ports_); ++port) {
    for (std::string& peer : take_names(jack_port_get_all_connections(client_, ports_[port]))) {
      present.emplace(port, std::move(peer));
    }
  }
  const std::array sockets = {physical_ports(client_, false), physical_ports(client_, true)};
  std::set<std::pair<int, std::string>> strangers = present;
  for (std::size_t index = 0; index < wires_.size(); ++index) {
    const Wire& wire = wires_[index];
    if (wire.port >= std::ssize(ports_)) {
      continue;
    }
    const std::vector<std::string>& own = sockets[is_input(wire.port) ? 1 : 0];
    const bool has_socket = wire.socket > 0 && wire.socket <= std::ssize(own);
    std::string peer = has_socket ? own[wire.socket - 1] : wire.peer;
    // A config may use an alias, and JACK lists real names.
    const jack_port_t* const far =
        peer.empty() ? nullptr : jack_port_by_name(client_, peer.c_str());
    peer = far != nullptr ? jack_port_name(far) : "";
    states_[index] = maintain(wire, peer, present.contains({wire.port, peer}), states_[index]);
    strangers.erase({wire.port, peer});
  }

  for (auto index = std::ssize(wires_) - 1; index >= 0; --index) {
    if (states_[index] == State::kPulled) {
      wires_.erase(wires_.begin() + index);
      states_.erase(states_.begin() + index);
    }
  }
  for (const auto& [port, peer] : strangers) {
    wires_.push_back({port, 0, peer, true});
    states_.push_back(State::kMade);
  }
}

// `peer` is empty if the far port is missing.
JackWires::State JackWires::maintain(const Wire& wire, const std::string& peer, bool is_there,
                                     State state) {
  if (is_there) {
    return State::kMade;
  }
  if (!peer.empty() && (state == State::kMade || state == State::kLoose)) {
    return state == State::kMade ? State::kLoose : State::kPulled;
  }
  const char* const ours = jack_port_name(ports_[wire.port]);
  if (!peer.empty()) {
    const int error = is_input(wire.port) ? jack_connect(client_, peer.c_str(), ours)
                                          : jack_connect(client_, ours, peer.c_str());
    if (error == 0 || error == EEXIST) {
      return State::kMade;
    }
  }
  if (state == State::kNew && !wire.is_default) {
    log_warning(fmt::format("cannot connect {} to {} yet; it will be tried again", ours,
                            wire.socket > 0 ? fmt::format("socket {}", wire.socket) : wire.peer));
  }
  return State::kWaiting;
}

}  // namespace sigmix::server
