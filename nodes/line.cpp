#include "nodes/line.h"

#include <algorithm>

namespace sigmix::nodes {

using dsp::kBoardLanes;

Schedule line_schedule(const Machine& machine, int line) {
  const int first_channel = line * kLineChannels;
  const int channels = std::min(machine.channels - first_channel, kLineChannels);
  return make_schedule(channels, machine.auxes, first_channel);
}

Line::Line(const Machine& machine, int line, bool in_parts)
    : mix_lag_(machine.mix_lag()),
      schedule_(line_schedule(machine, line)),
      bus_(schedule_),
      mix_nodes_{MixNodes(machine), MixNodes(machine)} {
  for (int first = 0; first < schedule_.channels; first += kBoardLanes) {
    boards_.emplace_back(std::min(schedule_.channels - first, kBoardLanes), machine,
                         in_parts && mix_lag_ > 0);
  }
  for (const int packet_number : {0, 1}) {
    auto& outgoing = outgoing_[packet_number];
    outgoing.resize(schedule_.nodes());
    for (int node = 0; node < schedule_.channels; ++node) {
      outgoing[node] = &boards_[node / kBoardLanes].finished(packet_number, node % kBoardLanes);
    }
    for (int output = 0; output < schedule_.outputs(); ++output) {
      outgoing[schedule_.mix_node(output, kOdd)] = &mix_nodes_[kOdd].sum(output);
    }
  }
  bus_.start();
}

void Line::step(std::int64_t packet_number, const Feeds& feeds) {
  // Mixing first lets the boards write where it has just read, which is in the cache.
  if (mix_lag_ > 0) {
    mix_whole(packet_number);
  }
  for (int board = 0; board < boards(); ++board) {
    boards_[board].step(packet_number, feeds, boards_[(board + 1) % boards()]);
  }
  if (mix_lag_ == 0) {
    mix_whole(packet_number);
  }
}

void Line::mix_whole(std::int64_t packet_number) {
  route(packet_number);
  mix(kOdd);
  mix(kEven);
  finish();
}

void Line::route(std::int64_t packet_number) {
  if (bus_.run_period(outgoing_[(packet_number - mix_lag_) & 1])) {
    ++bus_faults_;
  }
}

void Line::finish() {
  for (int output = 0; output < schedule_.outputs(); ++output) {
    if (const dsp::Packet* odd_sum = bus_.arrival(schedule_.mix_node(output, kEven))) {
      mix_nodes_[kEven].add(output, *odd_sum);
    }
  }
}

std::uint64_t Line::bad_samples() const {
  std::uint64_t total = 0;
  for (const ChannelNodes& board : boards_) {
    total += board.bad_samples();
  }
  return total;
}

}  // namespace sigmix::nodes
