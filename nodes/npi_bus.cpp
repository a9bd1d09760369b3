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

}  // namespace

std::string describe(const BusFault& fault, const Schedule& schedule) {
  constexpr std::array kWhat = {"was not started", "collided", "was blocked"};
  return fmt::format("at count {}, the packet from {} {} at {}", fault.counter,
                     schedule.node_name(fault.from), kWhat[fault.kind],
                     schedule.node_name(fault.at));
}

NpiBus::NpiBus(const Schedule& schedule)
    : all_nodes_(path_between(-1, schedule.nodes() - 1)), node_fifos_(schedule.nodes()) {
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
  counting_ = all_nodes_;
}

std::optional<BusFault> NpiBus::run_period(std::span<const dsp::Packet* const> outgoing) {
  std::optional<BusFault> first_fault;
  group_counts_ = {};
  std::ranges::fill(node_fifos_, nullptr);

  int next_route = 0;
  for (const Count& count : counts_) {
    configuration_two_ = (configuration_two_ & ~count.switching_back) | count.senders;
    NodeSet busy;
    for (; next_route < count.routes_end; ++next_route) {
      const Route& route = routes_[next_route];
      const Send& send = route.send;
      if (const auto fault = check(route, busy)) [[unlikely]] {
        // Two senders in one count also block each other. The collision is the cause.
        const bool is_cause = first_fault && first_fault->counter == fault->counter &&
                              first_fault->kind == BusFault::kBlocked &&
                              fault->kind == BusFault::kCollision;
        if (!first_fault || is_cause) {
          first_fault = fault;
        }
      } else if (send.to.kind == Address::kNode) {
        node_fifos_[send.to.node] = outgoing[send.from];
      } else {
        group_fifos_[send.to.kind][group_counts_[send.to.kind]++] = outgoing[send.from];
      }
      busy |= route.path;
    }
  }
  return first_fault;
}

inline std::optional<BusFault> NpiBus::check(const Route& route, const NodeSet& busy) const {
  const Send& send = route.send;
  if (!counting_[send.from]) {
    return BusFault{BusFault::kNotStarted, send.counter, send.from, send.from};
  }
  if (route.path.none()) {
    return BusFault{BusFault::kBlocked, send.counter, send.from, send.from};
  }
  if (const NodeSet shared = route.path & busy; shared.any()) {
    return BusFault{BusFault::kCollision, send.counter, send.from, leftmost(shared)};
  }
  if (const NodeSet sending = route.path & configuration_two_; sending.any()) {
    return BusFault{BusFault::kBlocked, send.counter, send.from, leftmost(sending)};
  }
  return std::nullopt;
}

}  // namespace sigmix::nodes
