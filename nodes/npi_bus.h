// The NPI bus of one line: a one-way chain through every node, left to right. Built on the control
// side, then owned by one audio job at a time.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dsp/packet.h"
#include "nodes/schedule.h"

namespace sigmix::nodes {

struct BusFault {
  enum Kind {
    kNotStarted,  // the sender never heard node one's start
    kCollision,   // it shares a stretch of the bus with another packet in the same count
    kBlocked,     // a node on the way is in configuration two, or the way leads left
  } kind;
  int counter;
  int from;
  int at;  // the node where the packet was lost
};

std::string describe(const BusFault& fault, const Schedule& schedule);

// Packets go by reference, and the counter is simulated: a period runs in one call, and no thread
// waits for a count. A packet that meets a fault is lost, as it would be on the real bus.
class NpiBus {
 public:
  explicit NpiBus(const Schedule& schedule);

  // Node one's header-only broadcast, which sets every node it reaches counting.
  void start();

  // Runs one period, in which node N has `outgoing[N]` to send. Returns the first fault.
  std::optional<BusFault> run_period(std::span<const dsp::Packet* const> outgoing);

  // What the last period brought to each node of a group, in order of arrival.
  std::span<const dsp::Packet* const> arrivals(Parity group) const {
    return std::span(group_fifos_[group]).first(group_counts_[group]);
  }

  // What it brought to one node's own address, or null.
  const dsp::Packet* arrival(int node) const { return node_fifos_[node]; }

 private:
  struct Route {
    Send send;
    NodeSet path;  // every node that the packet enters; none if its address is to the left
  };

  // All that happens at one count.
  struct Count {
    NodeSet switching_back;
    NodeSet senders;
    int routes_end;
  };

  BusFault diagnose(const Route& route, NodeSet busy, NodeSet sending) const;

  bool is_started_ = false;
  NodeSet configuration_two_;
  std::vector<Route> routes_;
  std::vector<Count> counts_;
  std::array<std::vector<const dsp::Packet*>, 2> group_fifos_;
  std::array<int, 2> group_counts_{};
  std::vector<const dsp::Packet*> node_fifos_;
};

}  // namespace sigmix::nodes
