// Reads the audio cuts and dissolves of a CMX3600 edit decision list.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "tape/edit/splicing.h"
#include "tape/formats/list_files.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

struct CmxEvent {
  int line = 0;
  std::string number = {};
  std::string reel = {};
  std::string clip = {};  // from a comment
  std::set<int> tracks = {};
  std::optional<double> dissolve_seconds = {};
  double source_in = 0;  // these are seconds
  double record_in = 0;
  double record_out = 0;

  bool is_black() const { return tidied(reel) == "bl" || tidied(reel) == "black"; }
};

// "A", "A2", "AA", "B", "A2/V", "AA/V", and as some systems write them, "A3" or "A12".
std::set<int> audio_tracks(const std::string& word) {
  const std::string plain = tidied(word);
  const std::string audio = plain.substr(0, plain.find('/'));
  if (audio == "v" || audio == "none") {
    return {};
  }
  if (audio == "a" || audio == "b" || audio == "aa") {
    return audio == "aa" ? std::set{0, 1} : std::set{0};
  }
  const double number = audio.starts_with('a') ? parse_number(audio.substr(1)).value_or(0) : 0;
  if (number < 1 || number > kMostTracks || number != std::floor(number)) {
    throw TextError(fmt::format("\"{:.40}\" is not a channel such as A, A2, AA, B or V", word));
  }
  return {static_cast<int>(number) - 1};
}

class CmxParser {
 public:
  CmxParser(const TextFile& file, FrameRate frame_rate, Notes& notes)
      : file_(file), given_rate_(frame_rate), rate_(frame_rate), notes_(notes) {}

  std::vector<CmxEvent> parse() {
    file_.for_each_line([this](int number, std::string_view line) {
      line_ = number;
      take(trimmed(line));
    });
    return std::move(events_);
  }

 private:
  void take(std::string_view line) {
    const std::string plain = tidied(line);
    if (plain.empty() || plain == "\x1A" || plain.starts_with("title:") || plain.front() == '#') {
      return;
    }
    if (plain.starts_with("fcm:")) {
      const bool drops = plain.find("non") == std::string::npos;
      rate_ = drops
                  ? FrameRate::of(29.97)
                  : FrameRate{given_rate_.frames, false, given_rate_.drops || given_rate_.is_slow};
    } else if (plain.front() == '*') {
      take_comment(line, plain);
    } else if (plain.front() >= '0' && plain.front() <= '9') {
      take_event(line);
    } else if (plain.starts_with("aud") && !events_.empty()) {
      take_word(line);
      while (!line.empty()) {
        events_.back().tracks.merge(audio_tracks(fmt::format("a{}", take_word(line))));
      }
    } else {
      note(fmt::format(
          "{}: {:.60}",
          plain.starts_with("m2") ? "this change of speed is not made" : "this is ignored", line));
    }
  }

  // In a dissolve, the FROM clip is that of the line before.
  void take_comment(std::string_view line, const std::string& plain) {
    const bool is_to = plain.find("to clip name:") != std::string::npos;
    if (events_.empty() || (!is_to && plain.find("from clip name:") == std::string::npos)) {
      return;
    }
    const bool is_earlier = !is_to && events_.back().dissolve_seconds && events_.size() > 1;
    events_[events_.size() - (is_earlier ? 2 : 1)].clip = trimmed(line.substr(line.find(':') + 1));
  }

  void take_event(std::string_view line) {
    std::vector<std::string> words;
    while (!line.empty()) {
      words.emplace_back(take_word(line));
    }
    constexpr std::size_t kFewestWords = 8;
    if (words.size() < kFewestWords) {
      throw TextError("an event is a number, a reel, channels, C or D, and four timecodes");
    }
    const auto times = std::span(words).last(4);
    CmxEvent event{line_, words[0], words[1], "", audio_tracks(words[2])};
    event.source_in = seconds_of(times[0]);
    event.record_in = seconds_of(times[2]);
    event.record_out = seconds_of(times[3]);
    if (event.record_out < event.record_in || event.record_out > kLongestTapeSeconds) {
      throw TextError(
          fmt::format("event {} ends before it begins, or after 24 hours", event.number));
    }
    take_transition(std::span(words).subspan(3, words.size() - kFewestWords + 1), event);
    const double misfit =
        seconds_of(times[1]) - event.source_in - (event.record_out - event.record_in);
    if (std::abs(misfit) * rate_.frames > 0.5 && !event.tracks.empty() && !event.is_black()) {
      note(fmt::format(
          "event {} has source and record times of different lengths; the record's is used",
          event.number));
    }
    events_.push_back(std::move(event));
    check_size(events_.size(), 0);
  }

