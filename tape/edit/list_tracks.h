// An edit list as audio, for playing and for rendering alike. One thread at a time, never an audio
// thread.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "tape/edit/joins.h"

namespace sigmix::tape {

class ListTracks : public Multitrack {
 public:
  using Open = std::function<std::unique_ptr<Multitrack>(const SourcePtr&)>;

  // `open` gives a source at `ratio` times the rate of the pieces, when it is first needed.
  ListTracks(const std::vector<Piece>& pieces, double ratio, Open open);
  // From the sources themselves.
  ListTracks(const std::vector<Piece>& pieces, int pieces_rate_hz, int rate_hz);

  void read(Frames first_frame, int first_track, Planes out) override;

 private:
  void add(const Piece& piece, Frames first_frame, int first_channel, Planes out);

  std::vector<Piece> pieces_;    // by their starts
  std::vector<Frames> reaches_;  // the latest end so far
  Open open_;
  std::map<SourcePtr, std::unique_ptr<Multitrack>> opened_;
  std::vector<float> buffer_;
  std::vector<float> gains_;
};

}  // namespace sigmix::tape
