// An echo with damping in its feedback, which may pass from side to side. Built on the control
// side, then owned by one audio job at a time.
#pragma once

#include <array>

#include "dsp/effects/packet_line.h"
#include "dsp/glides.h"

namespace sigmix::dsp {

class Echo {
 public:
  static constexpr int kLongestMs = 2000;

  struct Controls {
    double time_ms;
    double feedback;
    double damping;  // 0 to 1
    bool alternates;
  };

  struct Settings {
    int loop_samples;
    int heard_samples;
    float feedback;
    float share;  // of the damping filter's way, each sample
    float crossing;
  };

  // For the control side. The send and its return take `late_samples`, which the echo makes up.
  static Settings design(const Controls& controls, int late_samples, double rate_hz);

  explicit Echo(int rate_hz);

  void set(const Settings& settings, int glide_packets);
  void forget();
  void process(const Packet& in, StereoPacket& out);

 private:
  struct Side {
    PacketLine line;
    Crossfade<int> loop = {};
    Crossfade<int> heard = {};
    float damped = 0;
  };

  std::array<Side, 2> sides_;
  Glide feedback_;
  Glide share_;
  Glide crossing_;
};

}  // namespace sigmix::dsp
