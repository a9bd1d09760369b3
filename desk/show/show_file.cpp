#include "desk/show/show_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "desk/show/show_takes.h"
#include "desk/show/stored_name.h"

namespace sigmix::desk {
namespace {

namespace fs = std::filesystem;
using protocol::kLargestConsole;

constexpr int kApplicationId = 0x53676D78;  // "Sgmx"

constexpr std::array<std::string_view, 3> kMigrations = {
    R"(CREATE TABLE controls (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;
       CREATE TABLE labels (name TEXT PRIMARY KEY, text TEXT NOT NULL) WITHOUT ROWID;
       CREATE TABLE console (only INTEGER PRIMARY KEY CHECK (only = 1), channels INTEGER NOT NULL,
                             auxes INTEGER NOT NULL, opening TEXT NOT NULL);)",
    R"(CREATE TABLE tracks (place INTEGER PRIMARY KEY, path TEXT NOT NULL);
       CREATE TABLE scenes (number INTEGER PRIMARY KEY, name TEXT NOT NULL, toml TEXT NOT NULL);
       CREATE TABLE takes (number INTEGER PRIMARY KEY, before INTEGER NOT NULL, name TEXT NOT NULL,
                           kept INTEGER NOT NULL);
       CREATE TABLE lanes (id INTEGER PRIMARY KEY, name TEXT NOT NULL, events BLOB NOT NULL);
       CREATE TABLE take_lanes (take INTEGER, lane INTEGER, PRIMARY KEY (take, lane)) WITHOUT ROWID;
       CREATE TABLE automation (only INTEGER PRIMARY KEY CHECK (only = 1), take INTEGER NOT NULL);)",
    R"(CREATE TABLE tape (name TEXT PRIMARY KEY, text TEXT NOT NULL);
       CREATE TABLE tap_sets (number INTEGER PRIMARY KEY, name TEXT NOT NULL, taps TEXT NOT NULL);
       ALTER TABLE console ADD COLUMN quad INTEGER NOT NULL DEFAULT 0;)",
};

void migrate(Database& database, std::span<const std::string_view> migrations, std::int64_t from) {
  database.transact([&] {
    for (const std::string_view statements : migrations.subspan(from)) {
      database.run(std::string(statements));
    }
    database.run(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}", kApplicationId,
                             migrations.size()));
  });
}

// False for a name that this release does not know. Throws for a value that the control could
// never have. A label has no value.
bool check_entry(const std::string& name, std::optional<std::int64_t> value,
                 ShowContents& contents) {
  const std::optional<Control> control = stored_control(name);
  if (!control) {
    contents.unknown_names.insert(name);
    return false;
  }
  const bool fits = control->is_label() ? !value
                                        : value && std::in_range<protocol::Value>(*value) &&
                                              control->parameter().allows(static_cast<int>(*value));
  return fits ? true : throw TextError(fmt::format("{} has an impossible value", name));
}

}  // namespace

std::span<const std::string_view> show_migrations() { return kMigrations; }

ShowFile::FolderLock::FolderLock(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  descriptor_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw std::system_error(error ? error : std::error_code(errno, std::generic_category()),
                            fmt::format("cannot keep a show in {}", folder.string()));
  }
  // The kernel lets go of it however the server ends.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(descriptor_);
    throw std::runtime_error(fmt::format(
        "the show {} is in use by another server; stop that one, or choose another --show",
        folder.string()));
  }
}

ShowFile::FolderLock::~FolderLock() { close(descriptor_); }

ShowFile::ShowFile(const fs::path& folder, std::span<const std::string_view> migrations)
    : lock_(std::in_place, folder), path_(folder / "show.db") {
  try {
    if (!fs::exists(fs::symlink_status(path_))) {
      create(migrations);
    }
    if (!fs::is_regular_file(path_)) {
      refuse_as_damaged("it is not a file");
    }
    database_.emplace(fs::absolute(path_));
    bring_up_to_date(migrations);
  } catch (const Database::Error& error) {
    if (error.is_damage) {
      refuse_as_damaged(error.what());
    }
    throw std::runtime_error(fmt::format("cannot open {}: {}", path_.string(), error.what()));
  }
}

ShowFile::ShowFile(fs::path path, Database copy)
    : path_(std::move(path)), database_(std::move(copy)) {
  bring_up_to_date(show_migrations());
}

ShowContents ShowFile::peek(const fs::path& folder) {
  const fs::path path = folder / "show.db";
  if (std::error_code unknown; !fs::is_regular_file(path, unknown)) {
    throw std::runtime_error(fmt::format("there is no show in {}", folder.string()));
  }
  try {
    return ShowFile(path, Database(fs::absolute(path)).copy_in_memory()).read();
  } catch (const Database::Error& error) {
    throw std::runtime_error(fmt::format("cannot read {}: {}", path.string(), error.what()));
  }
}

// It gets its name only when it is whole, so an empty show.db is damage and never a new show.
void ShowFile::create(std::span<const std::string_view> migrations) {
  const std::string draft = path_.string() + ".new";
  for (const std::string& stale : {draft, draft + "-journal", path_.string() + "-journal"}) {
    fs::remove(stale);
  }
  {
    Database database(fs::absolute(draft));
    migrate(database, migrations, 0);
  }
  fs::rename(draft, path_);
}

