#include "tape/edit/list_tracks.h"

#include <algorithm>

namespace sigmix::tape {

ListTracks::ListTracks(const std::vector<Piece>& pieces, double ratio, Open open)
    : open_(std::move(open)) {
  for (const Piece& piece : pieces) {
    pieces_.push_back(piece.scaled(ratio));
  }
  std::ranges::stable_sort(pieces_, {}, [](const Piece& piece) { return piece.span.from; });
  for (const Piece& piece : pieces_) {
    reaches_.push_back(std::max(piece.span.to, reaches_.empty() ? 0 : reaches_.back()));
  }
}

ListTracks::ListTracks(const std::vector<Piece>& pieces, int pieces_rate_hz, int rate_hz)
    : ListTracks(pieces, static_cast<double>(rate_hz) / pieces_rate_hz,
                 [rate_hz](const SourcePtr& source) { return source->open(rate_hz); }) {}

void ListTracks::read(Frames first_frame, int first_track, Planes out) {
  out.silence();
  const Frames end = first_frame + out.frames;
  const auto over = std::ranges::upper_bound(reaches_, first_frame) - reaches_.begin();
  for (auto piece = pieces_.begin() + over; piece != pieces_.end() && piece->span.from < end;
       ++piece) {
    const Tracks tracks = piece->tracks.among({first_track, out.tracks});
    const Span span{std::max(piece->span.from, first_frame), std::min(piece->span.to, end)};
    if (tracks.count > 0 && span.length() > 0) {
      add(*piece, span.from, piece->channel + tracks.first - piece->tracks.first,
          out.of({tracks.first - first_track, tracks.count})
              .part(span.from - first_frame, span.length()));
    }
  }
}

// Where a piece is untouched it is alone, and is copied, so that every bit of it survives.
void ListTracks::add(const Piece& piece, Frames first_frame, int first_channel, Planes out) {
  std::unique_ptr<Multitrack>& source = opened_[piece.source];
  if (!source) {
    source = open_(piece.source);
  }
  const auto within = [&](Frames frame) {
    return std::clamp<Frames>(frame - first_frame, 0, out.frames);
  };
  const Frames plain_from = within(piece.untouched().from);
  const Span plain{plain_from, std::max(within(piece.untouched().to), plain_from)};
  const bool is_all_plain = plain.length() == out.frames;
  const Planes sound = is_all_plain ? out : Planes::in(buffer_, out.tracks, out.frames);
  source->read(first_frame + piece.source_lead, first_channel, sound);
  if (is_all_plain) {
    return;
  }
  out.part(plain.from, plain.length()).copy(sound.part(plain.from, plain.length()));
  gains_.resize(out.frames);
  for (const Span faded : {Span{0, plain.from}, Span{plain.to, out.frames}}) {
    for (Frames frame = faded.from; frame < faded.to; ++frame) {
      gains_[frame] = static_cast<float>(piece.gain_at(first_frame + frame));
    }
    for (int track = 0; track < out.tracks; ++track) {
      const std::span<const float> samples = sound[track];
      const std::span<float> sums = out[track];
      for (Frames frame = faded.from; frame < faded.to; ++frame) {
        sums[frame] += gains_[frame] * samples[frame];
      }
    }
  }
}

}  // namespace sigmix::tape
