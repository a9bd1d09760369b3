// The requests about the transport and the directory, and those that only read the edit list.
#include <algorithm>

#include "server/requests/tape_request.h"
#include "text/words.h"

namespace sigmix::server {
namespace {

using tape::Frames;

Json or_null(std::optional<double> number) { return number ? Json(*number) : Json(); }

Json marks_of(const std::vector<tape::Mark>& marks, double rate_hz) {
  Json list = Json::array();
  for (const auto& [at, length, text, track] : marks) {
    list.push_back(
        {{"at", static_cast<double>(at) / rate_hz}, {"text", text}, {"track", track + 1}});
    if (length > 0) {
      list.back()["to"] = static_cast<double>(at + length) / rate_hz;
    }
  }
  return list;
}

Json marks_of(const tape::EditList& list) {
  return {{"markers", marks_of(list.markers, list.rate_hz)},
          {"labels", marks_of(list.labels, list.rate_hz)}};
}

void list_marks(const Request& request) {
  request.reply_from_job(
      [state = request.console().edits().state()] { return marks_of(state->list); });
}

Json describe_list(const EditState& state, const Points& points) {
  const tape::EditList& list = state.list;
  const auto seconds = [&](Frames frames) { return static_cast<double>(frames) / list.rate_hz; };
  Json edits = Json::array();
  for (const tape::Edit& edit : list.edits) {
    edits.push_back({{"source", edit.source},
                     {"from", seconds(edit.from)},
                     {"to", seconds(edit.from + edit.length)},
                     {"at", seconds(edit.at)},
                     {"track", edit.tracks.first + 1},
                     {"channel", edit.channel + 1},
                     {"tracks", edit.tracks.count},
                     {"crossfade", seconds(1000 * edit.splice.crossfade)},
                     {"law", tape::kLawNames[static_cast<int>(edit.splice.law)]},
                     {"offset", edit.splice.offset_db},
                     {"return", seconds(1000 * edit.splice.return_frames)},
                     {"fade_out", seconds(1000 * edit.fade_out)}});
  }
  Json reply = {{"rate", list.rate_hz},    {"length", seconds(list.length())},
                {"tracks", list.tracks()}, {"edition", state.edition},
                {"undo", state.undoable},  {"redo", state.redoable},
                {"faults", Json::array()}};
  for (const tape::Fault& fault : state.layout.faults) {
    reply["faults"].push_back(fault.text);
  }
  for (std::size_t index = 0; index < points.size(); ++index) {
    reply["points"][tape::kPointNames[index]] = or_null(points[index]);
  }
  reply.update(marks_of(list));
  reply["edits"] = std::move(edits);
  return reply;
}

void describe_tape(const Request& request) {
  const EditSession& edits = request.console().edits();
  request.reply_from_job(
      [state = edits.state(), points = edits.points] { return describe_list(*state, points); });
}

Json tell_position(const Request& request) {
  const double seconds = request.console().tape().seconds();
  return {{"seconds", seconds},
          {"sample", tape::frames_in(seconds, request.console().machine().rate_hz)},
          {"speed", request.console().tape_time().speed()}};
}

void locate(const Request& request) {
  TapeOperator& tape = request.console().tape();
  tape.locate_when_ready(
      tape.landmarks().parse_time(request.word("seconds"), request.console().edits().list()),
      request.done());
}

// The fields, as the control thread reads them.
struct PresentFields {
  explicit PresentFields(const Request& request)
      : list(request.console().edits().list()),
        landmarks(request.console().tape().landmarks()),
        fields(edit_fields_of(request, landmarks, list)) {}

