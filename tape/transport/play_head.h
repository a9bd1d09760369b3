// Reads audio along a trace, between its samples if need be. Built on the control side, and then
// for one thread, which may be an audio thread.
#pragma once

#include <span>
#include <vector>

#include "dsp/filters/sinc.h"
#include "dsp/packet.h"
#include "tape/files/multitrack.h"
#include "tape/transport/motion.h"

namespace sigmix::tape {

enum class Quality { kBandLimited, kLinear };

// Above this, the tape plays from the spooling file.
constexpr Ticks kSpoolingSpeed = 4 * kFrameTicks;
constexpr int kSpoolRatio = 16;

inline Planes planes_of(std::span<dsp::Packet> packets) {
  return {reinterpret_cast<float*>(packets.data()), dsp::kPaddedSamples,
          static_cast<int>(packets.size()), dsp::kPacketSamples};
}

class PlayHead {
 public:
  // `most_speed` is in frames of the audio that it is given, for each sample.
  PlayHead(int most_tracks, int most_speed);

  // How far either side of a position it may read, at up to kSpoolingSpeed.
  static constexpr int kMostReach = 272;

  // One frame of the audio stands for `ratio` of the passage's. Whole frames at normal speed come
  // out as they are.
  void play(const Passage& passage, Multitrack& audio, int ratio, Quality quality,
            std::span<dsp::Packet> out);

 private:
  struct Reading {
    Multitrack& audio;
    Ticks frame_ticks;
    double stretch;
    int taps;  // 2 for linear interpolation
    std::span<dsp::Packet> out;
  };

  void add(const Trace& trace, const Reading& reading);
  void add_sample(Ticks position, float gain, Planes around, const Reading& reading, int sample);

  const dsp::Sinc& sinc_;
  int window_frames_;
  std::vector<float> window_;
  std::vector<float> weights_;
  std::vector<float> sums_;
};

}  // namespace sigmix::tape
