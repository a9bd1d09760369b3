#include "tape/edit/splicing.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

namespace sigmix::tape {
namespace {

bool touches(const Edit& edit, Span span, Tracks tracks) {
  return edit.span().overlaps(span) && edit.tracks.among(tracks).count > 0;
}

// So that each edit that sounds in the span is wholly on those tracks, or wholly off them.
void divide_tracks(EditList& list, Span span, Tracks tracks) {
  for (const int boundary : {tracks.first, tracks.end()}) {
    for (std::size_t index = 0, count = list.edits.size(); index < count; ++index) {
      Edit& edit = list.edits[index];
      const int above = boundary - edit.tracks.first;
      if (edit.span().overlaps(span) && above > 0 && above < edit.tracks.count) {
        Edit below = edit;
        below.tracks = {boundary, edit.tracks.count - above};
        below.channel += above;
        edit.tracks.count = above;
        list.edits.push_back(std::move(below));
      }
    }
  }
}

// The second part of an edit goes on at the level that the first has reached.
Splice carrying_offset(Splice splice, const Splice& first, Frames elapsed) {
  if (first.return_frames == 0) {
    splice.offset_db = first.offset_db;
  } else if (elapsed < first.return_frames) {
    splice.return_frames = first.return_frames - elapsed;
    splice.offset_db = first.offset_db * static_cast<double>(splice.return_frames) /
                       static_cast<double>(first.return_frames);
  }
  return splice;
}

// So that no edit on those tracks runs through that frame.
void divide_time(EditList& list, Frames frame, Tracks tracks, const Splice& splice) {
  for (std::size_t index = 0, count = list.edits.size(); index < count; ++index) {
    if (Edit& edit = list.edits[index]; touches(edit, {frame, frame}, tracks)) {
      Edit later = edit;
      edit.length = frame - edit.at;
      edit.fade_out = splice.crossfade;
      later.at = frame;
      later.from += edit.length;
      later.length -= edit.length;
      later.splice = carrying_offset(splice, edit.splice, edit.length);
      list.edits.push_back(std::move(later));
    }
  }
}

Splice usual_splice(const EditList& list) { return {usual_crossfade(list.rate_hz)}; }

void clear(EditList& list, Span span, Tracks tracks, const Splice& splice) {
  divide_tracks(list, span, tracks);
  divide_time(list, span.from, tracks, splice);
  divide_time(list, span.to, tracks, splice);
  std::erase_if(list.edits, [&](const Edit& edit) { return touches(edit, span, tracks); });
}

// Whether each meets another, or begins before `clear_from`.
std::vector<bool> find_overlaps(const std::vector<Edit>& edits, Frames clear_from) {
  std::multimap<Frames, int> by_time;
  for (int index = 0; index < std::ssize(edits); ++index) {
    by_time.emplace(edits[index].at, index);
  }
  std::vector<bool> overlaps(edits.size());
  std::vector<int> last_to_end(kMostTracks, -1);
  for (const auto& [at, index] : by_time) {
    const Edit& edit = edits[index];
    overlaps[index] = at < clear_from;
    for (int& last : std::span(last_to_end).subspan(edit.tracks.first, edit.tracks.count)) {
      if (last >= 0 && edits[last].span().to > at) {
        overlaps[last] = overlaps[index] = true;
      }
      last = last < 0 || edits[last].span().to < edit.span().to ? index : last;
    }
  }
  return overlaps;
}

template <typename Visit>
void for_each_mark(EditList& list, Visit visit) {
  std::ranges::for_each(list.markers, visit);
  std::ranges::for_each(list.labels, visit);
}

void drop_empty_labels(EditList& list) {
  std::erase_if(list.labels, [](const Mark& label) { return label.length <= 0; });
}

// Gives the edit's new extent to whatever it met before.
void roll_neighbours(EditList& list, const Edit& before, const Edit& after) {
  const Span lost_start{before.at, after.at};
  const Span lost_end{after.span().to, before.span().to};
  divide_tracks(list,
                {before.at - (lost_start.length() > 0 ? 1 : 0),
                 before.span().to + (lost_end.length() > 0 ? 1 : 0)},
                before.tracks);
  for (Edit& other : list.edits) {
    if (other.tracks.among(before.tracks).count <= 0) {
      continue;
    }
    if (lost_start.length() > 0 && other.span().to == before.at) {
      other.length += lost_start.length();
    } else if (lost_end.length() > 0 && other.at == lost_end.to) {
      other.at -= lost_end.length();
      other.from -= lost_end.length();
      other.length += lost_end.length();
    }
  }
}

}  // namespace

void erase(EditList& list, Span span, Tracks tracks) {
  clear(list, span, tracks, usual_splice(list));
}

void lay(EditList& list, const Edit& edit) {
  clear(list, edit.span(), edit.tracks, {edit.splice.crossfade, edit.splice.law});
  list.edits.push_back(edit);
}

// Laying an edit takes a look at every other, so those that meet none are kept out of the way.
void lay_all(EditList& list, const std::vector<Edit>& edits) {
  constexpr int kMostOverlapping = 10'000;
  constexpr std::int64_t kMostCells = 20'000'000;
  check_size(edits.size(), 0);
  const auto add_tracks = [](std::int64_t cells, const Edit& edit) {
    return cells + edit.tracks.count;
  };
  if (std::accumulate(edits.begin(), edits.end(), std::int64_t{0}, add_tracks) > kMostCells) {
    throw TextError(fmt::format("a list's edits may have {} tracks between them", kMostCells));
  }
  const std::vector<bool> overlaps = find_overlaps(edits, list.length());
  if (std::ranges::count(overlaps, true) > kMostOverlapping) {
    throw TextError(fmt::format("a list may have {} edits that overlap others", kMostOverlapping));
  }
  for (std::size_t index = 0; index < edits.size(); ++index) {
    if (overlaps[index]) {
      lay(list, edits[index]);
    }
  }
  for (std::size_t index = 0; index < edits.size(); ++index) {
    if (!overlaps[index]) {
      list.edits.push_back(edits[index]);
    }
  }
}

void cut_out(EditList& list, Span span) {
  erase(list, span, kEveryTrack);
  const auto closed = [&](Frames frame) {
    return frame - std::clamp<Frames>(frame - span.from, 0, span.length());
  };
  for (Edit& edit : list.edits) {
    edit.at = closed(edit.at);
  }
  std::erase_if(list.markers, [&](const Mark& mark) { return span.overlaps({mark.at, mark.at}); });
  for_each_mark(list, [&](Mark& mark) {
    mark.length = closed(mark.at + mark.length) - closed(mark.at);
    mark.at = closed(mark.at);
  });
  drop_empty_labels(list);
}

void open_gap(EditList& list, Span span) {
  divide_time(list, span.from, kEveryTrack, usual_splice(list));
  for (Edit& edit : list.edits) {
    edit.at += edit.at >= span.from ? span.length() : 0;
  }
  for_each_mark(list, [&](Mark& mark) {
    const bool is_parted = mark.at < span.from && mark.at + mark.length > span.from;
    mark.length += is_parted ? span.length() : 0;
    mark.at += mark.at >= span.from ? span.length() : 0;
  });
}

// Two neighbouring stretches change places.
void move_span(EditList& list, Span span, Frames before) {
  const Span first = before < span.from ? Span{before, span.from} : span;
  const Span second = before < span.from ? span : Span{span.to, std::max(before, span.to)};
  for (const Frames frame : {first.from, first.to, second.to}) {
    divide_time(list, frame, kEveryTrack, usual_splice(list));
  }
  const auto move = [&](auto& item) {
    if (item.at >= first.from && item.at < second.to) {
      item.at += item.at < first.to ? second.length() : -first.length();
    }
  };
  std::ranges::for_each(list.edits, move);
  for_each_mark(list, move);
}

void slip(EditList& list, Tracks tracks, Frames by) {
  const bool is_everything = tracks.first == 0 && tracks.end() >= list.tracks();
  divide_tracks(list, {0, list.length()}, tracks);
  if (by < 0) {
    erase(list, {0, -by}, tracks);
  }
  for (Edit& edit : list.edits) {
    edit.at += tracks.holds(edit.tracks.first) ? by : 0;
  }
  for_each_mark(list, [&](Mark& mark) {
    if (is_everything || tracks.holds(mark.track)) {
      const Frames end = std::max<Frames>(mark.at + mark.length + by, 0);
      mark.at = std::max<Frames>(mark.at + by, 0);
      mark.length = end - mark.at;
    }
  });
  drop_empty_labels(list);
}

void trim(EditList& list, std::size_t index, Frames in_by, Frames out_by) {
  const bool is_alone = stands_alone(list, index);
  const Edit before = list.edits[index];
  Edit after = before;
  after.from += in_by;
  after.length += out_by - in_by;
  after.at += is_alone ? 0 : in_by;
  if (std::min(after.length, before.length - std::max(in_by, -out_by)) <= 0 || after.at < 0) {
    throw std::runtime_error(after.at < 0 ? "the edit would begin before the top of the tape"
                                          : "nothing would be left of the edit");
  }
  list.edits.erase(list.edits.begin() + static_cast<std::ptrdiff_t>(index));
  if (!is_alone) {
    roll_neighbours(list, before, after);
    lay(list, after);
    return;
  }
  const auto resize = [&](Frames frame, Frames by) {
    if (by != 0) {
      (by > 0 ? open_gap : cut_out)(list, {frame, frame + std::abs(by)});
    }
  };
  resize(before.span().to + std::min<Frames>(out_by, 0), out_by);
  resize(before.at, -in_by);
  list.edits.push_back(after);
}

bool stands_alone(const EditList& list, std::size_t index) {
  const Span span = list.edits[index].span();
  return std::ranges::count_if(list.edits,
                               [&](const Edit& edit) { return edit.span().overlaps(span); }) == 1;
}

}  // namespace sigmix::tape