  const tape::EditList& list;
  const Landmarks landmarks;
  const tape::EditFields fields;
};

void set_points(const Request& request) {
  const auto& [list, landmarks, fields] = PresentFields(request);
  Points points = landmarks.points;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const char* const name = tape::kPointNames[index];
    if (fields.has(name) && (fields.text(name) == "none" || fields.text(name) == "null")) {
      points[index].reset();
    } else if (const std::optional<Frames> frame = fields.place(name)) {
      points[index] = static_cast<double>(*frame) / list.rate_hz;
    }
  }
  fields.check_all_used();
  request.console().tape().set_points(points);
  request.reply(Json::object());
}

void rehearse_splice(const Request& request) {
  using Side = TapeOperator::Side;
  const auto& [list, landmarks, fields] = PresentFields(request);
  const std::map<std::string, Side> sides = {
      {"both", Side::kBoth}, {"in", Side::kLeadIn}, {"out", Side::kLeadOut}};
  const auto side = sides.find(fields.has("part") ? tidied(fields.text("part")) : "both");
  if (side == sides.end()) {
    throw Error(ErrorCode::kBadValue, "the part is both, in or out");
  }
  request.console().tape().rehearse(*fields.index("edit", static_cast<int>(list.edits.size())),
                                    side->second, request.done());
}

void punch_in(const Request& request) {
  request.console().tape().punch(PresentFields(request).fields.is_set("rehearse"), request.done());
}

Json describe_sources(const std::vector<tape::DirectoryEntry>& entries) {
  Json takes = Json::array();
  for (const auto& [source, title, take, date, comment, seconds, tracks, stamp_seconds] : entries) {
    takes.push_back({{"source", source},
                     {"title", title},
                     {"take", take},
                     {"date", date},
                     {"length", seconds},
                     {"tracks", tracks},
                     {"comment", comment},
                     {"stamp", or_null(stamp_seconds)}});
  }
  return {{"takes", takes}};
}

void list_sources(const Request& request) {
  const EditSession& edits = request.console().edits();
  const PresentFields present(request);
  request.reply_from_job([state = edits.state(), directory = edits.directory,
                          column =
                              present.fields.has("sort") ? present.fields.text("sort") : "source",
                          is_reversed = present.fields.is_set("reverse")] {
    auto entries = protocol::as_bad_value([&] { return directory.list(state->sources, column); });
    if (is_reversed) {
      std::ranges::reverse(entries);
    }
    return describe_sources(entries);
  });
}

void list_directory(const Request& request) {
  if (!PresentFields(request).fields.is_set("rescan")) {
    return list_sources(request);
  }
  request.console().tape().edit(
      TapeOperator::kSilentEdit, [](tape::Editor& editor) { editor.rescan(); },
      request.then([request] { list_sources(request); }));
}

void describe_take(const Request& request) {
  EditSession& edits = request.console().edits();
  const tape::SourcePtr source = edits.state()->sources.find(request.text("source"));
  desk::ShowContents changes;
  for (const auto& [name, text] :
       edits.directory.describe(*source, PresentFields(request).fields)) {
    changes.tape[std::string(kStoredEntry) + name] = text;
  }
  request.console().keep(std::move(changes));
  request.console().announcer().announce_directory();
  request.reply(Json::object());
}

Json draw(const Request& request, const EditState& state, tape::OverviewCache& overviews) {
  constexpr int kMostPeaks = 65536;
  const int rate_hz = state.list.rate_hz;
  const auto frame = [&](const char* key) {
    return tape::frames_in(std::clamp<double>(request.number(key), -tape::kLongestTapeSeconds,
                                              2 * tape::kLongestTapeSeconds),
                           rate_hz);
  };
  const tape::SourcePtr source =
      request.has("source") ? state.sources.find(request.text("source")) : nullptr;
  const int columns = request.whole_number("columns");
  const tape::OverviewCache::View view{
      source ? source->name + source->fingerprint : std::to_string(state.edition),
      {frame("from"), std::max(frame("to"), frame("from") + 1)},
      columns,
      {request.whole_number("track") - 1,
       request.whole_number("tracks", 1, std::min(kMostPeaks / columns, tape::kMostTracks))}};
  const auto pieces = [&] {
    return source ? lay_out(whole_take(*source, rate_hz), state.sources).pieces
                  : state.layout.pieces;
  };
  const auto waveform = overviews.draw(view, pieces, rate_hz);
  if (!waveform) {
    return {{"pending", true}};
  }
  if (!waveform->trouble.empty()) {
    throw Error(ErrorCode::kFailed, waveform->trouble);
  }
  Json peaks = Json::array();
  for (const std::vector<tape::PeakPair>& track : waveform->tracks) {
    Json& row = peaks.emplace_back(Json::array());
    for (const auto [low, high] : track) {
      row.push_back(low <= high ? low : 0);
      row.push_back(low <= high ? high : 0);
    }
  }
  return {{"peaks", std::move(peaks)}, {"whole", waveform->is_whole}};
}

void draw_waveform(const Request& request) {
  EditSession& edits = request.console().edits();
  request.reply_from_job([request, state = edits.state(), &overviews = edits.overviews()] {
    return draw(request, *state, overviews);
  });
}

}  // namespace

Handlers tape_handlers() {
  return {{"tape", when_tape_is_ready<describe_tape>},
          {"position", tell_position},
          {"locate", when_tape_is_ready<locate>},
          {"points", when_tape_is_ready<set_points>},
          {"rehearse", when_tape_is_ready<rehearse_splice>},
          {"punch", when_tape_is_ready<punch_in>},
          {"marks", when_tape_is_ready<list_marks>},
          {"directory", when_tape_is_ready<list_directory>},
          {"describe_take", when_tape_is_ready<describe_take>},
          {"waveform", draw_waveform}};
}

}  // namespace sigmix::server
