#include "nodes/npi_bus.h"

#include <fmt/core.h>

#include <algorithm>

namespace sigmix::nodes {
namespace {

NodeSet path_between(int from, int to) {
  NodeSet path;
  for (int node = from + 1; node <= to; ++node) {
    path.set(node);
  }
  return path;
}

int last_receiver(const Schedule& schedule, Address address) {
  if (address.kind == Address::kNode) {
    return address.node;
  }
  return schedule.mix_node(schedule.outputs() - 1, static_cast<Parity>(address.kind));
}

int leftmost(const NodeSet& nodes) {
  int node = 0;
  while (!nodes[node]) {
    ++node;
  }
  return node;
}

// Two senders in one count also block each other. The collision is the cause.
BusFault first_cause(const std::optional<BusFault>& earlier, const BusFault& fault) {
  const bool explains = earlier && earlier->counter == fault.counter &&
                        earlier->kind == BusFault::kBlocked && fault.kind == BusFault::kCollision;
  return earlier && !explains ? *earlier : fault;
}

}  // namespace

std::string describe(const BusFault& fault, const Schedule& schedule) {
  constexpr std::array kWhat = {"was not started", "collided", "was blocked"};
  return fmt::format("at count {}, the packet from {} {} at {}", fault.counter,
                     schedule.node_name(fault.from), kWhat[fault.kind],
                     schedule.node_name(fault.at));
}

NpiBus::NpiBus(const Schedule& schedule) : node_fifos_(schedule.nodes()) {
  for (int counter = kFirstCount; counter >= 0; --counter) {
    Count count{};
    for (const SwitchBack& switch_back : schedule.switch_backs) {
      if (switch_back.counter == counter) {
        count.switching_back |= switch_back.nodes;
      }
    }
    for (const Send& send : schedule.sends) {
      if (send.counter == counter) {
        count.senders.set(send.from);
        routes_.push_back({send, path_between(send.from, last_receiver(schedule, send.to))});
      }
    }
    count.routes_end = static_cast<int>(routes_.size());
    if (count.senders.any() || count.switching_back.any()) {
      counts_.push_back(count);
    }
  }
  for (auto& fifo : group_fifos_) {
    fifo.resize(routes_.size());
  }
}

void NpiBus::start() {
  configuration_two_.reset();
  is_started_ = true;
}

std::optional<BusFault> NpiBus::run_period(std::span<const dsp::Packet* const> outgoing) {
  std::optional<BusFault> first_fault;
  std::ranges::fill(node_fifos_, nullptr);
  // Copies, which can stay in registers.
  NodeSet sending = configuration_two_;
  std::array<int, 2> arrived{};

  auto route = routes_.begin();
  for (const Count& count : counts_) {
    sending = (sending & ~count.switching_back) | count.senders;
    NodeSet busy;
    for (const auto end = routes_.begin() + count.routes_end; route != end; ++route) {
      const Send& send = route->send;
      if (!is_started_ || route->path.none() || (route->path & (busy | sending)).any())
          [[unlikely]] {
        first_fault = first_cause(first_fault, diagnose(*route, busy, sending));
      } else if (send.to.kind == Address::kNode) {
        node_fifos_[send.to.node] = outgoing[send.from];
      } else {
        group_fifos_[send.to.kind][arrived[send.to.kind]++] = outgoing[send.from];
      }
      busy |= route->path;
    }
  }
  configuration_two_ = sending;
  group_counts_ = arrived;
  return first_fault;
}

BusFault NpiBus::diagnose(const Route& route, NodeSet busy, NodeSet sending) const {
  const Send& send = route.send;
  if (!is_started_) {
    return BusFault{BusFault::kNotStarted, send.counter, send.from, send.from};
  }
  if (route.path.none()) {
    return BusFault{BusFault::kBlocked, send.counter, send.from, send.from};
  }
  if (const NodeSet shared = route.path & busy; shared.any()) {
    return BusFault{BusFault::kCollision, send.counter, send.from, leftmost(shared)};
  }
  return BusFault{BusFault::kBlocked, send.counter, send.from, leftmost(route.path & sending)};
}

}  // namespace sigmix::nodes
