// The requests about the transport, the editor, marks and the directory.
#include "server/control/request.h"
#include "server/control/requests.h"
#include "tape/edit/edit_kinds.h"
#include "tape/formats/list_files.h"

namespace sigmix::server {
namespace {

using tape::EditFields;
using tape::Frames;

tape::Editor& editor_of(const Request& request) { return request.host.tape().room().editor; }

EditFields edit_fields_of(const Request& request) {
  std::map<std::string, std::string> texts;
  for (const auto& [key, item] : request.fields().items()) {
    if (key != "do" && key != "id") {
      texts[key] = item.is_string() ? item.get<std::string>() : item.dump();
    }
  }
  const TapeOperator& tape = request.host.tape();
  return {std::move(texts), tape.time_base(),
          [&tape](const std::string& word) { return tape.landmark(word); }};
}

// Every request that may have changed something ends with this.
Json done(const Request& request, Json reply = Json::object()) {
  request.host.follow_tape();
  return reply;
}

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

Json list_marks(const Request& request) {
  const tape::EditList& list = editor_of(request).list();
  return {{"markers", marks_of(list.markers, list.rate_hz)},
          {"labels", marks_of(list.labels, list.rate_hz)}};
}

Json describe_tape(const Request& request) {
  const tape::Editor& editor = editor_of(request);
  const tape::EditList& list = editor.list();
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
  Json reply = {{"rate", list.rate_hz},
                {"length", seconds(list.length())},
                {"tracks", list.tracks()},
                {"edition", editor.edition()},
                {"undo", editor.history().undoable()},
                {"redo", editor.history().redoable()},
                {"faults", Json::array()}};
  for (const tape::Fault& fault : editor.layout().faults) {
    reply["faults"].push_back(fault.text);
  }
  for (std::size_t index = 0; index < editor.points.size(); ++index) {
    reply["points"][tape::kPointNames[index]] = or_null(editor.points[index]);
  }
  reply.update(list_marks(request));
  reply["edits"] = std::move(edits);
  return reply;
}

Json tell_position(const Request& request) {
  const double seconds = request.host.tape().seconds();
  return {{"seconds", seconds},
          {"sample", tape::frames_in(seconds, request.host.machine().rate_hz)},
          {"speed", request.host.conductor().speed()}};
}

Json locate(const Request& request) {
  request.host.locate(request.host.tape().parse_time(request.word("seconds")));
  return Json::object();
}

Json set_points(const Request& request) {
  const EditFields fields = edit_fields_of(request);
  tape::Editor& editor = editor_of(request);
  auto points = editor.points;
  for (std::size_t index = 0; index < points.size(); ++index) {
    const char* const name = tape::kPointNames[index];
    if (fields.has(name) && (fields.text(name) == "none" || fields.text(name) == "null")) {
      points[index].reset();
    } else if (const std::optional<Frames> frame = fields.place(name)) {
      points[index] = static_cast<double>(*frame) / editor.list().rate_hz;
    }
  }
  fields.check_all_used();
  editor.points = points;
  return done(request);
}

Json make_edit(const Request& request) {
  const std::string kind = request.text("do").substr(std::string_view("edit_").size());
  const EditFields fields = edit_fields_of(request);
  tape::EditList list = tape::edit_kinds().at(kind)(editor_of(request), fields);
  fields.check_all_used();
  request.host.tape().change_list([&] { editor_of(request).change(std::move(list)); },
                                  kind == "load");
  return done(request);
}

template <void (tape::Editor::*kStep)()>
Json step_through_edits(const Request& request) {
  request.host.tape().change_list([&] { (editor_of(request).*kStep)(); });
  return done(request);
}

Json rehearse_splice(const Request& request) {
  using Side = TapeOperator::Side;
  const EditFields fields = edit_fields_of(request);
  const std::map<std::string, Side> sides = {
      {"both", Side::kBoth}, {"in", Side::kLeadIn}, {"out", Side::kLeadOut}};
  const auto side = sides.find(fields.has("part") ? tidied(fields.text("part")) : "both");
  if (side == sides.end()) {
    throw std::runtime_error("the part is both, in or out");
  }
  fields.require("edit");
  request.host.tape().rehearse(
      *fields.index("edit", static_cast<int>(editor_of(request).list().edits.size())),
      side->second);
  return done(request);
}

Json punch_in(const Request& request) {
  request.host.tape().punch(edit_fields_of(request).is_set("rehearse"));
  return done(request);
}

Json add_mark(const Request& request) {
  const EditFields fields = edit_fields_of(request);
  tape::Mark mark{*request.host.tape().landmark("here")};
  fields.shape(mark);
  fields.check_all_used();
  return done(request,
              {{mark.length > 0 ? "label" : "marker", request.host.tape().add_mark(mark) + 1}});
}

// Takes the marker or the label that the request names out of the list.
tape::Mark take_mark(const EditFields& fields, tape::EditList& list) {
  const char* const kind = fields.has("label") ? "label" : "marker";
  std::vector<tape::Mark>& marks = fields.has("label") ? list.labels : list.markers;
  fields.require(kind);
  const auto place = marks.begin() + *fields.index(kind, static_cast<int>(marks.size()));
  tape::Mark mark = std::move(*place);
  marks.erase(place);
  return mark;
}

Json change_mark(const Request& request) {
  const EditFields fields = edit_fields_of(request);
  tape::EditList list = editor_of(request).list();
  tape::Mark mark = take_mark(fields, list);
  fields.shape(mark);
  fields.check_all_used();
  list.add(std::move(mark));
  editor_of(request).change(std::move(list));
  return done(request);
}

Json delete_mark(const Request& request) {
  const EditFields fields = edit_fields_of(request);
  tape::EditList list = editor_of(request).list();
  take_mark(fields, list);
  fields.check_all_used();
  editor_of(request).change(std::move(list));
  return done(request);
}

tape::ListReading reading_of(const Request& request) {
  return {editor_of(request).sources(),
          request.has("fps") ? tape::FrameRate::parse(request.word("fps"))
                             : request.host.tape().time_base().frame_rate,
          request.host.machine().rate_hz};
}

Json import_list(const Request& request) {
  tape::Editor& editor = editor_of(request);
  tape::Notes notes;
  request.host.tape().change_list(
      [&] {
        editor.rescan();
        editor.replace(read_list(request.file(), reading_of(request), notes));
      },
      true);
  return done(request, {{"notes", notes}});
}

Json export_list(const Request& request) {
  tape::Notes notes;
  const tape::ListFormat format =
      tape::parse_list_format(request.has("format") ? request.text("format") : "toml");
  std::string text = write_list(editor_of(request).list(), format, reading_of(request), notes);
  return {{"text", std::move(text)}, {"notes", notes}};
}

// Those that the list has already are not doubled.
Json import_labels(const Request& request) {
  tape::EditList list = editor_of(request).list();
  read_labels(request.file(), list);
  for (std::vector<tape::Mark>* const marks : {&list.markers, &list.labels}) {
    std::set<std::tuple<Frames, Frames, std::string>> seen;
    std::erase_if(*marks, [&](const tape::Mark& mark) {
      return !seen.emplace(mark.at, mark.length, mark.text).second;
    });
  }
  editor_of(request).change(std::move(list));
  return done(request);
}

Json export_labels(const Request& request) {
  return {{"text", write_labels(editor_of(request).list())}};
}

Json list_directory(const Request& request) {
  const EditFields fields = edit_fields_of(request);
  if (fields.is_set("rescan")) {
    editor_of(request).rescan();
    request.host.follow_tape();
  }
  std::vector<tape::DirectoryEntry> entries = request.host.tape().room().directory.list(
      editor_of(request).sources(), fields.has("sort") ? fields.text("sort") : "source");
  if (fields.is_set("reverse")) {
    std::ranges::reverse(entries);
  }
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

Json describe_take(const Request& request) {
  const tape::Source& source = *editor_of(request).sources().find(request.text("source"));
  desk::ShowContents changes;
  for (const auto& [name, text] :
       request.host.tape().room().directory.describe(source, edit_fields_of(request))) {
    changes.tape[std::string(kStoredEntry) + name] = text;
  }
  request.host.keep(std::move(changes));
  request.host.announce(bare_event("directory"));
  return Json::object();
}

Json draw_waveform(const Request& request) {
  constexpr int kMostColumns = 4096;
  constexpr int kMostPeaks = 65536;
  const tape::Editor& editor = editor_of(request);
  const int rate_hz = editor.list().rate_hz;
  const auto frame = [&](const char* key) {
    return tape::frames_in(std::clamp<double>(request.seconds(key), -tape::kLongestTapeSeconds,
                                              2 * tape::kLongestTapeSeconds),
                           rate_hz);
  };
  const tape::SourcePtr source =
      request.has("source") ? editor.sources().find(request.text("source")) : nullptr;
  const int columns = request.number("columns", 1, kMostColumns);
  const tape::OverviewCache::View view{
      source ? source->name + source->fingerprint : std::to_string(editor.edition()),
      {frame("from"), std::max(frame("to"), frame("from") + 1)},
      columns,
      {request.number("track", 1, tape::kMostTracks) - 1,
       request.number("tracks", 1, std::min(kMostPeaks / columns, tape::kMostTracks))}};
  const auto pieces = [&] {
    return source ? lay_out(whole_take(*source, rate_hz), editor.sources()).pieces
                  : editor.layout().pieces;
  };
  const auto waveform = request.host.tape().room().spools.draw(view, pieces, rate_hz);
  if (!waveform) {
    return {{"pending", true}};
  }
  if (!waveform->trouble.empty()) {
    throw std::runtime_error(waveform->trouble);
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

}  // namespace

Handlers tape_handlers() {
  Handlers handlers = {{"tape", describe_tape},
                       {"position", tell_position},
                       {"locate", locate},
                       {"points", set_points},
                       {"edit_undo", step_through_edits<&tape::Editor::undo>},
                       {"edit_redo", step_through_edits<&tape::Editor::redo>},
                       {"rehearse", rehearse_splice},
                       {"punch", punch_in},
                       {"marks", list_marks},
                       {"mark", add_mark},
                       {"change_mark", change_mark},
                       {"delete_mark", delete_mark},
                       {"import_list", import_list},
                       {"export_list", export_list},
                       {"import_labels", import_labels},
                       {"export_labels", export_labels},
                       {"directory", list_directory},
                       {"describe_take", describe_take},
                       {"waveform", draw_waveform}};
  for (const auto& [kind, make] : tape::edit_kinds()) {
    handlers["edit_" + kind] = make_edit;
  }
  return handlers;
}

}  // namespace sigmix::server