  void take_transition(std::span<const std::string> words, CmxEvent& event) {
    const std::string kind = tidied(words.front());
    const double frames = parse_number(words.back()).value_or(-1);
    if (kind == "d" && (frames < 0 || frames > INT16_MAX)) {
      throw TextError("a dissolve needs its length in frames");
    }
    if (kind == "d") {
      event.dissolve_seconds = frames / rate_.frames_a_second();
    } else if (kind != "c") {
      note(fmt::format("event {} is a {:.8}, and is made as a cut", event.number, words.front()));
    }
  }

  double seconds_of(const std::string& word) const {
    const std::optional<Timecode> code = Timecode::parse(word);
    if (!code) {
      throw TextError(fmt::format("\"{:.40}\" is not a timecode", word));
    }
    const FrameRate rate = word.find(';') == std::string::npos ? rate_ : FrameRate::of(29.97);
    if (!code->exists_at(rate)) {
      throw TextError(fmt::format("there is no frame {} at {:.4g} a second; give the list's fps",
                                  word, rate.frames_a_second()));
    }
    return code->in_seconds(rate);
  }

  void note(std::string_view text) {
    constexpr std::size_t kMostNotes = 100'000;
    if (notes_.size() == kMostNotes) {
      throw TextError(fmt::format("more than {} lines cannot be honoured", kMostNotes));
    }
    notes_.emplace_back(file_.error(line_, text).what());
  }

  const TextFile& file_;
  const FrameRate given_rate_;
  FrameRate rate_;
  Notes& notes_;
  int line_ = 0;
  std::vector<CmxEvent> events_;
};

class CmxAssembler {
 public:
  CmxAssembler(const TextFile& file, const ListReading& reading, Notes& notes)
      : file_(file), sources_(reading.sources), rate_hz_(reading.rate_hz), notes_(notes) {}

  EditList assemble(const std::vector<CmxEvent>& events) {
    choose_rate_and_top(events);
    for (const CmxEvent& event : events) {
      try {
        add(event);
      } catch (const TextError& error) {
        throw file_.error(event.line, fmt::format("event {}: {}", event.number, error.what()));
      }
    }
    EditList list{rate_hz_};
    std::erase_if(edits_, [](const Edit& edit) { return edit.length <= 0; });
    lay_all(list, edits_);
    list.sort();
    return list;
  }

 private:
  // Systems that have no reels write AX, and the file's name in a comment.
  const std::string& source_of(const CmxEvent& event) const {
    const bool is_nameless = tidied(event.reel) == "ax" || !sources_.has(event.reel);
    return is_nameless && sources_.has(event.clip) ? event.clip : event.reel;
  }

  void choose_rate_and_top(const std::vector<CmxEvent>& events) {
    for (const CmxEvent& event : events) {
      if (rate_hz_ == 0 && !event.tracks.empty() && sources_.has(source_of(event))) {
        rate_hz_ = sources_.find(source_of(event))->rate_hz;
      }
    }
    rate_hz_ = rate_hz_ == 0 ? kUsualListRateHz : rate_hz_;
    constexpr double kLongestLeaderSeconds = 60;
    const auto first = std::ranges::min_element(events, {}, &CmxEvent::record_in);
    top_seconds_ =
        first != events.end() && first->record_in >= kLongestLeaderSeconds ? first->record_in : 0;
  }

