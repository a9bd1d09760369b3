// The demo: sixteen bars on fourteen tracks, which config/demo.toml names and mixes. Any threads
// may read it at once, but no audio thread.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "demo/instruments.h"
#include "tape/files/multitrack.h"

namespace sigmix::demo {

// It is made to go round: the notes that ring past the last bar sound over the first.
class Song : public tape::Multitrack {
 public:
  static constexpr int kTracks = 14;
  // The mix also has the returns of two effects.
  static constexpr int kChannels = kTracks + 4;

  explicit Song(int rate_hz);

  // Once round.
  static tape::Frames frames_at(int rate_hz);
  tape::Frames frames() const { return frames_at(rate_hz_); }

  void read(tape::Frames first_frame, int first_track, tape::Planes out) override;

 private:
  struct Event {
    int track;
    std::int64_t start_frame;
    const std::vector<float>* samples;
    float level;
  };

  // Time is counted in sixteenth notes.
  void add(int track, double step, const Note& note, double level);
  void add_drums(int bar);
  void add_chords(int bar);
  void add_tune();

  int rate_hz_;
  std::map<Note, std::vector<float>> notes_;
  std::vector<Event> events_;
};

}  // namespace sigmix::demo
