#include "nodes/bus_strips.h"

#include <algorithm>
#include <cmath>

#include "dsp/vector/transpose.h"

namespace sigmix::nodes {

BusStrips::BusStrips(const Machine& machine) {
  int lane = dsp::kBoardLanes;
  const auto add = [&](Outputs owner, Outputs outputs) {
    if (lane + outputs.count > dsp::kBoardLanes) {
      boards_.push_back({dsp::Dynamics(machine.rate_hz, false)});
      lane = 0;
    }
    boards_.back().strips.push_back({owner.first, outputs, lane});
    lane += outputs.count;
  };
  add(machine.master(), machine.master());
  add(machine.master(), machine.monitor());
  for (int aux = 0; aux < machine.auxes; ++aux) {
    add(Machine::aux(aux), Machine::aux(aux));
  }
  lane = dsp::kBoardLanes;
  add(machine.monitor(), machine.monitor());
  unity_.roots.target.fill(1);
}

template <typename SetLane>
void BusStrips::set_lanes(int owner, Pace pace, SetLane set_lane) {
  for (Board& board : boards_) {
    board.is_on = false;
    for (Strip& strip : board.strips) {
      for (int side = 0; strip.owner == owner && side < strip.outputs.count; ++side) {
        set_lane(board, strip, strip.first_lane + side);
        // The dynamics' smoothing takes one more.
        board.packets_left = pace.glide_packets > 0 ? pace.slow_glide_packets + 1 : 0;
      }
      board.is_on = board.is_on || strip.has_eq || strip.has_compressor;
    }
  }
}

void BusStrips::set(int output, const BusEqBand& eq, Pace pace) {
  constexpr int kFilters = dsp::FilterPair::kFilters;
  set_lanes(output, pace, [&](Board& board, Strip& strip, int lane) {
    strip.has_eq = eq.is_on;
    board.eq[eq.band / kFilters].set(eq.band % kFilters, lane, eq.filter, pace.slow_glide_packets);
  });
}

void BusStrips::set(int output, const BusCompressor& compressor, Pace pace) {
  set_lanes(output, pace, [&](Board& board, Strip& strip, int lane) {
    strip.has_compressor = compressor.settings.amount > 0;
    board.dynamics.set(lane, compressor.settings, pace.glide_packets);
  });
}

void BusStrips::process(std::span<OutputModule> modules) {
  for (Board& board : boards_) {
    if (board.is_on || board.packets_left > 0) {
      board.packets_left = std::max(board.packets_left - 1, 0);
      run(board, modules);
    }
  }
}

void BusStrips::run(Board& board, std::span<OutputModule> modules) {
  // Leaves room for the EQ and the make-up. It also stands in for anything that is not a number.
  constexpr float kLargest = 0x1p100f;
  std::array<dsp::Packet, dsp::kBoardLanes> packets;
  dsp::BoardSignals signals;
  std::ranges::transform(packets, signals.begin(),
                         [](const dsp::Packet& each) { return each.data(); });
  for (const Strip& strip : board.strips) {
    for (int side = 0; side < strip.outputs.count; ++side) {
      std::ranges::transform(
          modules[strip.outputs.first + side].mix(), packets[strip.first_lane + side].begin(),
          [&](float sample) { return std::max(-kLargest, std::min(sample, kLargest)); });
    }
  }
  dsp::BoardPacket audio;
  dsp::interleave(signals, unity_, audio);
  for (dsp::FilterPair& filters : board.eq) {
    filters.process(audio);
  }

  // All sides of a bus hear the loudest, so that the image holds.
  dsp::BoardPacket key = audio;
  for (const Strip& strip : board.strips) {
    for (int sample = 0; strip.outputs.count > 1 && sample < dsp::kPacketSamples; ++sample) {
      const std::span sides = std::span(key[sample]).subspan(strip.first_lane, strip.outputs.count);
      std::ranges::fill(sides,
                        std::ranges::max(sides, {}, [](float side) { return std::abs(side); }));
    }
  }
  board.dynamics.process(audio, key);

  dsp::deinterleave(audio, packets);
  for (const Strip& strip : board.strips) {
    for (int side = 0; side < strip.outputs.count; ++side) {
      modules[strip.outputs.first + side].mix() = packets[strip.first_lane + side];
    }
  }
}

float BusStrips::compressor_gain(int output) const {
  for (const Board& board : boards_) {
    for (const Strip& strip : board.strips) {
      if (strip.owner == output) {
        return board.dynamics.compressor_gain(strip.first_lane);
      }
    }
  }
  return 0;
}

}  // namespace sigmix::nodes
