#include "tape/edit/edit_kinds.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "tape/edit/splicing.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

Frames given_or_point(const Editor& editor, const EditFields& fields, const std::string& key,
                      Point point) {
  const std::optional<Frames> given = fields.place(key);
  if (!given && !editor.point(point)) {
    throw TextError(fmt::format("give \"{}\", or set the {} point", key, kPointNames[point]));
  }
  return given ? *given : *editor.point(point);
}

Span chosen_span(const Editor& editor, const EditFields& fields) {
  const Span span{given_or_point(editor, fields, "from", kInPoint),
                  given_or_point(editor, fields, "to", kOutPoint)};
  if (span.length() <= 0) {
    throw TextError(fmt::format("{} to {} is no time at all",
                                describe_time(span.from, editor.list().rate_hz),
                                describe_time(span.to, editor.list().rate_hz)));
  }
  return span;
}

Span span_on_tape(const Editor& editor, const EditFields& fields) {
  const Span span = chosen_span(editor, fields);
  const Frames length = editor.list().length();
  if (span.from >= length) {
    throw TextError(
        fmt::format("the tape ends at {}", describe_time(length, editor.list().rate_hz)));
  }
  return span;
}

std::size_t chosen_edit(const Editor& editor, const EditFields& fields) {
  fields.require("edit");
  return *fields.index("edit", static_cast<int>(editor.list().edits.size()));
}

EditList finished(EditList list, const Editor& editor) {
  list.sort();
  fit_fades(list, editor.sources());
  return list;
}

// The edits on those tracks that begin at `at` get the splice that was asked for, whether it fits
// or not. Those where the old sound `resumes` get its crossfade.
EditList with_splice(EditList list, const EditFields& fields, Tracks tracks, Frames at,
                     std::optional<Frames> resumes = {}) {
  Edit asked;
  fields.shape(asked);
  for (Edit& edit : list.edits) {
    if (edit.tracks.among(tracks).count > 0 && edit.at == at) {
      fields.shape(edit);
    } else if (edit.tracks.among(tracks).count > 0 && edit.at == resumes) {
      edit.splice.crossfade =
          fields.has("crossfade") ? asked.splice.crossfade : edit.splice.crossfade;
      edit.splice.law = asked.splice.law;
    }
  }
  return list;
}

// A source's own ends need no fade.
void soften_ends(Edit& edit, const Source& source, int rate_hz) {
  edit.source = source.name;
  edit.splice.crossfade = edit.from > 0 ? usual_crossfade(rate_hz) : 0;
  edit.fade_out = edit.from + edit.length < source.frames(rate_hz) ? usual_crossfade(rate_hz) : 0;
}

EditList put_in(EditList list, Edit edit, const Editor& editor, const EditFields& fields) {
  const Source& source = *editor.sources().find(edit.source);
  soften_ends(edit, source, list.rate_hz);
  lay(list, edit);
  for (Mark& cue : source.cues_in(edit, list.rate_hz)) {
    list.add(std::move(cue));
  }
  return with_splice(finished(std::move(list), editor), fields, edit.tracks, edit.at,
                     edit.span().to);
}

// Of a file that we recorded, whose name begins with its number.
int recorded_track(const TrackFile& file) {
  const std::string name = file.path.filename();
  int number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number - 1;
}

int channel_for(const Source& source, int track) {
  const auto own = std::ranges::find(source.sheet.files, track, recorded_track);
  if (source.notes.stamp_is_tape_time && own != source.sheet.files.end()) {
    return own->tracks.first;
  }
  return track < source.tracks && !source.notes.stamp_is_tape_time ? track : 0;
}

EditList load_take(const Editor& editor, const EditFields& fields) {
  return whole_take(*editor.sources().find(fields.text("source")), editor.list().rate_hz);
}

// Assembly; and with a gap, an album, whose songs are marked.
EditList append_take(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  Edit edit = fields.edit_of(editor.sources());
  const std::optional<Frames> gap = fields.duration("gap");
  edit.at = list.length() + gap.value_or(0);
  if (gap) {
    list.add({edit.at, 0, std::filesystem::path(editor.sources().find(edit.source)->name).stem()});
  }
  return put_in(std::move(list), edit, editor, fields);
}

EditList insert_take(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  Edit edit = fields.edit_of(editor.sources());
  if (fields.has("at") && tidied(fields.text("at")) == "stamp") {
    const SoundNotes& notes = editor.sources().find(edit.source)->notes;
    if (!notes.stamp_seconds) {
      throw TextError(fmt::format("{} has no time stamp", edit.source));
    }
    const double origin = notes.stamp_is_tape_time ? 0 : fields.base().origin_seconds();
    edit.at = frames_in(*notes.stamp_seconds - origin, list.rate_hz) + edit.from;
    if (edit.at < 0) {
      throw TextError(fmt::format("the time stamp of {} is before tape.origin", edit.source));
    }
  } else {
    edit.at = given_or_point(editor, fields, "at", kInPoint);
  }
  if (fields.is_set("push")) {
    open_gap(list, edit.span());
  }
  return put_in(std::move(list), edit, editor, fields);
}

