#include "tape/edit/editor.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace sigmix::tape {
namespace {

// Dividing or trimming an edit alters the words and the number of its faults, but not their kind.
void refuse_new_faults(const std::vector<Fault>& faults, const std::vector<Fault>& known_faults) {
  std::set<std::pair<std::string_view, bool>> known;
  for (const Fault& fault : known_faults) {
    known.emplace(fault.source, fault.is_of_fade);
  }
  for (const Fault& fault : faults) {
    if (!known.contains({fault.source, fault.is_of_fade})) {
      throw std::runtime_error(fault.text);
    }
  }
}

// A list is stored as text, and a time that is outside the day could not be read back.
void check_times(const EditList& list) {
  const Frames day = frames_in(kLongestTapeSeconds, list.rate_hz);
  const auto is_too_late = [&](const Mark& mark) { return mark.at + mark.length > day; };
  if (list.length() > day || std::ranges::any_of(list.markers, is_too_late) ||
      std::ranges::any_of(list.labels, is_too_late)) {
    throw std::runtime_error("the list would be longer than a tape may be, which is 24 hours");
  }
  for (const Edit& edit : list.edits) {
    if (edit.from < 0 || edit.from + edit.length > day) {
      throw std::runtime_error(fmt::format("an edit would reach outside {}", edit.source));
    }
  }
}

}  // namespace

Editor::Editor(Sources sources, EditList list, int most_tracks)
    : sources_(std::move(sources)), list_(std::move(list)), most_tracks_(most_tracks) {
  for (Edit& edit : list_.edits) {
    edit.origin.clear();
  }
  layout_ = lay_out(list_, sources_);
}

std::optional<Frames> Editor::point(Point which) const {
  return points[which] ? std::optional(frames_in(*points[which], list_.rate_hz)) : std::nullopt;
}

void Editor::rescan(const std::optional<std::filesystem::path>& take) {
  if (take) {
    sources_.scan(*take);
  } else {
    sources_.scan();
  }
  ++edition_;
  layout_ = lay_out(list_, sources_);
}

void Editor::change(EditList list) { accept(std::move(list), layout_.faults); }

void Editor::replace(EditList list) { accept(std::move(list), {}); }

std::size_t Editor::add(const Mark& mark) {
  const std::vector<Mark>& marks = mark.length > 0 ? list_.labels : list_.markers;
  const auto index = static_cast<std::size_t>(
      std::ranges::upper_bound(marks, mark.at, {}, &Mark::at) - marks.begin());
  EditList list = list_;
  list.add(mark);
  change(std::move(list));
  return index;
}

void Editor::accept(EditList list, const std::vector<Fault>& known_faults) {
  check_size(list.edits.size(), list.markers.size() + list.labels.size());
  list.sort();
  refuse_new_faults(lay_out(list, sources_).faults, known_faults);
  check_times(list);
  if (list.tracks() > std::max(most_tracks_, list_.tracks())) {
    throw std::runtime_error(
        fmt::format("the list would have {} tracks, and this console has {} channels",
                    list.tracks(), most_tracks_));
  }
  for (Edit& edit : list.edits) {
    edit.origin.clear();
  }
  if (list != list_) {
    history_.note(list_, list);
    follow(std::exchange(list_, std::move(list)));
  }
}

void Editor::undo() {
  const EditList before = list_;
  history_.undo(list_);
  follow(before);
}

void Editor::redo() {
  const EditList before = list_;
  history_.redo(list_);
  follow(before);
}

void Editor::follow(const EditList& before) {
  ++revision_;
  if (before.edits != list_.edits || before.rate_hz != list_.rate_hz) {
    ++edition_;
    layout_ = lay_out(list_, sources_);
  }
}

EditList whole_take(const Source& source, int rate_hz) {
  EditList list{rate_hz};
  if (const Edit edit{source.name, 0, source.frames(rate_hz), 0, {0, source.tracks}};
      edit.length > 0) {
    list.edits.push_back(edit);
    for (Mark& cue : source.cues_in(edit, rate_hz)) {
      list.add(std::move(cue));
    }
  }
  list.sort();
  return list;
}

}  // namespace sigmix::tape
