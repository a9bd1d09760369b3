#include "server/console/automation_clock.h"

#include <algorithm>
#include <utility>

#include "desk/automation/moves.h"

namespace sigmix::server {
namespace {

// For as long as the control thread may be kept from its work, with no move made late.
constexpr int kLookAheadMs = 30;
// While the tape goes backwards, or follows the wheel.
constexpr std::chrono::milliseconds kChaseInterval{20};

std::int64_t lap_of(const tape::TapeTime& time, std::int64_t frame) {
  return time.length > 0 ? frame / time.length : 0;
}

}  // namespace

void AutomationClock::keep_time(rt::Instant now) {
  const tape::TapeTime time = engine_.deck().time();
  const bool has_jumped = std::exchange(run_, Run{rate_hz(), time.run}) != Run{rate_hz(), time.run};
  const bool has_turned =
      std::exchange(is_running_, time.is_running != 0) != (time.is_running != 0);
  const bool has_drifted = !is_running_ && time.frame != chased_frame_ && now >= next_chase_;
  if (has_jumped || has_turned || has_drifted) {
    const std::int64_t frame = has_jumped ? time.first_frame : time.frame;
    chased_frame_ = frame;
    next_chase_ = now + kChaseInterval;
    automation_.locate(desk::seconds_of_packet(time.on_reel(frame), rate_hz()), is_running_);
    lap_ = lap_of(time, frame);
    next_packet_ = 0;
  }
  if (is_running_) {
    cue_moves(time);
  }
  automation_.hear(desk::seconds_of_packet(time.on_reel(time.frame), rate_hz()), now);
}

void AutomationClock::cue_moves(const tape::TapeTime& time) {
  std::int64_t last_packet = time.packet;
  if (automation_.is_active()) {
    const auto buffer_frames = static_cast<int>(engine_.figure(protocol::Figure::kBuffer));
    last_packet +=
        engine_.machine().packets_in(kLookAheadMs) + buffer_frames / dsp::kPacketSamples + 1;
    // What hands have done must not wait for the packet of the next move.
    engine_.hand_over();
  }
  for (next_packet_ = std::max(next_packet_, time.packet); next_packet_ <= last_packet;
       ++next_packet_) {
    const tape::Frames ahead =
        tape::frame_of((next_packet_ - time.packet) * dsp::kPacketSamples * time.speed);
    const tape::Frames frame =
        time.frame + (time.loop_ahead < 0 ? ahead : std::min(ahead, time.loop_ahead - 1));
    const bool goes_round = lap_of(time, frame) > lap_;
    if (goes_round) {
      lap_ = lap_of(time, frame);
      automation_.locate(0, true, true);
    }
    const bool has_moves =
        automation_.play_until(desk::seconds_due_at(time.on_reel(frame), rate_hz()));
    if (automation_.is_active() && (has_moves || goes_round)) {
      engine_.dispatcher().cue(next_packet_);
    }
  }
}

double AutomationClock::seconds() const { return engine_.deck().time().seconds(rate_hz()); }

double AutomationClock::speed() const {
  return static_cast<double>(engine_.deck().time().speed) / tape::kFrameTicks;
}

double AutomationClock::length_seconds() const {
  return static_cast<double>(engine_.deck().time().length) / rate_hz();
}

tape::FrameRate AutomationClock::frame_rate() const {
  return tape::FrameRate::of(desk_.in_units({desk::Target::tape(), desk::rows().tape.fps}));
}

tape::Timecode AutomationClock::origin() const {
  return {.minutes = desk_.get({desk::Target::tape(), desk::rows().tape.origin})};
}

tape::Timecode AutomationClock::timecode() const {
  constexpr double kRoundingFrames = 0.01;
  const tape::FrameRate rate = frame_rate();
  const auto frames =
      static_cast<std::int64_t>(seconds() * rate.frames_a_second() + kRoundingFrames);
  return tape::Timecode::of_frame(origin().frame_number(rate) + frames, rate);
}

std::array<MeterReading, 3> AutomationClock::meters() const {
  constexpr int kHundredthsAMinute = 6000;
  const tape::TapeTime time = engine_.deck().time();
  const std::int64_t hundredths = time.on_reel(time.frame) * 100 / rate_hz();
  const auto reading = [](const protocol::Parameter& row, std::int64_t number) {
    return MeterReading{{desk::Target::tape(), row},
                        static_cast<desk::Value>(std::min<std::int64_t>(number, INT16_MAX))};
  };
  return {reading(desk::rows().tape_meters.minutes, hundredths / kHundredthsAMinute),
          reading(desk::rows().tape_meters.seconds, hundredths % kHundredthsAMinute),
          reading(desk::rows().tape_meters.running, time.is_moving)};
}

}  // namespace sigmix::server
