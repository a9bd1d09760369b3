// The requests that change the edit list or its marks, and those that make files of them.
#include <set>
#include <tuple>

#include "server/requests/tape_request.h"
#include "tape/edit/edit_kinds.h"
#include "tape/formats/list_files.h"

namespace sigmix::server {
namespace {

// What an edit has to work with, on the editor's job thread.
struct Editing {
  const Request& request;
  const Landmarks& landmarks;
  const int rate_hz;  // the console's
  tape::Editor& editor;
  Json& results;

  tape::EditFields fields() const { return edit_fields_of(request, landmarks, editor.list()); }
};

void edit(const Request& request, TapeOperator::EditKind kind, void (*change)(const Editing&)) {
  TapeOperator& tape = request.console().tape();
  const auto results = std::make_shared<Json>(Json::object());
  tape.edit(
      kind,
      [=, landmarks = tape.landmarks(),
       rate_hz = request.console().machine().rate_hz](tape::Editor& editor) {
        change({request, landmarks, rate_hz, editor, *results});
      },
      request.then([=] { request.reply(*results); }));
}

template <TapeOperator::EditKind kKind, void (*kChange)(const Editing&)>
void edit_when_ready(const Request& request) {
  request.console().tape().when_ready([request] { edit(request, kKind, kChange); }, request.done());
}

constexpr std::string_view kEditPrefix = "edit_";

void make_edit(const Editing& editing) {
  const tape::EditFields fields = editing.fields();
  tape::EditList list = tape::edit_kinds().at(
      editing.request.text("do").substr(kEditPrefix.size()))(editing.editor, fields);
  fields.check_all_used();
  editing.editor.change(std::move(list));
}

void undo_edit(const Editing& editing) { editing.editor.undo(); }
void redo_edit(const Editing& editing) { editing.editor.redo(); }

void add_mark(const Editing& editing) {
  const tape::EditFields fields = editing.fields();
  tape::Mark mark{*editing.landmarks.find("here", editing.editor.list())};
  fields.shape(mark);
  fields.check_all_used();
  editing.results[mark.length > 0 ? "label" : "marker"] = editing.editor.add(mark) + 1;
}

// Takes the marker or the label that the request names out of the list.
tape::Mark take_mark(const tape::EditFields& fields, tape::EditList& list) {
  const char* const kind = fields.has("label") ? "label" : "marker";
  std::vector<tape::Mark>& marks = fields.has("label") ? list.labels : list.markers;
  fields.require(kind);
  const auto place = marks.begin() + *fields.index(kind, static_cast<int>(marks.size()));
  tape::Mark mark = std::move(*place);
  marks.erase(place);
  return mark;
}

void change_mark(const Editing& editing) {
  const tape::EditFields fields = editing.fields();
  tape::EditList list = editing.editor.list();
  tape::Mark mark = take_mark(fields, list);
  fields.shape(mark);
  fields.check_all_used();
  list.add(std::move(mark));
  editing.editor.change(std::move(list));
}

void delete_mark(const Editing& editing) {
  const tape::EditFields fields = editing.fields();
  tape::EditList list = editing.editor.list();
  take_mark(fields, list);
  fields.check_all_used();
  editing.editor.change(std::move(list));
}

tape::FrameRate frame_rate_of(const Request& request, const Landmarks& landmarks) {
  return request.has("fps") ? tape::FrameRate::parse(request.word("fps")) : landmarks.frame_rate;
}

void import_list(const Editing& editing) {
  tape::Notes notes;
  editing.editor.rescan();
  protocol::as_bad_value([&] {
    editing.editor.replace(
        tape::read_list(editing.request.file(),
                        {editing.editor.sources(),
                         frame_rate_of(editing.request, editing.landmarks), editing.rate_hz},
                        notes));
  });
  editing.results["notes"] = notes;
}

void export_list(const Request& request) {
  Console& console = request.console();
  request.reply_from_job(
      [state = console.edits().state(), rate_hz = console.machine().rate_hz,
       format = tape::parse_list_format(request.fields().value("format", "toml")),
       frame_rate = frame_rate_of(request, console.tape().landmarks())] {
        tape::Notes notes;
        std::string text =
            write_list(state->list, format, {state->sources, frame_rate, rate_hz}, notes);
        return Json{{"text", std::move(text)}, {"notes", notes}};
      });
}

// Those that the list has already are not doubled.
void import_labels(const Editing& editing) {
  tape::EditList list = editing.editor.list();
  protocol::as_bad_value([&] { read_labels(editing.request.file(), list); });
  for (std::vector<tape::Mark>* const marks : {&list.markers, &list.labels}) {
    std::set<std::tuple<tape::Frames, tape::Frames, std::string>> seen;
    std::erase_if(*marks, [&](const tape::Mark& mark) {
      return !seen.emplace(mark.at, mark.length, mark.text).second;
    });
  }
  editing.editor.change(std::move(list));
}

void export_labels(const Request& request) {
  request.reply_from_job([state = request.console().edits().state()] {
    return Json{{"text", write_labels(state->list)}};
  });
}

}  // namespace

Handlers edit_handlers() {
  using Kind = TapeOperator::EditKind;
  Handlers handlers = {{"edit_load", edit_when_ready<Kind::kNewList, make_edit>},
                       {"edit_undo", edit_when_ready<Kind::kAudibleEdit, undo_edit>},
                       {"edit_redo", edit_when_ready<Kind::kAudibleEdit, redo_edit>},
                       {"mark", edit_when_ready<Kind::kSilentEdit, add_mark>},
                       {"change_mark", edit_when_ready<Kind::kSilentEdit, change_mark>},
                       {"delete_mark", edit_when_ready<Kind::kSilentEdit, delete_mark>},
                       {"import_list", edit_when_ready<Kind::kNewList, import_list>},
                       {"export_list", when_tape_is_ready<export_list>},
                       {"import_labels", edit_when_ready<Kind::kSilentEdit, import_labels>},
                       {"export_labels", when_tape_is_ready<export_labels>}};
  for (const auto& [kind, make] : tape::edit_kinds()) {
    handlers.emplace(std::string(kEditPrefix) + kind,
                     edit_when_ready<Kind::kAudibleEdit, make_edit>);
  }
  return handlers;
}

}  // namespace sigmix::server
