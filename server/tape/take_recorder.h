// Records the armed channels into a new take, and lays it into the list. For the control thread;
// the files are opened and closed by jobs.
#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "desk/state/desk.h"
#include "server/base/jobs.h"
#include "server/engine/live_engine.h"
#include "server/tape/edit_session.h"

namespace sigmix::server {

class TakeRecorder {
 public:
  TakeRecorder(const desk::Desk& desk, LiveEngine& engine, EditSession& edits, Jobs& jobs)
      : desk_(desk), engine_(engine), edits_(edits), jobs_(jobs) {}

  bool is_busy() const { return is_busy_; }
  // From when a take is asked for until it has been laid.
  bool is_recording() const { return recording_ || is_busy_; }

  // While a take's files are being opened or closed, all else that concerns the tape waits, in
  // order. If `act` throws, `failed` gets the error.
  void when_ready(std::function<void()> act, const Done& failed);
  // The same, but ahead of all that is waiting.
  void after_job(const Done& done);

  // In seconds.
  struct Punch {
    double in;
    double out;
  };
  // Throws, with the cause.
  void check_armed() const;
  // Each is for when it is ready.
  void begin(std::optional<Punch> punch, const Done& begun);
  // The take stays in the directory, even if the list will not have it.
  void end(const Done& laid);

  // Unless it is recording, the armed tracks play their inputs in the punch, or with none, the
  // tape.
  void rehearse(std::optional<Punch> punch);

 private:
  struct Underway {
    std::filesystem::path folder;
    int rate_hz;
    std::optional<Punch> punch;
  };

  static void lay(const Underway& take, const tape::Overdub::Recorded& recorded, tape::Frames lag,
                  tape::Editor& editor);
  Done then_go_on(const Done& done);
  std::vector<tape::Overdub::Armed> armed() const;
  tape::Overdub::Punch in_frames(std::optional<Punch> punch) const;
  tape::Frames lag_frames() const;

  const desk::Desk& desk_;
  LiveEngine& engine_;
  EditSession& edits_;
  Jobs& jobs_;
  std::optional<Underway> recording_;
  bool is_busy_ = false;
  std::deque<std::function<void()>> waiting_;
};

}  // namespace sigmix::server
