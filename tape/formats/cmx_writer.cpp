// Writes an edit list as CMX3600, which knows only whole frames and four tracks.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "tape/edit/joins.h"
#include "tape/formats/list_files.h"

namespace sigmix::tape {
namespace {

constexpr int kCmxTracks = 4;

class CmxWriter {
 public:
  CmxWriter(const EditList& list, const ListReading& reading, Notes& notes)
      : list_(list), sources_(reading.sources), rate_(reading.frame_rate), notes_(notes) {}

  std::string write() {
    text_ = fmt::format("TITLE: SIGMIX\nFCM: {}DROP FRAME\n\n", rate_.drops ? "" : "NON-");
    if (!list_.edits.empty() && frame_at(list_.edits.front().at) > 0) {
      ++number_;
      add_line("BL", {0, 1}, 0, 0, {0, frame_at(list_.edits.front().at)});
    }
    for (std::size_t index = 0; index < list_.edits.size(); ++index) {
      note_losses(index);
      for (int track = list_.edits[index].tracks.first;
           track < std::min(list_.edits[index].tracks.end(), kCmxTracks);) {
        const bool is_pair = track == 0 && list_.edits[index].tracks.count > 1 &&
                             neighbours(index, 0) == neighbours(index, 1);
        add_event(index, {track, is_pair ? 2 : 1});
        track += is_pair ? 2 : 1;
      }
    }
    return std::move(text_);
  }

 private:
  Frames frame_at(Frames samples) const {
    return std::llround(static_cast<double>(samples) / list_.rate_hz * rate_.frames_a_second());
  }
  bool is_on_a_frame(Frames samples) const {
    return std::abs(frames_in(static_cast<double>(frame_at(samples)) / rate_.frames_a_second(),
                              list_.rate_hz) -
                    samples) <= 1;
  }
  std::string code(Frames frame) const { return Timecode::of_frame(frame, rate_).text(rate_); }

  // Up to eight letters and digits that can mean nothing else; or AX, which leaves it to the
  // comment.
  std::string reel_of(const Source& source) const {
    constexpr std::size_t kMostLetters = 8;
    const std::string stem = std::filesystem::path(source.name).stem();
    const bool is_plain = std::ranges::all_of(
        stem, [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; });
    const bool is_black = tidied(stem) == "bl" || tidied(stem) == "black";
    const bool is_its_own = sources_.names_like(stem) == std::vector{source.name};
    return is_plain && stem.size() <= kMostLetters && !is_black && is_its_own ? stem : "AX";
  }

  // Those that it meets on that track, before and after. Either may be null.
  std::pair<const Edit*, const Edit*> neighbours(std::size_t index, int track) const {
    const auto edit = list_.edits.begin() + static_cast<std::ptrdiff_t>(index);
    const auto is_on_track = [&](const Edit& other) { return other.tracks.holds(track); };
    const auto before = std::find_if(std::reverse_iterator(edit), list_.edits.rend(), is_on_track);
    const auto after = std::find_if(edit + 1, list_.edits.end(), is_on_track);
    return {before != list_.edits.rend() && before->span().to == edit->at ? &*before : nullptr,
            after != list_.edits.end() && after->at == edit->span().to ? &*after : nullptr};
  }

  // Where the dissolve into it begins, if another edit ends there.
  Frames start_of(const Edit& edit) const {
    return frame_at(edit.at -
                    (frame_at(edit.splice.crossfade) > 0 ? edit.splice.crossfade / 2 : 0));
  }

  // The source's timecode less the record's.
  Frames lead_of(const Edit& edit) const {
    const double stamp = sources_.find(edit.source)->notes.stamp_seconds.value_or(0);
    return frame_at(frames_in(stamp, list_.rate_hz) + edit.from - edit.at);
  }

  void add_event(std::size_t index, Tracks tracks) {
    const Edit& edit = list_.edits[index];
    const auto [before, after] = neighbours(index, tracks.first);
    const Frames fade_in = frame_at(edit.splice.crossfade);
    const Frames fade_out = after == nullptr ? frame_at(edit.fade_out) : 0;
    const Frames end = after == nullptr ? frame_at(edit.span().to) - fade_out : start_of(*after);
    const Span span{before == nullptr ? frame_at(edit.at) : start_of(edit), end};
    const Source& source = *sources_.find(edit.source);
    ++number_;
    if (fade_in > 0) {
      add_line(before == nullptr ? "BL" : reel_of(*sources_.find(before->source)), tracks, 0,
               before == nullptr ? -span.from : lead_of(*before), {span.from, span.from});
    }
    add_line(reel_of(source), tracks, fade_in, lead_of(edit), span);
    text_ += fmt::format("* {} CLIP NAME: {}\n", fade_in > 0 ? "TO" : "FROM", source.name);
    if (fade_out > 0) {
      ++number_;
      add_line(reel_of(source), tracks, 0, lead_of(edit), {end, end});
      add_line("BL", tracks, fade_out, -end, {end, end + fade_out});
    }
  }

  void add_line(const std::string& reel, Tracks tracks, Frames dissolve, Frames lead, Span span) {
    constexpr std::array kChannels = {"A", "A2", "NONE", "NONE"};
    const Frames source_in = std::max<Frames>(span.from + lead, 0);
    text_ += fmt::format("{:03}  {:<8} {:<5} {:<8} {} {} {} {}\n", number_, reel,
                         tracks.count == 2 ? "AA" : kChannels[tracks.first],
                         dissolve > 0 ? fmt::format("D    {:03}", dissolve) : "C", code(source_in),
                         code(source_in + span.length()), code(span.from), code(span.to));
    text_ += tracks.first >= 2 ? fmt::format("AUD  {}\n", tracks.first + 1) : "";
  }

  void note_losses(std::size_t index) {
    const Edit& edit = list_.edits[index];
    const bool is_joined = neighbours(index, edit.tracks.first).first != nullptr;
    const Frames early =
        is_joined && frame_at(edit.splice.crossfade) > 0 ? edit.splice.crossfade / 2 : 0;
    const Frames stamp =
        frames_in(sources_.find(edit.source)->notes.stamp_seconds.value_or(0), list_.rate_hz);
    const std::array<std::pair<bool, std::string_view>, 5> losses = {{
        {edit.tracks.end() > kCmxTracks, "its tracks after the fourth are left out"},
        {edit.channel != edit.tracks.first % sources_.find(edit.source)->tracks,
         "its choice of channel is lost"},
        {!is_on_a_frame(edit.at - early) || !is_on_a_frame(stamp + edit.from - early) ||
             !is_on_a_frame(edit.splice.crossfade),
         "its times are rounded to frames"},
        {edit.splice.law != Law::kLinear && frame_at(edit.splice.crossfade) > 0, "its law is lost"},
        {edit.splice.offset_db != 0, "its offset is lost"},
    }};
    for (const auto& [is_lost, what] : losses) {
      if (is_lost) {
        notes_.push_back(fmt::format("edit {}: {}", index + 1, what));
      }
    }
  }

  const EditList& list_;
  const Sources& sources_;
  const FrameRate rate_;
  Notes& notes_;
  int number_ = 0;
  std::string text_;
};

}  // namespace

std::string write_cmx_list(const EditList& list, const ListReading& reading, Notes& notes) {
  return CmxWriter(list, reading, notes).write();
}

}  // namespace sigmix::tape