void ShowFile::bring_up_to_date(std::span<const std::string_view> migrations) {
  Database& database = *database_;
  const std::int64_t version = database.number("PRAGMA user_version");
  if (database.number("PRAGMA application_id") != kApplicationId || version < 1) {
    refuse_as_damaged("it is not a Sigmix show");
  }
  if (version > std::ssize(migrations)) {
    throw std::runtime_error(
        fmt::format("{} is from a newer Sigmix (version {}, and this reads up to {}); upgrade to "
                    "open it. It is untouched",
                    path_.string(), version, migrations.size()));
  }
  if (database.query("PRAGMA integrity_check(1)") != std::vector<Database::Row>{{"ok"}}) {
    refuse_as_damaged("it fails SQLite's check");
  }
  if (version < std::ssize(migrations)) {
    migrate(database, migrations, version);
  }
}

ShowContents ShowFile::read() {
  ShowContents contents;
  try {
    for (const Database::Row& row : database_->query("SELECT name, value FROM controls")) {
      const auto& name = std::get<std::string>(row[0]);
      if (const auto value = std::get<std::int64_t>(row[1]); check_entry(name, value, contents)) {
        contents.controls[name] = static_cast<protocol::Value>(value);
      }
    }
    for (const Database::Row& row : database_->query("SELECT name, text FROM labels")) {
      if (const auto& name = std::get<std::string>(row[0]); check_entry(name, {}, contents)) {
        contents.labels[name] = std::get<std::string>(row[1]);
      }
    }
    for (const Database::Row& row :
         database_->query("SELECT channels, auxes, opening, quad FROM console")) {
      const auto channels = std::get<std::int64_t>(row[0]);
      const auto auxes = std::get<std::int64_t>(row[1]);
      if (channels < 1 || channels > kLargestConsole.channels || auxes < 0 ||
          auxes > kLargestConsole.auxes) {
        throw TextError("its console has an impossible size");
      }
      contents.size = {static_cast<int>(channels), static_cast<int>(auxes),
                       std::get<std::int64_t>(row[3]) != 0};
      contents.opening = std::get<std::string>(row[2]);
    }
    contents.tracks.emplace();
    for (const Database::Row& row : database_->query("SELECT path FROM tracks ORDER BY place")) {
      contents.tracks->push_back(std::get<std::string>(row[0]));
    }
    for (const Database::Row& row : database_->query("SELECT number, name, toml FROM scenes")) {
      contents.scenes[static_cast<int>(std::get<std::int64_t>(row[0]))] = {
          std::get<std::string>(row[1]), std::get<std::string>(row[2])};
    }
    for (const Database::Row& row : database_->query("SELECT name, text FROM tape")) {
      contents.tape[std::get<std::string>(row[0])] = std::get<std::string>(row[1]);
    }
    for (const Database::Row& row :
         database_->query("SELECT name, taps FROM tap_sets ORDER BY number")) {
      contents.tap_sets.emplace(contents.tap_sets.size() + 1,
                                TapSet{std::get<std::string>(row[0]),
                                       parse_taps({"tap_sets", std::get<std::string>(row[1])})});
    }
    read_takes(*database_, contents);
  } catch (const std::bad_variant_access&) {
    refuse_as_damaged("a value is of the wrong kind");
  } catch (const Database::Error& error) {
    if (error.is_damage) {
      refuse_as_damaged(error.what());
    }
    throw std::runtime_error(fmt::format("cannot read {}: {}", path_.string(), error.what()));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    refuse_as_damaged(error.what());
  }
  return contents;
}

void ShowFile::write(const ShowContents& changes) {
  try {
    database_->transact([&] {
      for (const auto& [name, value] : changes.controls) {
        database_->query("REPLACE INTO controls VALUES (?, ?)", {name, value});
      }
      for (const auto& [name, text] : changes.labels) {
        database_->query("REPLACE INTO labels VALUES (?, ?)", {name, text});
      }
      if (changes.size) {
        database_->query("REPLACE INTO console VALUES (1, ?, ?, ?, ?)",
                         {changes.size->channels, changes.size->auxes, changes.opening.value_or(""),
                          changes.size->is_quad ? 1 : 0});
      }
      if (changes.tracks) {
        database_->query("DELETE FROM tracks");
        for (const std::string& path : *changes.tracks) {
          database_->query("INSERT INTO tracks (path) VALUES (?)", {path});
        }
      }
      for (const auto& [number, scene] : changes.scenes) {
        database_->query("DELETE FROM scenes WHERE number = ?", {number});
        if (scene) {
          database_->query("INSERT INTO scenes VALUES (?, ?, ?)",
                           {number, scene->name, scene->text});
        }
      }
      for (const auto& [name, text] : changes.tape) {
        database_->query("REPLACE INTO tape VALUES (?, ?)", {name, text});
      }
      for (const auto& [number, set] : changes.tap_sets) {
        database_->query("REPLACE INTO tap_sets VALUES (?, ?, ?)",
                         {number, set.name, write_taps(set.taps)});
      }
      write_takes(*database_, changes);
    });
  } catch (const Database::Error& error) {
    throw std::runtime_error(fmt::format("cannot save {}: {}", path_.string(), error.what()));
  }
}

void ShowFile::refuse_as_damaged(std::string_view sign) const {
  throw std::runtime_error(fmt::format(
      "{} is damaged ({}); restore a copy, or move it away to start afresh. It is untouched",
      path_.string(), sign));
}

}  // namespace sigmix::desk
