// A show on disk: show.db, an SQLite database, in a folder that one server at a time may hold. One
// thread at a time, never an audio thread.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "desk/sqlite.h"
#include "protocol/control.h"

namespace sigmix::desk {

// The whole of a show, or what has changed in one. Controls go by name, as in "ch.3.fader".
struct ShowContents {
  std::map<std::string, protocol::Value> controls;
  std::map<std::string, std::string> labels;  // "ch.3.name"
  std::optional<protocol::ConsoleSize> size;
  std::optional<std::string> opening;  // the scene and settings that the server was started with

  bool empty() const { return controls.empty() && labels.empty() && !size && !opening; }
  // Takes whatever it has no value of its own for.
  void fall_back_on(ShowContents older);
};

// The statements at index N take a show from version N to N + 1. A released one is never edited.
std::span<const std::string_view> show_migrations();

class ShowFile {
 public:
  // Makes the show if there is none, and brings an older one up to date. One that is in use,
  // damaged or newer is refused, and left as it is.
  explicit ShowFile(const std::filesystem::path& folder,
                    std::span<const std::string_view> migrations = show_migrations());

  const std::filesystem::path& path() const { return path_; }

  // Throws for a name or a value that no console has.
  ShowContents read();
  void write(const ShowContents& changes);

 private:
  class FolderLock {
   public:
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

   private:
    int descriptor_;
  };

  void create(std::span<const std::string_view> migrations);
  void open(std::span<const std::string_view> migrations);
  [[noreturn]] void refuse_as_damaged(std::string_view sign) const;

  FolderLock lock_;
  std::filesystem::path path_;
  std::optional<Database> database_;
};

}  // namespace sigmix::desk