  void add(const CmxEvent& event) {
    if (event.tracks.empty()) {
      notes_.emplace_back(
          file_
              .error(event.line,
                     fmt::format("event {} has no audio, and is left out", event.number))
              .what());
    }
    const Span span{frames_in(event.record_in - top_seconds_, rate_hz_),
                    frames_in(event.record_out - top_seconds_, rate_hz_)};
    for (const int track : event.tracks) {
      if (span.length() > 0) {
        add_track(event, span, track);
      }
    }
  }

  // A dissolve begins at its event, and our crossfades are centred.
  void add_track(const CmxEvent& event, Span span, int track) {
    const Frames fade = frames_in(event.dissolve_seconds.value_or(0), rate_hz_);
    const auto last = latest_.find(track);
    Edit* const before = last != latest_.end() && edits_[last->second].span().to == span.from
                             ? &edits_[last->second]
                             : nullptr;
    if (before != nullptr && event.is_black()) {
      before->length += fade;
      before->fade_out = fade;
    }
    if (event.is_black()) {
      return;
    }
    const SourcePtr& source = sources_.find(source_of(event));
    const Frames later = before != nullptr ? fade / 2 : 0;
    if (before != nullptr) {
      before->length += later;
    }
    if (later >= span.length()) {
      throw TextError("its dissolve is longer than it is");
    }
    latest_[track] = edits_.size();
    edits_.push_back(
        {.source = source->name,
         .from = place_in(*source, event, span.length()) + later,
         .length = span.length() - later,
         .at = span.from + later,
         .tracks = {track, 1},
         .channel = track % source->tracks,  // a narrower file gives its channels in turn
         .splice = {fade},
         .origin = fmt::format("{}:{}: event {}", file_.name, event.line, event.number)});
  }

  // Source timecode counts from the file's time stamp, if it is in the frame of that or later.
  Frames place_in(const Source& source, const CmxEvent& event, Frames length) {
    constexpr double kHourSeconds = 3600;
    const double stamp = source.notes.stamp_seconds.value_or(0);
    const double hours = kHourSeconds * std::floor(event.source_in / kHourSeconds);
    const auto fits = [&](double top) {
      const Frames from = frames_in(event.source_in - top, rate_hz_);
      return from >= 0 && from + length <= source.frames(rate_hz_);
    };
    constexpr double kLongestFrameSeconds = 1 / 23.9;
    double top =
        event.source_in > stamp - kLongestFrameSeconds ? std::min(stamp, event.source_in) : 0;
    if (!fits(top) && stamp == 0 && fits(hours)) {
      top = hours;
      if (assumed_.insert(source.name).second) {
        notes_.emplace_back(
            file_
                .error(
                    event.line,
                    fmt::format("{} has no time stamp, and is taken to begin at {:02.0f}:00:00:00",
                                source.name, hours / kHourSeconds))
                .what());
      }
    }
    return frames_in(event.source_in - top, rate_hz_);
  }

  const TextFile& file_;
  const Sources& sources_;
  int rate_hz_;
  Notes& notes_;
  double top_seconds_ = 0;
  std::vector<Edit> edits_;
  std::map<int, std::size_t> latest_;  // on each track
  std::set<std::string> assumed_;
};

// The tracks of one event were laid apart, since each may have neighbours of its own.
void rejoin_tracks(EditList& list) {
  std::vector<Edit> joined;
  for (const Edit& edit : list.edits) {
    Edit wider = edit;
    if (!joined.empty()) {
      wider.tracks = {edit.tracks.first - joined.back().tracks.count, joined.back().tracks.count};
      wider.channel -= joined.back().tracks.count;
      wider.origin = joined.back().origin;
    }
    if (!joined.empty() && wider == joined.back()) {
      ++joined.back().tracks.count;
    } else {
      joined.push_back(edit);
    }
  }
  list.edits = std::move(joined);
}

}  // namespace

EditList read_cmx_list(const TextFile& file, const ListReading& reading, Notes& notes) {
  const std::vector<CmxEvent> events = CmxParser(file, reading.frame_rate, notes).parse();
  EditList list = CmxAssembler(file, reading, notes).assemble(events);
  rejoin_tracks(list);
  return list;
}

}  // namespace sigmix::tape
