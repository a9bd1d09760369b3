// The instruments of the demo, built from the generator's voices. Not for an audio thread.
#pragma once

#include <vector>

namespace sigmix::demo {

enum class Voice {
  kKick,
  kSnare,
  kClosedHat,
  kOpenHat,
  kShaker,
  kTom,
  kCymbal,
  kBass,
  kPiano,
  kPad,
  kPluck,
  kLead,
  kBell,
};

struct Note {
  Voice voice;
  int key;            // as in MIDI, where 69 is the A at 440 Hz
  double seconds;     // until it is let go; drums ignore this
  double detune = 0;  // in semitones

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the generated comparison with 0
  auto operator<=>(const Note&) const = default;
};

// The whole note, dying away to nothing, with a peak of 1.
std::vector<float> synthesise(const Note& note, int rate_hz);

}  // namespace sigmix::demo
