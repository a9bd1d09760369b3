// Reverberation by a feedback delay network. Built on the control side, then owned by one audio job
// at a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "dsp/effects/packet_line.h"
#include "dsp/glides.h"

namespace sigmix::dsp {

class Reverb {
 public:
  static constexpr int kLines = 16;
  static constexpr int kLongestPreDelayMs = 500;

  struct Controls {
    double pre_delay_ms;
    double decay_seconds;  // to fall 60 dB, up to 1 kHz
    double size;           // 0 to 1
    double damping;        // likewise
  };

  struct LineSettings {
    int line;
    int samples;
    float gain;
    float middle_gain;
    float treble_gain;
    // The same for every line.
    int pre_delay_samples;
    float input_gain;
  };

  // For the control side. The send and its return take `late_samples`, which come off the
  // pre-delay.
  static std::array<LineSettings, kLines> design(const Controls& controls, int late_samples,
                                                 double rate_hz);

  explicit Reverb(int rate_hz);

  void set(const LineSettings& settings, int glide_packets);
  void forget();
  void process(const Packet& in, StereoPacket& out);

 private:
  using Packets = std::array<Packet, kLines>;

  struct Line {
    int scatter_samples;
    int diffusion_samples;
    PacketLine diffuser;
    PacketLine loop;
    Crossfade<int> loop_samples = {};
    Glide gain = {};
    Glide middle_gain = {};
    Glide treble_gain = {};
    float band_state = 0;
    float low_state = 0;
  };

  void diffuse(const Packet& in, Packets& diffused);
  void absorb(Packets& packets);
  void sway(Packets& packets);

  float shelf_tuning_;
  double packet_seconds_;
  std::int64_t packets_ = 0;
  PacketLine pre_delay_;
  Crossfade<int> pre_delay_samples_;
  Glide input_gain_;
  PacketLine scatterer_;
  std::vector<Line> lines_;
};

}  // namespace sigmix::dsp
