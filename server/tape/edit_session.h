// The editor, its directory and its overviews, as a server has them. Edits are made on a job
// thread, in order. These calls are for the control thread, which sees the result of the last one.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "desk/show/show_contents.h"
#include "server/base/jobs.h"
#include "server/tape/loading.h"
#include "tape/edit/directory.h"
#include "tape/edit/editor.h"
#include "tape/edit/overview_cache.h"
#include "tape/transport/read_ahead.h"

namespace sigmix::server {

using Points = decltype(tape::Editor::points);

// The editor as an edit left it. Constant, for any thread but an audio thread.
struct EditState {
  explicit EditState(const tape::Editor& editor);

  tape::EditList list;
  tape::Layout layout;
  tape::Sources sources;
  tape::Frames length;
  int tracks;
  int edition;
  std::size_t undoable;
  std::size_t redoable;
};

class EditSession {
 public:
  // With no folder, overviews are not kept.
  EditSession(LoadedTape loaded, const desk::ShowContents& show, int channels,
              std::filesystem::path spool_folder, Jobs& jobs);

  Points points;
  tape::Directory directory;

  const std::shared_ptr<const EditState>& state() const { return state_; }
  const tape::EditList& list() const { return state_->list; }
  // For any thread.
  tape::OverviewCache& overviews() { return overviews_; }

  // `edit` is called on the job thread, where the editor has the points as they are now. Whatever
  // it does before it throws is kept. If that can be heard, the deck's next programme is made too.
  using Edit = std::function<void(tape::Editor&)>;
  using Edited = std::function<void(const EditState& before, const std::optional<Error>&)>;
  void change(Edit edit, int deck_rate_hz, const Edited& edited);

  // For any thread.
  tape::Programme programme(const tape::EditList& list, const tape::Layout& layout, int rate_hz);
  tape::Programme programme(int rate_hz) { return programme(list(), state_->layout, rate_hz); }
  // If the sound has changed since the last call.
  std::optional<tape::Programme> take_programme(int rate_hz);

  // The list and the points, if they have changed since the last call.
  desk::ShowContents take_changes();

 private:
  // What a job brings back.
  struct Result {
    std::optional<Error> error;
    std::shared_ptr<const EditState> state;
    std::optional<std::string> list_text;
    std::optional<tape::Programme> programme;
  };

  Result make(const Edit& edit, int rate_hz);

  Jobs& jobs_;
  const int channels_;
  tape::OverviewCache overviews_;

  // The job thread's, with the revision and the edition that it last brought back.
  tape::Editor editor_;
  int sent_revision_ = 0;
  int sent_edition_ = 0;

  std::shared_ptr<const EditState> state_;
  std::optional<tape::Programme> fresh_programme_;
  int fresh_rate_hz_ = 0;
  std::optional<std::string> unsaved_list_;
  Points stored_points_;
};

}  // namespace sigmix::server
