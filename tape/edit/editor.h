// The editor: a list, the sources that it is cut from, its undo, and the points that are being
// worked on. One thread at a time. What cannot be done throws, with its cause, and changes
// nothing.
#pragma once

#include <array>
#include <optional>

#include "tape/edit/edit_fields.h"
#include "tape/edit/joins.h"
#include "tape/edit/list_history.h"

namespace sigmix::tape {

enum Point { kInPoint, kOutPoint, kLoopFrom, kLoopTo };
constexpr std::array<const char*, 4> kPointNames = {"in", "out", "loop_from", "loop_to"};

class Editor {
 public:
  // The list may have faults.
  Editor(Sources sources, EditList list, int most_tracks);

  const EditList& list() const { return list_; }
  const Layout& layout() const { return layout_; }
  const Sources& sources() const { return sources_; }
  const ListHistory& history() const { return history_; }
  // These go up with every change to the list, and with those that can be heard.
  int revision() const { return revision_; }
  int edition() const { return edition_; }

  // In seconds.
  std::array<std::optional<double>, kPointNames.size()> points;
  std::optional<Frames> point(Point which) const;

  // Of the whole folder, or of one new take.
  void rescan(const std::optional<std::filesystem::path>& take = {});

  // The list may keep the faults that it has, but gain none of another source or kind.
  void change(EditList list);
  // It may have none.
  void replace(EditList list);
  // Returns its index among the markers or the labels.
  std::size_t add(const Mark& mark);
  void undo();
  void redo();

 private:
  void accept(EditList list, const std::vector<Fault>& known_faults);
  void follow(const EditList& before);

  Sources sources_;
  EditList list_;
  const int most_tracks_;
  Layout layout_;
  ListHistory history_;
  int revision_ = 0;
  int edition_ = 0;
};

// All of a source, untouched, with its cues.
EditList whole_take(const Source& source, int rate_hz);

}  // namespace sigmix::tape