EditList compile_track(const Editor& editor, const EditFields& fields) {
  const Source& source = *editor.sources().find(fields.text("source"));
  const Span span = chosen_span(editor, fields);
  fields.require("track");
  const Tracks tracks = fields.tracks({});
  const double home = source.notes.stamp_is_tape_time ? source.notes.stamp_seconds.value_or(0) : 0;
  const Edit edit{source.name,
                  span.from - frames_in(home, editor.list().rate_hz),
                  span.length(),
                  span.from,
                  tracks,
                  fields.index("channel", kMostTracks).value_or(channel_for(source, tracks.first))};
  return put_in(editor.list(), edit, editor, fields);
}

EditList tighten(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  const Span span = span_on_tape(editor, fields);
  cut_out(list, span);
  return with_splice(finished(std::move(list), editor), fields, kEveryTrack, span.from);
}

EditList erase_span(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  erase(list, span_on_tape(editor, fields), fields.tracks(kEveryTrack));
  return finished(std::move(list), editor);
}

EditList slip_tracks(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  fields.require("by");
  fields.index("track", list.tracks());
  slip(list, fields.tracks(kEveryTrack), *fields.shift("by"));
  return finished(std::move(list), editor);
}

// Where the sound before the edit ends, and where that after it begins.
Span room_of(const EditList& list, const Edit& edit) {
  Span room{0, list.length()};
  for (const Edit& other : list.edits) {
    room.from =
        other.at < edit.at ? std::max(room.from, std::min(other.span().to, edit.at)) : room.from;
    room.to = other.span().to > edit.span().to
                  ? std::min(room.to, std::max(other.at, edit.span().to))
                  : room.to;
  }
  return room;
}

EditList shape_splice(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  const std::size_t index = chosen_edit(editor, fields);
  const Edit edit = list.edits[index];
  const std::optional<Frames> gap = fields.duration("gap");
  if (!gap) {
    fields.shape(list.edits[index]);
    return list;
  }
  const Frames at = room_of(list, edit).from + *gap;
  if (at < edit.at) {
    cut_out(list, {at, edit.at});
  } else if (at > edit.at) {
    open_gap(list, {edit.at, at});
  }
  return with_splice(finished(std::move(list), editor), fields, edit.tracks, at);
}

EditList trim_edit(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  trim(list, chosen_edit(editor, fields), fields.shift("in").value_or(0),
       fields.shift("out").value_or(0));
  return finished(std::move(list), editor);
}

// The order changes, and the gaps stay where they were in it.
EditList move_edit(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  const Edit edit = list.edits[chosen_edit(editor, fields)];
  const std::optional<int> before = fields.index("before", static_cast<int>(list.edits.size()));
  const Span room = room_of(list, edit);
  if (before && list.edits[*before].at < edit.at) {
    const Frames place = list.edits[*before].at;
    move_span(list, {room.from, edit.at}, place);
    move_span(list, edit.span(), place);
  } else if (const Frames place = before ? room_of(list, list.edits[*before]).from : list.length();
             place > room.to) {
    move_span(list, {edit.span().to, room.to}, place);
    move_span(list, edit.span(), place);
  }
  return finished(std::move(list), editor);
}

EditList remove_edit(const Editor& editor, const EditFields& fields) {
  EditList list = editor.list();
  const std::size_t index = chosen_edit(editor, fields);
  const Edit edit = list.edits[index];
  if (stands_alone(list, index)) {
    std::erase_if(list.markers, [&](const Mark& mark) { return mark.at == edit.at; });
    cut_out(list, {edit.at, room_of(list, edit).to});
  } else {
    erase(list, edit.span(), edit.tracks);
  }
  return finished(std::move(list), editor);
}

}  // namespace

const std::map<std::string, EditKind>& edit_kinds() {
  static const std::map<std::string, EditKind> kinds = {
      {"load", load_take},        {"append", append_take},  {"insert", insert_take},
      {"compile", compile_track}, {"cut", tighten},         {"erase", erase_span},
      {"slip", slip_tracks},      {"splice", shape_splice}, {"trim", trim_edit},
      {"move", move_edit},        {"remove", remove_edit}};
  return kinds;
}

EditList with_recording(const Editor& editor, const Source& take, Frames home, Span punch) {
  EditList list = editor.list();
  // Where there is already sound, each end keeps some of the take for its crossfade.
  const Frames handle = usual_crossfade(list.rate_hz) / 2 + 1;
  const Frames end = home + take.frames(list.rate_hz);
  const Span span{
      std::max<Frames>({home + (home > 0 && home < list.length() ? handle : 0), punch.from, 0}),
      std::min(end - (end < list.length() ? handle : 0), punch.to)};
  std::vector<Edit> edits;
  for (const TrackFile& file : take.sheet.files) {
    if (edits.empty() || edits.back().tracks.end() != recorded_track(file)) {
      edits.push_back({take.name,
                       span.from - home,
                       span.length(),
                       span.from,
                       {recorded_track(file), 0},
                       file.tracks.first});
      soften_ends(edits.back(), take, list.rate_hz);
    }
    ++edits.back().tracks.count;
  }
  if (span.length() > 0) {
    lay_all(list, edits);
  }
  return finished(std::move(list), editor);
}

}  // namespace sigmix::tape
