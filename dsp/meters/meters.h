// The level meters of sixteen signals at once. Built on the control side, then owned by one thread
// at a time, which may be an audio thread.
#pragma once

#include <array>

#include "dsp/packet.h"

namespace sigmix::dsp {

// Gains, scaled so that a steady sine reads its own peak on each.
struct Levels {
  Row peak;  // since the last reading
  Row bbc;
  Row din;
  Row vu;
};

struct Meters {
  // A peak programme meter is a capacitor that charges through a diode. No one time constant gives
  // the BBC's response to every burst, but the mean of two does.
  enum Detector { kBbcFast, kBbcSlow, kDin, kDetectors };

  struct Capacitor {
    float kept;  // of its charge, for each sample that adds to it
    float fall;  // each packet
    float to_gain;
    Row charge;
  };

  // A VU meter's needle is a mass on a spring, pushed by the rectified mean.
  struct Needle {
    float tuning;  // as in Svf, with a packet for a sample
    Row speed_state;
    Row place_state;
    Row place;
  };

  std::array<Capacitor, kDetectors> capacitors;
  Needle needle;
  Row peak;

  explicit Meters(double rate_hz);

  void process(const BoardPacket& audio);
  void read(Levels& levels);
};

}  // namespace sigmix::dsp
