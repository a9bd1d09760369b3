// How the edits of a list meet, and so what each one plays. For any thread but an audio thread.
#pragma once

#include <string>
#include <vector>

#include "tape/edit/edit_list.h"
#include "tape/edit/sources.h"

namespace sigmix::tape {

// An edit as it sounds on some of its tracks: reaching into its neighbours, and with its fades.
struct Piece {
  struct Fade {
    Frames frames;
    Law law;
  };

  SourcePtr source;
  Span span;
  Frames source_lead;  // a frame of the source less that of the tape
  Tracks tracks;
  int channel;
  Fade in;
  Fade out;
  Frames edit_point;
  double offset_db;
  Frames return_frames;

  // At `ratio` times the rate.
  Piece scaled(double ratio) const;
  // Where its gain is exactly 1.
  Span untouched() const;
  double gain_at(Frames frame) const;
};

struct Fault {
  std::string text;  // which names its edit
  std::string source;
  bool is_of_fade;  // or else the source is missing, or too small
};

struct Layout {
  std::vector<Piece> pieces;
  // An edit whose source is missing is silent, and a crossfade that does not fit
  // is still made, with silence where the source has run out.
  std::vector<Fault> faults;
};

// These are for a sorted list.
Layout lay_out(const EditList& list, const Sources& sources);
// Shortens the crossfades and fades that do not fit.
void fit_fades(EditList& list, const Sources& sources);

}  // namespace sigmix::tape
