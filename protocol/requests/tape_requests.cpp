// The request table's rows for the transport, the editor, marks and the directory.
#include <utility>

#include "protocol/control.h"
#include "protocol/requests/table.h"

namespace sigmix::protocol {
namespace {

using namespace type;
using enum UserRole;
using enum Pace;

// An optional field that is read as it would be in a list's file.
Field edit_field(std::string argument, std::string key, Type type, std::string help) {
  return {.key = std::move(key),
          .type = std::move(type),
          .help = std::move(help),
          .is_required = false,
          .argument = std::move(argument),
          .is_read_as_text = true};
}

Field required(Field field) {
  field.is_required = true;
  return field;
}

Type time_type() { return word().named("Time"); }
Type fade_law_type() { return one_of({"linear", "power", "exponential"}).named("FadeLaw"); }

// clang-format off
Fields marks_type() {
  const Fields marker = {{"at", number()}, {"text", text()}, {"track", number(), "The track that it moves with when tracks are slipped, or 0 for all"}};
  return {{"markers", list_of(object(marker).named("Marker"))},
          {"labels", list_of(object(marker + Fields{{"to", number()}}).named("Label"))}};
}

Type edit_list_type() {
  const Type edit = object({
    {"source", text()}, {"from", number(), "In the source"}, {"to", number()}, {"at", number(), "On the tape"},
    {"track", number()}, {"channel", number()}, {"tracks", number()},
    {"crossfade", number(), "In ms"}, {"law", fade_law_type()}, {"offset", number(), "In dB"},
    {"return", number(), "In ms"}, {"fade_out", number(), "In ms"}}).named("Edit");
  const Type point = number().or_null();
  return object(Fields{
    {"rate", number()}, {"length", number()}, {"tracks", number()},
    {"edition", number(), "It rises with each change that can be heard"},
    {"undo", number(), "How many steps there are to undo"}, {"redo", number(), "And to redo"},
    {"faults", list_of(text())},
    {"points", object({{"in", point}, {"out", point}, {"loop_from", point}, {"loop_to", point}}).named("Points")},
    {"edits", list_of(edit)}} + marks_type()).named("EditList");
}

void add_transport_rows(RequestTable& table) {
  const auto point = [](const char* argument, const char* key, const char* help) { return edit_field(argument, key, time_type().or_null(), help); };
  table.add({
    {"locate", "locate", kEngineer, kSlow, "Go to a time or a marker",
     {Field{"seconds", time_type(), "Such as 83.5, 1:23.5, 00:01:23:12 or Chorus"}.as("TIME")}},
    {"position", "position", kViewer, kQuick, "Say where the tape is", {},
     object({{"seconds", number()}, {"sample", number()}, {"speed", number()}})},
    {"points", "points", kEngineer, kSlow, "Set the in, out and loop points; `none` clears one",
     {point("--in", "in", "The time of the in point"), point("--out", "out", "The time of the out point"),
      point("--loop-from", "loop_from", "The time at which the loop starts"), point("--loop-to", "loop_to", "The time at which it ends")}},
    {"punch", "punch", kEngineer, kSlow, "Record the armed channels from the in point to the out point",
     {edit_field("--rehearse", "rehearse", on_off(), "Listen to the punch without recording it")}},
  });
}

void add_edit_rows(RequestTable& table) {
  const Fields source = {required(edit_field("SOURCE", "source", text(), "A source in the directory"))};
  const Fields edit = {required(edit_field("N", "edit", number(), "The edit's number"))};
  const Fields span = {edit_field("--from", "from", time_type(), "The start time (default: the in point)"),
                       edit_field("--to", "to", time_type(), "The end time (default: the out point)")};
  const Fields tracks = {edit_field("--track", "track", number(), "The first track"), edit_field("--tracks", "tracks", number(), "How many tracks")};
  const Fields channel = {edit_field("--channel", "channel", number(), "The source's first channel")};
  const Fields part = Fields{edit_field("--from", "from", time_type(), "The start time in the source"),
                             edit_field("--to", "to", time_type(), "The end time in the source")} + channel + tracks;
  const Fields gap = {edit_field("--gap", "gap", time_type(), "Seconds of silence before it")};
  const Fields splice = {
    edit_field("--crossfade", "crossfade", number(), "Its length in ms (default: 8, or what fits)"),
    edit_field("--law", "law", fade_law_type(), "linear, power or exponential"),
    edit_field("--offset", "offset", number(), "A change of level at the splice, in dB"),
    edit_field("--return", "return", number(), "The time in ms in which the level returns to unity"),
    edit_field("--fade-out", "fade_out", number(), "The length in ms of a fade at its end, if nothing follows")};
  const Fields fps = {Field{"fps", word(), "The frame rate of a CMX3600 list (default: tape.fps)"}.optional().as("--fps")};
  const Field notes = {"notes", list_of(text()), "What could not be honoured"};

  table.groups.push_back({"edit", "Edit the tape, and leave its files alone"});
  table.add({
    {"tape", "edit list", kViewer, kSlow, "List the edits", {}, edit_list_type()},
    {"edit_load", "edit load", kEngineer, kSlow, "Start again from a whole source", source},
    {"edit_append", "edit append", kEngineer, kSlow, "Add a source at the end", source + part + gap + splice},
    {"edit_insert", "edit insert", kEngineer, kSlow, "Lay a source over what is there",
     source + part + splice + Fields{edit_field("--at", "at", time_type(), "A time, or stamp for the source's own (default: the in point)"),
                                     edit_field("--push", "push", on_off(), "Move what is there later")}},
    {"edit_compile", "edit compile", kEngineer, kSlow, "Take a stretch of a track from the same moment of another source",
     source + span + tracks + channel + splice},
    {"edit_cut", "edit cut", kEngineer, kSlow, "Take a stretch out, and close the gap", span + splice},
    {"edit_erase", "edit erase", kEngineer, kSlow, "Silence a stretch", span + tracks},
    {"edit_slip", "edit slip", kEngineer, kSlow, "Move tracks in time",
     Fields{required(edit_field("BY", "by", time_type(), "Seconds later, or earlier if negative"))} + tracks},
    {"edit_splice", "edit splice", kEngineer, kSlow, "Change how an edit begins", edit + splice + gap},
    {"edit_trim", "edit trim", kEngineer, kSlow, "Move an edit's points in its source",
     edit + Fields{edit_field("--in", "in", time_type(), "Seconds to add to its in point"), edit_field("--out", "out", time_type(), "Seconds to add to its out point")}},
    {"edit_move", "edit move", kEngineer, kSlow, "Change the order of the edits",
     edit + Fields{edit_field("--before", "before", number(), "The edit to put it before (default: at the end)")}},
    {"edit_remove", "edit remove", kEngineer, kSlow, "Take an edit out", edit},
    {"rehearse", "edit rehearse", kEngineer, kSlow, "Play a splice, with pre-roll and post-roll",
     edit + Fields{edit_field("PART", "part", one_of({"both", "in", "out"}), "in or out, for the lead-in or lead-out alone")}},
    {"edit_undo", "edit undo", kEngineer, kSlow, "Take back the last change to the list"},
    {"edit_redo", "edit redo", kEngineer, kSlow, "Bring back the last change that was undone"},
    {"import_list", "edit import", kEngineer, kSlow, "Replace the list", file_fields("An edit list, as TOML or CMX3600") + fps, object({notes})},
    {"export_list", "edit export", kViewer, kSlow, "Give the list as text",
     Fields{Field{"format", one_of({"toml", "cmx", "jump"}).named("ListFormat"), "toml (the default), cmx or jump"}.optional().as("FORMAT")} + fps,
     object({{"text", text()}, notes})},
  });
  table.events.push_back({"tape", "The edit list, its marks or its points change"});
}

void add_mark_rows(RequestTable& table) {
  const Fields which = {edit_field("--marker", "marker", number(), "Its number"), edit_field("--label", "label", number(), "Its number")};
  const Fields place = {edit_field("--at", "at", time_type(), "Its time (default: where the tape is)"),
                        edit_field("--to", "to", time_type(), "The end time, which makes it a label"),
                        edit_field("--track", "track", number(), "The track that it moves with when tracks are slipped")};
  const auto words = [](const char* argument) { return Fields{edit_field(argument, "text", text(), "Its name, or its words")}; };

  table.groups.push_back({"mark", "Markers and labels"});
  table.add({
    {"marks", "mark list", kViewer, kSlow, "List the markers and labels", {}, object(marks_type())},
    {"mark", "mark add", kEngineer, kSlow, "Add a marker or a label, and give its number", place + words("TEXT"),
     object({Field{"marker", number()}.optional(), Field{"label", number()}.optional()})},
    {"change_mark", "mark change", kEngineer, kSlow, "Move or reword a marker or a label", which + place + words("--text")},
    {"delete_mark", "mark delete", kEngineer, kSlow, "Delete a marker or a label", which},
    {"import_labels", "mark import", kEngineer, kSlow, "Add the marks of an Audacity label file", file_fields("A label file")},
    {"export_labels", "mark export", kViewer, kSlow, "Give the marks as an Audacity label file", {}, object({{"text", text()}})},
  });
}

void add_directory_rows(RequestTable& table) {
  constexpr int kMostColumns = 4096;
  const Type source = object({
    {"source", text(), "Its unique name"}, {"title", text()}, {"take", number()}, {"date", text()}, {"length", number()},
    {"tracks", number()}, {"comment", text()}, {"stamp", number().or_null(), "Its Broadcast WAV time"}}).named("Source");
  const Type column = one_of({"source", "title", "take", "date", "length", "comment"}).named("SourceColumn");

  table.groups.push_back({"directory", "The sources that can be edited"});
  table.add({
    {"directory", "directory list", kViewer, kSlow, "List the sources",
     {edit_field("--sort", "sort", column, "source, title, take, date, length or comment"),
      edit_field("--reverse", "reverse", on_off(), "Last first"),
      edit_field("--rescan", "rescan", on_off(), "Look for new files first")},
     object({{"takes", list_of(source)}})},
    {"describe_take", "directory describe", kEngineer, kSlow, "Change a source's description",
     {Field{"source", text(), "Its name"}.as("SOURCE"), edit_field("--title", "title", text(), "Its title"),
      edit_field("--take", "take", whole(0, kMostTakes), "Its take number"), edit_field("--date", "date", text(), "Such as 2026-12-23"),
      edit_field("--comment", "comment", text(), "Any other words")}},
    {"waveform", "", kViewer, kSlow, "Give enough of the tape, or of a source, to draw it",
     {Field{"source", text()}.optional(), {"columns", whole(1, kMostColumns)}, {"from", number(), "In seconds"}, {"to", number(), "In seconds"},
      {"track", whole(1, kMostChannels), "The first track"}, {"tracks", number(), "How many tracks"}},
     object({Field{"pending", on_off(), "It is being drawn, so ask again"}.optional(),
             Field{"peaks", list_of(list_of(number())), "For each track, each column's lowest and highest, in steps of 1/16384"}.optional(),
             Field{"whole", on_off(), "False while part of it is still to be read"}.optional()})},
  });
  table.events.push_back({"directory", "The directory of sources changes"});
}
// clang-format on

}  // namespace

void add_tape_requests(RequestTable& table) {
  add_transport_rows(table);
  add_edit_rows(table);
  add_mark_rows(table);
  add_directory_rows(table);
}

}  // namespace sigmix::protocol
