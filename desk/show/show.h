// Keeps a desk in its show file as it changes. For the control thread; the disk is left to a thread
// of its own.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "desk/show/show_file.h"
#include "desk/state/pending_changes.h"

namespace sigmix::desk {

// Sets the controls and labels that the desk has. Returns how many of the rest are not at their
// defaults; they stay in the file, for a larger console.
int restore(const ShowContents& contents, Desk& desk);

class Show {
 public:
  // Saves whatever differs from `stored`, and throws if it cannot. Later trouble goes to `report`,
  // and the changes wait in memory until the disk takes them.
  Show(ShowFile& file, const ShowContents& stored, const Desk& desk, const std::string& opening,
       std::function<void(const std::string&)> report);

  // Starts saving what has changed. Call several times a second.
  void save();

  // Of anything but the desk.
  void add(ShowContents changes);

  bool has_failed() const { return failed_; }

  // Saves the rest. Returns whether all is on disk.
  bool finish();

 private:
  void keep_writing(const std::stop_token& stop);
  void write_waiting();
  void add_new_taps(ShowContents& changes);

  ShowFile& file_;
  const Desk& desk_;
  PendingChanges changed_;
  std::function<void(const std::string&)> report_;
  int saved_tap_sets_;
  std::atomic<bool> failed_{false};

  std::mutex mutex_;
  std::condition_variable_any wake_;
  ShowContents waiting_;
  std::jthread writer_;
};

}  // namespace sigmix::desk
