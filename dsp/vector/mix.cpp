#include "dsp/vector/mix.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// Up to four mixes by this many vectors of samples make a tile of sums: as many as will stay in
// registers. Whole tiles cover a packet with little to spare.
constexpr int kTileVectors = kLanes == kBoardLanes ? 5 : 3;

template <int kMixes>
using TileScalers = std::array<UnsetFloats<kMostMixInputs>, kMixes>;

// The matrix product. Each finished vector goes to `keep(mix, sample, sum)`.
template <int kMixes, typename Keep>
HWY_INLINE void multiply(std::span<const Packet* const> packets, const TileScalers<kMixes>& scalers,
                         Keep keep) {
  for (int first = 0; first < kPacketSamples; first += kTileVectors * kLanes) {
    std::array<std::array<Vec, kTileVectors>, kMixes> sums;
    for (auto& row : sums) {
      row.fill(zero());
    }
    for (int input = 0; input < std::ssize(packets); ++input) {
      std::array<Vec, kTileVectors> samples;
      for (int vector = 0; vector < kTileVectors; ++vector) {
        samples[vector] = load(*packets[input], first + vector * kLanes);
      }
      for (int row = 0; row < kMixes; ++row) {
        const Vec scaler = all(scalers[row][input]);
        for (int vector = 0; vector < kTileVectors; ++vector) {
          sums[row][vector] = hn::MulAdd(samples[vector], scaler, sums[row][vector]);
        }
      }
    }
    for (int row = 0; row < kMixes; ++row) {
      for (int vector = 0; vector < kTileVectors; ++vector) {
        keep(row, first + vector * kLanes, sums[row][vector]);
      }
    }
  }
}

// With gliding scalers, sum((start + change * t) * x) is sum(start * x) + t * sum(change * x): a
// second product, and no arithmetic on scalers for each sample.
template <int kMixes>
HWY_INLINE void mix_tile(std::span<const Packet* const> packets, std::span<Mix> mixes) {
  TileScalers<kMixes> starts;
  bool moving = false;
  for (int row = 0; row < kMixes; ++row) {
    const Mix& mix = mixes[row];
    moving = moving || mix.levels.moving() || mix.switches.moving();
    for (int input = 0; input < kMostMixInputs; input += kLanes) {
      store(at_start(mix.levels, input) * at_start(mix.switches, input), starts[row], input);
    }
  }
  multiply<kMixes>(packets, starts, [&](int row, int sample, Vec sum) HWY_ATTR {
    store(sum, mixes[row].sum, sample);
  });
  if (!moving) {
    return;
  }

  TileScalers<kMixes> changes;
  for (int row = 0; row < kMixes; ++row) {
    Mix& mix = mixes[row];
    for (int input = 0; input < kMostMixInputs; input += kLanes) {
      const Vec end = at_end(mix.levels, input) * at_end(mix.switches, input);
      store(end - load(starts[row], input), changes[row], input);
    }
    advance(mix.levels);
    advance(mix.switches);
  }
  multiply<kMixes>(packets, changes, [&](int row, int sample, Vec change) HWY_ATTR {
    Packet& sum = mixes[row].sum;
    store(hn::MulAdd(change, packet_fraction(sample), load(sum, sample)), sum, sample);
  });
}

void run_mix(std::span<const Packet* const> packets, std::span<Mix> mixes) {
  // Fours and threes make up every count of outputs but five.
  for (; mixes.size() % 3 != 0 && mixes.size() >= 4; mixes = mixes.subspan(4)) {
    mix_tile<4>(packets, mixes);
  }
  for (; mixes.size() >= 3; mixes = mixes.subspan(3)) {
    mix_tile<3>(packets, mixes);
  }
  for (; !mixes.empty(); mixes = mixes.subspan(1)) {
    mix_tile<1>(packets, mixes);
  }
}

void run_accumulate(const Packet& packet, Packet& sum) {
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    store(load(sum, sample) + load(packet, sample), sum, sample);
  }
}

void run_scale(float from_gain, float to_gain, Packet& packet) {
  for (int sample = 0; sample < kPacketSamples; sample += kLanes) {
    const Vec gain = hn::MulAdd(packet_fraction(sample), all(to_gain - from_gain), all(from_gain));
    store(load(packet, sample) * gain, packet, sample);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_mix);
HWY_EXPORT(run_accumulate);
HWY_EXPORT(run_scale);

void mix(std::span<const Packet* const> packets, std::span<Mix> mixes) {
  HWY_DYNAMIC_DISPATCH(run_mix)(packets, mixes);
}

void accumulate(const Packet& packet, Packet& sum) {
  HWY_DYNAMIC_DISPATCH(run_accumulate)(packet, sum);
}

void scale(float from_gain, float to_gain, Packet& packet) {
  HWY_DYNAMIC_DISPATCH(run_scale)(from_gain, to_gain, packet);
}

}  // namespace sigmix::dsp
#endif
