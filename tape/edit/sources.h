// The takes that edit lists are made of, by name. None is ever written to. For the control side; a
// Source itself is constant, and for any thread but an audio thread.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "tape/edit/edit_list.h"
#include "tape/files/sound_notes.h"
#include "tape/files/track_sheet.h"

namespace sigmix::tape {

struct Source {
  // Stands in for the files of a source that has none.
  struct Synthesis {
    Frames (*frames)(int rate_hz);
    std::unique_ptr<Multitrack> (*open)(int rate_hz);
  };

  std::string name;
  TrackSheet sheet;
  int tracks = 0;
  int rate_hz = 0;
  SoundNotes notes = {};         // of its first file
  std::string fingerprint = {};  // changes if its files do
  std::optional<Synthesis> synthesis = {};

  // Throws if the files cannot be read.
  static std::shared_ptr<const Source> of(std::string name, TrackSheet sheet);

  Frames frames(int at_rate_hz) const;
  std::unique_ptr<Multitrack> open(int at_rate_hz) const;
  // Its cues that lie in the edit, at their places on the tape.
  std::vector<Mark> cues_in(const Edit& edit, int at_rate_hz) const;
};
using SourcePtr = std::shared_ptr<const Source>;

class Sources {
 public:
  // In the folder, each audio file is a source, and so is each folder of them.
  explicit Sources(std::filesystem::path folder) : folder_(std::move(folder)) {}

  const std::filesystem::path& folder() const { return folder_; }
  void scan();
  // One of the folder's, which has just been made.
  void scan(const std::filesystem::path& path);
  // One from elsewhere. It hides any of the same name.
  void add(const SourcePtr& source) { all_[source->name] = added_[source->name] = source; }

  const std::map<std::string, SourcePtr>& all() const { return all_; }
  std::vector<std::filesystem::path> files() const;
  // The name may lack its extension, or be in another case. Throws a TextError with the cause.
  const SourcePtr& find(const std::string& name) const;
  bool has(const std::string& name) const { return !names_like(name).empty(); }

  std::vector<std::string> names_like(const std::string& name) const;

 private:
  void add_from_folder(const std::filesystem::path& path);

  std::filesystem::path folder_;
  std::map<std::string, SourcePtr> added_;
  std::map<std::string, SourcePtr> all_;
  std::map<std::string, std::string> unreadable_;  // with the cause
  std::multimap<std::string, std::string> by_nickname_;
};

}  // namespace sigmix::tape
