#include "cli/common/pending_files.h"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <fstream>
#include <stdexcept>
#include <utility>

namespace sigmix::cli {

namespace fs = std::filesystem;

namespace {

std::atomic<bool> interrupted = false;

}  // namespace

PendingFiles::PendingFiles(Path folder, std::vector<Path> inputs)
    : folder_(std::move(folder)), inputs_(std::move(inputs)) {}

PendingFiles::~PendingFiles() {
  std::error_code ignored;
  for (const std::string& name : names_) {
    fs::remove(hidden_path(name), ignored);
  }
  for (const Path& folder : folders_made_) {
    fs::remove(folder, ignored);
  }
}

fs::path PendingFiles::add(const std::string& name) {
  // First, since a path through a folder that is not there yet leads nowhere.
  make_folder();
  const Path path = folder_ / name;
  std::error_code not_there;
  for (const Path& input : inputs_) {
    if (fs::equivalent(path, input, not_there)) {
      throw std::runtime_error(fmt::format(
          "{} is an input, and would be overwritten; choose another place", input.string()));
    }
  }
  if (fs::exists(path, not_there) && !fs::is_regular_file(path, not_there)) {
    throw std::runtime_error(fmt::format("cannot write {}: it is not a file", path.string()));
  }
  names_.push_back(name);
  fs::remove(hidden_path(name), not_there);
  return hidden_path(name);
}

void PendingFiles::keep() {
  for (const std::string& name : names_) {
    fs::rename(hidden_path(name), folder_ / name);
  }
  names_.clear();
  folders_made_.clear();
}

fs::path PendingFiles::hidden_path(const std::string& name) const {
  return folder_ / fmt::format(".{}.{}.part", name, getpid());
}

void PendingFiles::make_folder() {
  std::error_code error;
  Path partial;
  for (const Path& part : folder_) {
    partial /= part;
    if (fs::create_directory(partial, error)) {
      folders_made_.insert(folders_made_.begin(), partial);
    }
  }
  if (error || access(folder_.c_str(), W_OK) != 0) {
    error = error ? error : std::error_code(errno, std::generic_category());
    throw std::runtime_error(
        fmt::format("cannot write in {}: {}", folder_.string(),
                    error == std::errc::file_exists ? "it is not a folder" : error.message()));
  }
}

void note_interruptions() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // One that the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal, [](int /*signal*/) { interrupted = true; }) == SIG_IGN) {
      std::signal(signal, SIG_IGN);
    }
  }
}

void check_not_interrupted() {
  if (interrupted) {
    throw std::runtime_error("interrupted; nothing was written");
  }
}

void write_whole(const fs::path& path, const std::string& text, std::vector<fs::path> inputs) {
  PendingFiles pending(path.has_parent_path() ? path.parent_path() : ".", std::move(inputs));
  std::ofstream file(pending.add(path.filename()), std::ios::binary);
  if (!(file << text).flush()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
  }
  pending.keep();
}

}  // namespace sigmix::cli
