// The editor, its directory and its spools, as a server has them. For the control thread.
#pragma once

#include <filesystem>

#include "desk/show_contents.h"
#include "server/tape/loading.h"
#include "tape/edit/directory.h"
#include "tape/edit/editor.h"
#include "tape/edit/overview_cache.h"
#include "tape/transport/read_ahead.h"

namespace sigmix::server {

class CuttingRoom {
 public:
  // With no folder, spooling files are not kept.
  CuttingRoom(LoadedTape loaded, const desk::ShowContents& show, int channels,
              std::filesystem::path spool_folder);

  tape::Editor editor;
  tape::Directory directory;
  tape::OverviewCache spools;

  // Of the editor's list, or of another with its sources.
  tape::Programme programme(int rate_hz) {
    return programme(editor.list(), editor.layout(), rate_hz);
  }
  tape::Programme programme(const tape::EditList& list, const tape::Layout& layout, int rate_hz);

  // The list and the points, if they have changed since the last call.
  desk::ShowContents take_changes();

 private:
  const int channels_;
  int stored_revision_ = 0;
  decltype(tape::Editor::points) stored_points_;
};

}  // namespace sigmix::server
