#include "dsp/mix.h"

#include "dsp/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

using Scalers = AlignedFloats<kMostMixInputs>;

// Two mixes by five vectors of samples: ten sums, enough to keep the multipliers busy and few
// enough to stay in registers on every instruction set.
constexpr int kTileMixes = 2;
constexpr int kTileVectors = kPaddedSamples / kBoardLanes;
using TileScalers = std::array<Scalers, kTileMixes>;
using TileMixes = std::array<Mix*, kTileMixes>;

// The matrix product. Each finished vector goes to `keep(mix, sample, sum)`.
template <typename Keep>
HWY_INLINE void multiply(std::span<const Packet* const> packets, const TileScalers& scalers,
                         Keep keep) {
  for (int first = 0; first < kPacketSamples; first += kTileVectors * kLanes) {
    std::array<std::array<Vec, kTileVectors>, kTileMixes> sums;
    for (auto& row : sums) {
      row.fill(zero());
    }
    for (int input = 0; input < std::ssize(packets); ++input) {
      for (int vector = 0; vector < kTileVectors; ++vector) {
        const Vec samples = load(*packets[input], first + vector * kLanes);
        for (int row = 0; row < kTileMixes; ++row) {
          sums[row][vector] = hn::MulAdd(samples, all(scalers[row][input]), sums[row][vector]);
        }
      }
    }
    for (int row = 0; row < kTileMixes; ++row) {
      for (int vector = 0; vector < kTileVectors; ++vector) {
        keep(row, first + vector * kLanes, sums[row][vector]);
      }
    }
  }
}

// With gliding scalers, sum((start + change * t) * x) is sum(start * x) + t * sum(change * x): a
// second product, and no arithmetic on scalers for each sample.
HWY_INLINE void mix_tile(std::span<const Packet* const> packets, const TileMixes& mixes) {
  TileScalers starts;
  TileScalers changes;
  bool moving = false;
  for (int row = 0; row < kTileMixes; ++row) {
    const Mix& mix = *mixes[row];
    moving = moving || mix.levels.moving() || mix.switches.moving();
    for (int input = 0; input < kMostMixInputs; input += kLanes) {
      const Vec start = at_start(mix.levels, input) * at_start(mix.switches, input);
      const Vec end = at_end(mix.levels, input) * at_end(mix.switches, input);
      store(start, starts[row], input);
      store(end - start, changes[row], input);
    }
  }
  multiply(packets, starts,
           [&](int row, int sample, Vec sum) HWY_ATTR { store(sum, mixes[row]->sum, sample); });
  if (moving) {
    multiply(packets, changes, [&](int row, int sample, Vec change) HWY_ATTR {
      if (row == 0 || mixes[row] != mixes[0]) {
        Packet& sum = mixes[row]->sum;
        store(hn::MulAdd(change, packet_fraction(sample), load(sum, sample)), sum, sample);
      }
    });
  }
}

void run_mix(std::span<const Packet* const> packets, std::span<Mix> mixes) {
  for (std::size_t first = 0; first < mixes.size(); first += kTileMixes) {
    // An odd one out shares a tile with itself.
    mix_tile(packets, {&mixes[first], &mixes[HWY_MIN(first + 1, mixes.size() - 1)]});
  }
  for (Mix& mix : mixes) {
    advance(mix.levels);
    advance(mix.switches);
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
