// The size of a console, and the numbering of its outputs. Plain data, for any thread.
#pragma once

#include <algorithm>

#include "dsp/packet.h"
#include "dsp/vector/delay_lines.h"

namespace sigmix::nodes {

// One line of nodes has a count in the period for this many channels. A larger console is several
// lines.
constexpr int kLineChannels = 60;
constexpr int kMostChannels = 32 * kLineChannels;
constexpr int kMostAuxes = 16;
constexpr int kMostOutputs = kMostAuxes + 6;
constexpr int kEffects = 2;

// From any input to any output: a packet to fill, one to look ahead, and one to mix.
constexpr int kDelayPackets = 3;

// The mono outputs of a bus.
struct Outputs {
  int first;
  int count;
};

struct Machine {
  int channels = kLineChannels;
  int auxes = 6;
  int rate_hz = 44100;
  int tape_tracks = 0;
  bool low_latency = false;  // each step mixes the packet that it takes
  bool has_meters = false;
  // Another console's buses may be added to ours, which are then this much later.
  bool has_cascade = false;
  int cascade_delay_samples = 0;
  bool is_quad = false;
  // Of any channel. Where that is known, as in a render, short lines stay in the cache.
  int longest_delay_samples = dsp::kLongestDelaySamples;

  int delay_packets() const { return low_latency ? 1 : kDelayPackets; }
  int delay_samples() const {
    return delay_packets() * dsp::kPacketSamples + cascade_delay_samples;
  }
  // By how many packets a step's mix is older than its input.
  int mix_lag() const { return delay_packets() - 1; }

  int packets_in(int time_ms) const { return time_ms * rate_hz / (1000 * dsp::kPacketSamples); }

  int lines() const { return (channels + kLineChannels - 1) / kLineChannels; }
  int boards() const {
    constexpr auto kBoardsFor = [](int count) {
      return (count + dsp::kBoardLanes - 1) / dsp::kBoardLanes;
    };
    return channels / kLineChannels * kBoardsFor(kLineChannels) +
           kBoardsFor(channels % kLineChannels);
  }
  // The first channel of the board after the one that holds this.
  int end_of_board(int channel) const {
    const int place = channel % kLineChannels;
    const int end = std::min((place / dsp::kBoardLanes + 1) * dsp::kBoardLanes, kLineChannels);
    return std::min(channel - place + end, channels);
  }

  // Outputs are numbered in the order of their mix nodes: the auxes, monitor left and right, master
  // left and right, and in quad its rear left and right. Everything here counts from 0.
  int outputs() const { return auxes + 2 + master().count; }
  // One for each channel, and then any cascade inputs, in the order of the outputs.
  int inputs() const { return channels + (has_cascade ? outputs() : 0); }
  static Outputs aux(int index) { return {index, 1}; }
  Outputs monitor() const { return {auxes, 2}; }
  Outputs master() const { return {auxes + 2, is_quad ? 4 : 2}; }
};

}  // namespace sigmix::nodes
