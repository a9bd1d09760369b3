// A show on disk: show.db, an SQLite database, in a folder that one server at a time may hold. One
// thread at a time, never an audio thread.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

#include "desk/show/show_contents.h"
#include "desk/show/sqlite.h"

namespace sigmix::desk {

// The statements at index N take a show from version N to N + 1. A released one is never edited.
std::span<const std::string_view> show_migrations();

class ShowFile {
 public:
  // Makes the show if there is none, and brings an older one up to date. One that is in use,
  // damaged or newer is refused, and left as it is.
  explicit ShowFile(const std::filesystem::path& folder,
                    std::span<const std::string_view> migrations = show_migrations());

  // Reads a show, which a server may be using, and leaves it as it is.
  static ShowContents peek(const std::filesystem::path& folder);

  const std::filesystem::path& path() const { return path_; }

  // Throws for a value that its control could never have.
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

  explicit ShowFile(std::filesystem::path path, Database copy);

  void create(std::span<const std::string_view> migrations);
  void bring_up_to_date(std::span<const std::string_view> migrations);
  [[noreturn]] void refuse_as_damaged(std::string_view sign) const;

  std::optional<FolderLock> lock_;
  std::filesystem::path path_;
  std::optional<Database> database_;
};

}  // namespace sigmix::desk
