#include "tape/edit/joins.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "dsp/decibels.h"
#include "tape/time/times.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr int kNoEdit = -1;

// Tracks of one edit that have the same neighbours.
struct Band {
  int edit;
  Tracks tracks;
  int before;
  int after;
};

// For each edit in turn.
std::vector<Band> find_bands(const std::vector<Edit>& edits) {
  struct Neighbours {
    int before = kNoEdit;
    int after = kNoEdit;
  };
  std::vector<Neighbours> cells;  // one for each track of each edit
  std::vector<std::pair<int, std::size_t>> latest(kMostTracks, {kNoEdit, 0});
  for (int index = 0; index < std::ssize(edits); ++index) {
    for (int track = edits[index].tracks.first; track < edits[index].tracks.end(); ++track) {
      const auto [other, cell] = std::exchange(latest[track], {index, cells.size()});
      cells.emplace_back();
      if (other != kNoEdit && edits[other].span().to == edits[index].at) {
        cells.back().before = other;
        cells[cell].after = index;
      }
    }
  }
  std::vector<Band> bands;
  auto cell = cells.begin();
  for (int index = 0; index < std::ssize(edits); ++index) {
    for (int track = edits[index].tracks.first; track < edits[index].tracks.end(); ++track) {
      const auto [before, after] = *cell++;
      if (bands.empty() || bands.back().edit != index || bands.back().before != before ||
          bands.back().after != after) {
        bands.push_back({index, {track, 0}, before, after});
      }
      ++bands.back().tracks.count;
    }
  }
  return bands;
}

Piece piece_of(const Band& band, const std::vector<Edit>& edits) {
  const Edit& edit = edits[band.edit];
  const Splice& splice = edit.splice;
  Piece piece{.source = nullptr,
              .span = edit.span(),
              .source_lead = edit.from - edit.at,
              .tracks = band.tracks,
              .channel = edit.channel + band.tracks.first - edit.tracks.first,
              .in = {splice.crossfade, splice.law},
              .out = {edit.fade_out, splice.law},
              .edit_point = edit.at,
              .offset_db = splice.offset_db,
              .return_frames = splice.return_frames};
  if (band.before != kNoEdit) {
    piece.span.from -= splice.crossfade / 2;
  }
  if (band.after != kNoEdit) {
    const Splice& next = edits[band.after].splice;
    piece.out = {next.crossfade, next.law};
    piece.span.to += next.crossfade - next.crossfade / 2;
  }
  return piece;
}

bool is_crowded(const Piece& piece) {
  return piece.in.frames + piece.out.frames > piece.span.length();
}

// Each source is looked up once.
class SourceLengths {
 public:
  struct Found {
    SourcePtr source;  // null if it is missing
    Frames frames = std::numeric_limits<Frames>::max() / 4;
    std::string trouble = {};
  };

  SourceLengths(const Sources& sources, int rate_hz) : sources_(sources), rate_hz_(rate_hz) {}

  const Found& of(const Edit& edit) {
    const auto [known, is_new] = found_.try_emplace(edit.source);
    try {
      if (is_new) {
        known->second.source = sources_.find(edit.source);
        known->second.frames = known->second.source->frames(rate_hz_);
      }
    } catch (const TextError& error) {
      known->second.trouble = error.what();
    }
    return known->second;
  }

  Frames after(const Edit& edit) { return of(edit).frames - edit.from - edit.length; }

 private:
  const Sources& sources_;
  int rate_hz_;
  std::map<std::string, Found> found_;
};

// Of the edit itself. Empty if it has none.
std::string range_fault(const Edit& edit, SourceLengths& lengths, int rate_hz) {
  const auto& [source, frames, trouble] = lengths.of(edit);
  if (!source) {
    return trouble;
  }
  if (edit.from < 0 || lengths.after(edit) < 0) {
    return fmt::format("it takes {} to {} of {}, which ends at {}",
                       describe_time(edit.from, rate_hz),
                       describe_time(edit.from + edit.length, rate_hz), source->name,
                       describe_time(frames, rate_hz));
  }
  if (edit.channel + edit.tracks.count > source->tracks) {
    return fmt::format("it takes channel {} of {}, which has {}", edit.channel + edit.tracks.count,
                       source->name, source->tracks);
  }
  return "";
}

// The most that the sources allow, since each must play on for half of it.
Frames longest_crossfade(const Edit& before, const Edit& edit, SourceLengths& lengths) {
  return std::max<Frames>(std::min(2 * edit.from + 1, 2 * lengths.after(before)), 0);
}

