// Keeps the automation in time with the tape, and says what that time is. For the control thread.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "desk/automation/automation.h"
#include "server/analysis/meter_bridge.h"
#include "server/engine/live_engine.h"
#include "tape/time/timecode.h"

namespace sigmix::server {

class AutomationClock {
 public:
  AutomationClock(const desk::Desk& desk, LiveEngine& engine, desk::Automation& automation)
      : desk_(desk), engine_(engine), automation_(automation) {}

  // Follows the tape's jumps and stops, and cues the moves that will soon be due.
  void keep_time(rt::Instant now);

  double seconds() const;
  double speed() const;
  // Of the tape, or 0 if it has no end.
  double length_seconds() const;
  tape::Timecode timecode() const;
  std::array<MeterReading, 3> meters() const;

 private:
  struct Run {
    int rate_hz;  // a new rate brings a new deck
    std::int64_t number;
    bool operator==(const Run&) const = default;
  };

  void cue_moves(const tape::TapeTime& time);
  int rate_hz() const { return engine_.machine().rate_hz; }
  tape::FrameRate frame_rate() const;
  tape::Timecode origin() const;

  const desk::Desk& desk_;
  LiveEngine& engine_;
  desk::Automation& automation_;
  std::optional<Run> run_;
  bool is_running_ = false;
  std::int64_t next_packet_ = 0;  // to be cued
  std::int64_t lap_ = 0;
  tape::Frames chased_frame_ = 0;
  rt::Instant next_chase_;
};

}  // namespace sigmix::server
