#include "cli/ctl/verbs.h"

namespace sigmix::cli {
namespace {

using VerbArguments = std::vector<VerbArgument>;
constexpr auto kRequired = VerbArgument::kRequired;
constexpr auto kFlag = VerbArgument::kFlag;

VerbArguments operator+(VerbArguments first, const VerbArguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

// clang-format off
VerbGroup lone_verbs() {
  return {"", "", {
    {"undo", "undo", "Take back the last recall or gesture"},
    {"redo", "redo", "Make it again"},
    {"locate", "locate", "Go to a time or a marker", {{"TIME", "seconds", "Such as 83.5, 1:23.5, 00:01:23:12 or Chorus", kRequired}}},
    {"position", "position", "Print where the tape is"},
    {"points", "points", "Set the in, out and loop points; `none` clears one",
     {{"--in", "in", "TIME"}, {"--out", "out", "TIME"}, {"--loop-from", "loop_from", "TIME"}, {"--loop-to", "loop_to", "TIME"}}},
    {"punch", "punch", "Record the armed channels from the in point to the out point",
     {{"--rehearse", "rehearse", "Only hear how it would be", kFlag}}},
  }};
}

VerbGroup scene_verbs() {
  const VerbArgument old{"SCENE", "scene", "Its number or name", kRequired};
  const VerbArguments fresh = {{"SCENE", "scene", "A number or a name (default: the first number that is free)"}, {"NAME", "name", "Its name"}};
  return {"scene", "Store and recall the desk", {
    {"list", "scenes", "Print the scenes, with a star on the last recalled"},
    {"store", "store_scene", "Store the desk, and print the scene's number", fresh},
    {"recall", "recall_scene", "Recall one", {old, {"--fade", "fade", "Seconds (default: scene.fade)"}}},
    {"name", "name_scene", "Name one", {old, {"NAME", "name", "Its new name", kRequired}}},
    {"delete", "delete_scene", "Delete one", {old}},
    {"export", "export_scene", "Print one as TOML", {old}},
    {"import", "import_scene", "Store a file as a scene, and print its number", VerbArguments{{"FILE", "file", "TOML", kRequired}} + fresh},
  }};
}

VerbGroup take_verbs() {
  const VerbArgument which{"N", "take", "Its number (default: the current one)"};
  return {"take", "Manage the automation", {
    {"list", "takes", "Print the takes, with a star on the current one"},
    {"select", "select_take", "Make one current", {{"N", "take", "Its number, or 0 for none", kRequired}}},
    {"keep", "keep_take", "Mark one as kept", {which}},
    {"name", "name_take", "Name one", {{"N", "take", "Its number", kRequired}, {"NAME", "name", "Its new name", kRequired}}},
    {"drop", "drop_take", "Delete one", {which}},
    {"tidy", "tidy_takes", "Drop all but the current one and those that are kept"},
    {"export", "export_take", "Print one as a moves file", {which}},
    {"import", "import_take", "Make a moves file the current take, and print its number",
     {{"FILE", "file", "Moves", kRequired}, {"NAME", "name", "Its name"}}},
  }};
}

VerbGroup edit_verbs() {
  const VerbArguments source = {{"SOURCE", "source", "A take of the directory", kRequired}};
  const VerbArguments edit = {{"N", "edit", "The edit's number", kRequired}};
  const VerbArguments span = {{"--from", "from", "TIME (default: the in point)"}, {"--to", "to", "TIME (default: the out point)"}};
  const VerbArguments tracks = {{"--track", "track", "The first track"}, {"--tracks", "tracks", "How many"}};
  const VerbArguments channel = {{"--channel", "channel", "The source's first channel"}};
  const VerbArguments part = VerbArguments{{"--from", "from", "TIME in the source"}, {"--to", "to", "TIME in the source"}} + channel + tracks;
  const VerbArguments gap = {{"--gap", "gap", "Seconds of silence before it"}};
  const VerbArguments fps = {{"--fps", "fps", "Of CMX3600 (default: tape.fps)"}};
  const VerbArguments splice = {
      {"--crossfade", "crossfade", "ms (default: 8, or what fits)"}, {"--law", "law", "linear, power or exponential"},
      {"--offset", "offset", "dB at the splice"}, {"--return", "return", "ms in which that returns to unity"},
      {"--fade-out", "fade_out", "ms at its end, where nothing follows"}};
  return {"edit", "Edit the tape, and leave its files alone", {
    {"list", "tape", "Print the edits"},
    {"load", "edit_load", "Start again from a whole take", source},
    {"append", "edit_append", "Add a take at the end", source + part + gap + splice},
    {"insert", "edit_insert", "Lay a take over what is there",
     source + part + splice + VerbArguments{{"--at", "at", "TIME, or stamp (default: the in point)"}, {"--push", "push", "Move what is there later", kFlag}}},
    {"compile", "edit_compile", "Take a stretch of a track from the same moment of another take", source + span + tracks + channel + splice},
    {"cut", "edit_cut", "Take a stretch out, and close the gap", span + splice},
    {"erase", "edit_erase", "Silence a stretch", span + tracks},
    {"slip", "edit_slip", "Move tracks in time", VerbArguments{{"BY", "by", "Seconds, either way", kRequired}} + tracks},
    {"splice", "edit_splice", "Change how an edit begins", edit + splice + gap},
    {"trim", "edit_trim", "Move an edit's points in its source", edit + VerbArguments{{"--in", "in", "Seconds, either way"}, {"--out", "out", "Seconds, either way"}}},
    {"move", "edit_move", "Change the order", edit + VerbArguments{{"--before", "before", "An edit (default: to the end)"}}},
    {"remove", "edit_remove", "Take an edit out", edit},
    {"rehearse", "rehearse", "Play a splice, with pre-roll and post-roll", edit + VerbArguments{{"PART", "part", "in or out, for the lead-in or lead-out alone"}}},
    {"undo", "edit_undo", "Take back the last change to the list"},
    {"redo", "edit_redo", "Make it again"},
    {"import", "import_list", "Replace the list", VerbArguments{{"FILE", "file", "TOML or CMX3600", kRequired}} + fps},
    {"export", "export_list", "Print the list", VerbArguments{{"FORMAT", "format", "toml (the default), cmx or jump"}} + fps},
  }};
}

VerbGroup mark_verbs() {
  const VerbArguments which = {{"--marker", "marker", "Its number"}, {"--label", "label", "Its number"}};
  const VerbArguments place = {{"--at", "at", "TIME (default: here)"}, {"--to", "to", "TIME, for a label"}, {"--track", "track", "Whose slipping it follows"}};
  return {"mark", "Markers and labels", {
    {"list", "marks", "Print them"},
    {"add", "mark", "Add one, and print its number", place + VerbArguments{{"TEXT", "text", "Its name, or its words"}}},
    {"change", "change_mark", "Move or reword one", which + place + VerbArguments{{"--text", "text", "Its name, or its words"}}},
    {"delete", "delete_mark", "Delete one", which},
    {"import", "import_labels", "Add those of an Audacity label file", {{"FILE", "file", "Labels", kRequired}}},
    {"export", "export_labels", "Print them as one"},
  }};
}

VerbGroup directory_verbs() {
  return {"directory", "The takes that can be edited", {
    {"list", "directory", "Print them",
     {{"--sort", "sort", "source, title, take, date, length or comment"}, {"--reverse", "reverse", "Last first", kFlag},
      {"--rescan", "rescan", "Look for new files first", kFlag}}},
    {"describe", "describe_take", "Write about one",
     {{"SOURCE", "source", "Its name", kRequired}, {"--title", "title", "Text"}, {"--take", "take", "A number"},
      {"--date", "date", "Such as 2026-12-23"}, {"--comment", "comment", "Text"}}},
  }};
}
// clang-format on

}  // namespace

std::vector<VerbGroup> ctl_verbs() {
  return {lone_verbs(), scene_verbs(), take_verbs(), edit_verbs(), mark_verbs(), directory_verbs()};
}

}  // namespace sigmix::cli
