// Where the tape is at each sample, and how loud: speed, the wheel and loops, as in the
// SoundDroid's Fine Editor. It is all in whole numbers, so nothing drifts. Plain data, for an audio
// thread.
#pragma once

#include <array>
#include <cstdint>
#include <limits>

#include "dsp/packet.h"
#include "tape/files/multitrack.h"

namespace sigmix::tape {

// Millionths of a frame, which hold 1/64 and any speed of six decimals exactly. A speed is so many
// a sample.
using Ticks = std::int64_t;
constexpr Ticks kFrameTicks = 1'000'000;
constexpr Ticks kTopSpeed = 30 * kFrameTicks;

// Rounds down.
constexpr Frames frame_of(Ticks ticks) {
  return ticks / kFrameTicks - (ticks % kFrameTicks < 0 ? 1 : 0);
}

// There is none unless `to` is after `from`. Its times are samples of the output, so they last as
// long at any speed.
struct Loop {
  Frames from = 0;
  Frames to = 0;
  // With a crossfade, there is no pause or other fade at the wrap.
  std::int64_t crossfade = 0;
  std::int64_t pause = 0;
  std::int64_t fade_in = 0;
  std::int64_t fade_out = 0;
  // After as many, the tape stops at the loop's end.
  std::int64_t most_wraps = std::numeric_limits<std::int64_t>::max();
};

struct Course {
  Frames length = 0;            // 0 for no end
  std::int64_t goes_round = 1;  // or else it returns to the top and stops
  Loop loop = {};
};

// One pointer's way through a packet.
struct Trace {
  std::array<Ticks, dsp::kPacketSamples> positions;
  std::array<float, dsp::kPacketSamples> gains;
};

struct Passage {
  Trace main;
  Trace leaving;  // the second pointer of a crossfade
  bool has_leaving;
  int samples;  // before the tape stopped by itself
  Ticks lowest_speed;
  Ticks highest_speed;  // both without their sign
};

// What will be read next.
struct PrefetchHint {
  Frames frame = 0;
  Frames leaving = 0;
  Frames leaving_for = 0;  // how much further that pointer goes
  Frames wrap = 0;         // where the tape jumps, or -1
  Frames restart = 0;      // to here
  Frames overrun = 0;      // how far past the wrap it is heard
  Ticks speed = 0;
  Ticks wanted_speed = kFrameTicks;
  std::int64_t is_on_wheel = 0;
};

class Motion {
 public:
  explicit Motion(int rate_hz) : rate_hz_(rate_hz) {}

  void locate(Ticks position);
  // From a stand. At normal speed it begins on a whole frame.
  void start(Ticks speed);
  void glide_to(Ticks speed);
  // The tape follows the wheel smoothly, by just so much, until the next speed is given.
  void turn_wheel(Ticks by);
  void fade_in(std::int64_t samples);

  void advance(const Course& course, Passage& passage);

  Ticks position() const { return position_; }
  Ticks speed() const { return speed_; }
  bool is_on_wheel() const { return is_on_wheel_; }
  bool is_moving() const {
    return is_on_wheel_ ? wheel_ahead_ != 0 || wheel_lag_ != 0 : speed_ != 0 || wanted_speed_ != 0;
  }
  // It is playing forwards, one whole frame a sample.
  bool is_steady() const {
    return speed_ == kFrameTicks && wanted_speed_ == kFrameTicks && position_ % kFrameTicks == 0 &&
           !is_on_wheel_ && pause_left_ == 0 && !has_stopped_;
  }
  bool has_stopped() const { return has_stopped_; }
  // Of the loop, and of the whole tape, since it was located.
  std::int64_t wraps() const { return wraps_; }
  std::int64_t laps() const { return laps_; }
  PrefetchHint prefetch_hint(const Course& course) const;

 private:
  // A loop, as it is met in the present direction and at the present speed.
  struct Turn;

  Turn plan_turn(const Course& course) const;
  Ticks next_speed();
  Ticks follow_wheel();
  float loop_gain(const Turn& turn) const;
  void move(Ticks by, const Turn& turn, const Course& course);
  void wrap(const Turn& turn);
  void meet_ends(const Course& course);

  int rate_hz_;
  Ticks position_ = 0;
  Ticks speed_ = kFrameTicks;
  Ticks wanted_speed_ = kFrameTicks;
  int glide_left_ = 0;
  bool has_stopped_ = false;
  std::int64_t wraps_ = 0;
  std::int64_t laps_ = 0;

  // The wheel leads by the sum of these, one for each of two smoothing stages.
  bool is_on_wheel_ = false;
  Ticks wheel_ahead_ = 0;
  Ticks wheel_lag_ = 0;

  std::int64_t pause_left_ = 0;
  std::int64_t fade_samples_ = 0;
  std::int64_t fade_done_ = 0;
  bool is_crossfading_ = false;
  Ticks leaving_ = 0;
};

}  // namespace sigmix::tape
