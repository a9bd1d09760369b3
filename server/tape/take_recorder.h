// Records the armed channels into a new take, and lays it into the list. For the control thread.
#pragma once

#include <optional>

#include "desk/desk.h"
#include "server/engine/live_engine.h"
#include "tape/edit/editor.h"

namespace sigmix::server {

class TakeRecorder {
 public:
  TakeRecorder(const desk::Desk& desk, LiveEngine& engine, tape::Editor& editor)
      : desk_(desk), engine_(engine), editor_(editor) {}

  bool is_recording() const { return recording_.has_value(); }

  // Each of these throws, with the cause. A punch is in seconds.
  struct Punch {
    double in;
    double out;
  };
  void check_armed() const;
  void begin(std::optional<Punch> punch);
  // The take stays in the directory, even if the list will not have it.
  void end();

  // Unless it is recording, the armed tracks play their inputs in the punch, or with none, the
  // tape.
  void rehearse(std::optional<Punch> punch);

 private:
  struct Underway {
    std::filesystem::path folder;
    int rate_hz;
    std::optional<Punch> punch;
  };

  std::vector<tape::Overdub::Armed> armed() const;
  tape::Overdub::Punch in_frames(std::optional<Punch> punch) const;
  tape::Frames lag_frames() const;

  const desk::Desk& desk_;
  LiveEngine& engine_;
  tape::Editor& editor_;
  std::optional<Underway> recording_;
};

}  // namespace sigmix::server
