// What goes on the tape at the start, from the command line and the show. For the main thread.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "desk/show/show_contents.h"
#include "tape/edit/edit_list.h"
#include "tape/edit/sources.h"

namespace sigmix::server {

// The names of the editor's texts in a show.
constexpr const char* kStoredList = "list";    // empty until the tape has been edited
constexpr const char* kStoredBasis = "basis";  // what the command line had put on the tape
constexpr const char* kStoredTracksName = "tracks";
constexpr const char* kStoredPlacing = "stamps";  // not empty if the tracks go by them
constexpr std::string_view kStoredPoint = "point/";
constexpr std::string_view kStoredEntry = "directory/";

struct TapeRequest {
  std::vector<std::string> tracks;
  bool demo = false;
  std::optional<std::string> list;
  std::filesystem::path sources;
  bool by_stamps = false;
};

tape::TrackSheet open_tracks(std::span<const std::string> paths, bool by_stamps);
// Those that it last played.
tape::TrackSheet open_tracks(const desk::ShowContents& show);

struct LoadedTape {
  tape::Sources sources;
  tape::EditList list = {};
  bool is_edited = false;                     // it is the show's
  std::optional<std::string> displaced = {};  // the show's, if that was made of something else
  desk::ShowContents to_store = {};
};

// The show's list goes on from where it was left, unless the command line names something new.
// Throws for faults in a list that it names.
LoadedTape load_tape(const TapeRequest& request, const tape::TrackSheet& sheet,
                     const desk::ShowContents& show);

// Throws the first, and says how many more there are.
void refuse_faults(const tape::EditList& list, const tape::Sources& sources);

}  // namespace sigmix::server
