#include "tape/transport/play_head.h"

#include <algorithm>

#include "dsp/vector/dot_product.h"

namespace sigmix::tape {
namespace {

constexpr int kLinearTaps = 2;

const dsp::Sinc& band_limit() {
  constexpr int kReachSamples = 64;
  constexpr double kRejectionDb = 92;
  static const dsp::Sinc sinc(kReachSamples, kRejectionDb);
  return sinc;
}

bool is_plain(const Passage& passage) {
  const Trace& trace = passage.main;
  for (int sample = 0; sample < dsp::kPacketSamples; ++sample) {
    if (trace.gains[sample] != 1 ||
        trace.positions[sample] != trace.positions[0] + sample * kFrameTicks) {
      return false;
    }
  }
  return trace.positions[0] % kFrameTicks == 0 && !passage.has_leaving;
}

bool is_on_whole_frames(const Passage& passage) {
  return passage.lowest_speed == kFrameTicks && passage.highest_speed == kFrameTicks &&
         passage.main.positions[0] % kFrameTicks == 0;
}

}  // namespace

PlayHead::PlayHead(int most_tracks, int most_speed)
    : sinc_(band_limit()),
      window_frames_(sinc_.taps(most_speed) + (dsp::kPacketSamples + 1) * most_speed),
      window_(most_tracks * window_frames_),
      weights_(sinc_.taps(most_speed)),
      sums_(most_tracks) {}

void PlayHead::play(const Passage& passage, Multitrack& audio, int ratio, Quality quality,
                    std::span<dsp::Packet> out) {
  if (ratio == 1 && is_plain(passage)) {
    audio.read(frame_of(passage.main.positions[0]), 0, planes_of(out));
    return;
  }
  const Ticks frame_ticks = ratio * kFrameTicks;
  const double stretch =
      std::max(static_cast<double>(passage.highest_speed) / static_cast<double>(frame_ticks), 1.0);
  const bool is_linear = quality == Quality::kLinear || is_on_whole_frames(passage);
  const Reading reading{audio, frame_ticks, stretch, is_linear ? kLinearTaps : sinc_.taps(stretch),
                        out};
  std::ranges::fill(out, dsp::kSilence);
  add(passage.main, reading);
  if (passage.has_leaving) {
    add(passage.leaving, reading);
  }
}

// Samples are taken in runs whose frames fit in the window, which is all of them but at a wrap.
void PlayHead::add(const Trace& trace, const Reading& reading) {
  const auto frame_at = [&](int sample) {
    return std::max<Ticks>(trace.positions[sample], 0) / reading.frame_ticks;
  };
  for (int first = 0, end = 0; first < dsp::kPacketSamples; first = end) {
    end = first + 1;
    if (trace.gains[first] == 0) {
      continue;
    }
    Frames lowest = frame_at(first);
    Frames highest = lowest;
    for (; end < dsp::kPacketSamples && trace.gains[end] != 0; ++end) {
      const Frames frame = frame_at(end);
      if (std::max(highest, frame) - std::min(lowest, frame) + reading.taps > window_frames_) {
        break;
      }
      lowest = std::min(lowest, frame);
      highest = std::max(highest, frame);
    }
    const Planes window{window_.data(), window_frames_, static_cast<int>(reading.out.size()),
                        static_cast<int>(highest - lowest) + reading.taps};
    reading.audio.read(lowest - (reading.taps / 2 - 1), 0, window);
    for (int sample = first; sample < end; ++sample) {
      add_sample(std::max<Ticks>(trace.positions[sample], 0), trace.gains[sample],
                 window.part(frame_at(sample) - lowest, reading.taps), reading, sample);
    }
  }
}

void PlayHead::add_sample(Ticks position, float gain, Planes around, const Reading& reading,
                          int sample) {
  const double fraction = static_cast<double>(position % reading.frame_ticks) /
                          static_cast<double>(reading.frame_ticks);
  const std::span sums = std::span(sums_).first(around.tracks);
  if (reading.taps == kLinearTaps) {
    for (int track = 0; track < around.tracks; ++track) {
      const std::span<const float> pair = around[track];
      sums[track] = pair[0] + static_cast<float>(fraction) * (pair[1] - pair[0]);
    }
  } else {
    const std::span weights = std::span(weights_).first(reading.taps);
    sinc_.weigh(fraction, reading.stretch, weights);
    dsp::dot_products(weights, around.data, around.stride, sums);
  }
  for (int track = 0; track < around.tracks; ++track) {
    reading.out[track][sample] += gain * sums[track];
  }
}

}  // namespace sigmix::tape
