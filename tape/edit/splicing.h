// The razor blade: what can be done to an edit list. Marks follow the audio, and new joins get the
// usual crossfade. The list is left unsorted, and its crossfades may not fit. For any thread.
#pragma once

#include <vector>

#include "tape/edit/edit_list.h"

namespace sigmix::tape {

constexpr Tracks kEveryTrack{0, kMostTracks};

// The BBC's 8 ms, which a 45 degree cut gives on quarter-inch tape at 15 inches a second.
inline Frames usual_crossfade(int rate_hz) { return frames_in(0.008, rate_hz); }

// Leaves silence.
void erase(EditList& list, Span span, Tracks tracks);
// In place of what was there, which resumes after it with the same crossfade.
void lay(EditList& list, const Edit& edit);
// The same, for each in turn.
void lay_all(EditList& list, const std::vector<Edit>& edits);

// These act on all tracks.
void cut_out(EditList& list, Span span);
void open_gap(EditList& list, Span span);
void move_span(EditList& list, Span span, Frames before);

// What would come before the top is lost.
void slip(EditList& list, Tracks tracks, Frames by);

// Moves an edit's points in its source. If it has the tape to itself, what follows moves up.
// Otherwise everything keeps its time, and the edit gives way to its neighbours or covers them.
void trim(EditList& list, std::size_t index, Frames in_by, Frames out_by);

// Whether no other edit shares any of its time.
bool stands_alone(const EditList& list, std::size_t index);

}  // namespace sigmix::tape