std::string in_ms(Frames frames, int rate_hz) {
  return fmt::format("{:.6g} ms",
                     std::floor(1e5 * static_cast<double>(frames) / rate_hz + 0.5) / 100);
}

}  // namespace

Piece Piece::scaled(double ratio) const {
  Piece other = *this;
  for (Frames* const frames :
       {&other.span.from, &other.span.to, &other.source_lead, &other.in.frames, &other.out.frames,
        &other.edit_point, &other.return_frames}) {
    *frames = std::llround(static_cast<double>(*frames) * ratio);
  }
  return other;
}

Span Piece::untouched() const {
  const Frames returned = return_frames > 0 ? edit_point + return_frames : span.to;
  return {std::max(span.from + in.frames, offset_db == 0 ? span.from : returned),
          span.to - out.frames};
}

double Piece::gain_at(Frames frame) const {
  const auto progress = [&](Frames start, Frames frames) {
    return (static_cast<double>(frame - start) + 0.5) / static_cast<double>(frames);
  };
  double gain = 1;
  if (frame < span.from + in.frames) {
    gain *= rise(in.law, progress(span.from, in.frames));
  }
  if (frame >= span.to - out.frames) {
    gain *= fall(out.law, progress(span.to - out.frames, out.frames));
  }
  if (offset_db != 0) {
    const double returned = return_frames > 0 ? progress(edit_point, return_frames) : 0;
    gain *= dsp::gain_from_db(offset_db * (1 - std::clamp(returned, 0.0, 1.0)));
  }
  return gain;
}

Layout lay_out(const EditList& list, const Sources& sources) {
  SourceLengths lengths(sources, list.rate_hz);
  std::map<int, std::string> faults;  // the gravest of each edit
  Layout layout;
  for (const Band& band : find_bands(list.edits)) {
    const Edit& edit = list.edits[band.edit];
    Piece piece = piece_of(band, list.edits);
    piece.source = lengths.of(edit).source;
    const Frames longest = band.before == kNoEdit
                               ? edit.length
                               : longest_crossfade(list.edits[band.before], edit, lengths);
    if (std::string fault = range_fault(edit, lengths, list.rate_hz); !fault.empty()) {
      faults[band.edit] = std::move(fault);
    } else if (edit.splice.crossfade > longest) {
      faults[band.edit] =
          fmt::format("its crossfade is {}, and there is sound for only {}",
                      in_ms(edit.splice.crossfade, list.rate_hz), in_ms(longest, list.rate_hz));
    } else if (is_crowded(piece)) {
      const bool blames_next = band.after != kNoEdit && piece.out.frames > piece.in.frames;
      faults.emplace(
          blames_next ? band.after : band.edit,
          fmt::format(
              "a crossfade is too long: {} lasts {}, and has {} at its start and {} at its end",
              blames_next ? "the edit before it" : "it", in_ms(edit.length, list.rate_hz),
              in_ms(piece.in.frames, list.rate_hz), in_ms(piece.out.frames, list.rate_hz)));
    }
    if (piece.source) {
      layout.pieces.push_back(std::move(piece));
    }
  }
  for (const auto& [index, fault] : faults) {
    const Edit& edit = list.edits[index];
    const std::string place = edit.origin.empty() ? fmt::format("edit {}", index + 1) : edit.origin;
    layout.faults.push_back({fmt::format("{}: {}", place, fault), edit.source,
                             range_fault(edit, lengths, list.rate_hz).empty()});
  }
  return layout;
}

// Where two fades crowd an edit, each is held to half of it.
void fit_fades(EditList& list, const Sources& sources) {
  SourceLengths lengths(sources, list.rate_hz);
  const auto limit = [](Frames& frames, Frames most) { frames = std::min(frames, most); };
  const std::vector<Band> bands = find_bands(list.edits);
  for (const Band& band : bands) {
    Edit& edit = list.edits[band.edit];
    if (band.before != kNoEdit) {
      limit(edit.splice.crossfade, longest_crossfade(list.edits[band.before], edit, lengths));
    }
  }
  for (const Band& band : bands) {
    if (Edit& edit = list.edits[band.edit]; is_crowded(piece_of(band, list.edits))) {
      const Frames half = edit.length / 2;
      limit(edit.splice.crossfade, band.before == kNoEdit ? half : 2 * half);
      limit(band.after == kNoEdit ? edit.fade_out : list.edits[band.after].splice.crossfade,
            band.after == kNoEdit ? half : 2 * half);
    }
  }
}

}  // namespace sigmix::tape
