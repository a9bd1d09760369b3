// The armed tracks: they play their inputs in place of the tape, and may record them. Built on the
// control side.
#pragma once

#include <atomic>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "dsp/glides.h"
#include "tape/record/recorder.h"

namespace sigmix::tape {

class Overdub {
 public:
  struct Armed {
    int track;
    int input;
  };
  // The inputs are heard between these, with a crossfade about each.
  struct Punch {
    Frames in = std::numeric_limits<Frames>::min() / 2;
    Frames out = std::numeric_limits<Frames>::max() / 2;
    Frames crossfade = 1;
    Frames earliest = 0;  // that is recorded
  };
  struct Recorded {
    std::unique_ptr<Recorder> recorder;  // with a track for each that was armed
    Frames first_frame = 0;
    Frames frames = 0;
  };

  // Control thread. With no recorder, it is a rehearsal.
  void begin(std::vector<Armed> armed, Punch punch, std::unique_ptr<Recorder> recorder);
  // Control thread. The tracks fade back to the tape.
  Recorded end();

  // Audio thread. Whether there is a recorder, so that the tape must not wait or go round.
  bool is_recording() const { return is_recording_; }
  // Audio thread. `tape` has room for every track, and the first `tracks` of it are what the tape
  // plays from `frame`, if it runs. Returns how many there are now. A take waits to begin until
  // the tape `is_steady`.
  int step(std::span<const dsp::Packet> inputs, std::optional<Frames> frame, bool is_steady,
           std::span<dsp::Packet> tape, int tracks);

 private:
  template <typename Change>
  void between_packets(Change change);
  int monitor(std::span<const dsp::Packet> inputs, Frames frame, std::span<dsp::Packet> tape,
              int tracks);

  // Whoever sets the flag has the rest. The audio thread never waits for it.
  std::atomic_flag is_taken_;
  std::atomic<bool> is_recording_{false};
  std::vector<Armed> armed_;
  Punch punch_;
  Recorded recorded_;
  bool is_on_ = false;
  dsp::Glide share_;
  Frames last_frame_ = 0;
};

}  // namespace sigmix::tape
