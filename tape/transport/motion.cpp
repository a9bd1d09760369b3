#include "tape/transport/motion.h"

#include <algorithm>
#include <cstdlib>

#include "tape/time/fade_law.h"

namespace sigmix::tape {
namespace {

constexpr int kSpeedGlideMs = 80;
constexpr int kWheelLagMs = 25;
// The least speed of the wheel, which brings its approach to an end.
constexpr Ticks kCreep = kFrameTicks / 128;
// The most by which normal speed is bent, to get back onto whole frames.
constexpr Ticks kNudge = kFrameTicks / 1000;

// To the nearest whole frame.
Ticks rounding_of(Ticks position) {
  return frame_of(position + kFrameTicks / 2) * kFrameTicks - position;
}

}  // namespace

struct Motion::Turn {
  bool is_ahead = false;
  bool is_last = false;
  int direction = 1;
  Ticks end = 0;   // the first position outside the loop
  Ticks wrap = 0;  // the end, or before it where a crossfade has no room after it
  Ticks span = 0;
  Loop times = {};

  Ticks way_to(Ticks place, Ticks position) const { return direction * (place - position); }
};

void Motion::locate(Ticks position) {
  Motion fresh(rate_hz_);
  fresh.position_ = position;
  fresh.speed_ = fresh.wanted_speed_ = wanted_speed_;
  *this = fresh;
}

void Motion::start(Ticks speed) {
  locate(position_ + (std::abs(speed) == kFrameTicks ? rounding_of(position_) : 0));
  speed_ = wanted_speed_ = speed;
}

void Motion::glide_to(Ticks speed) {
  if (speed != wanted_speed_ || is_on_wheel_) {
    is_on_wheel_ = false;
    wheel_ahead_ = wheel_lag_ = 0;
    wanted_speed_ = speed;
    glide_left_ = rate_hz_ * kSpeedGlideMs / 1000;
  }
}

void Motion::turn_wheel(Ticks by) {
  is_on_wheel_ = true;
  has_stopped_ = false;
  pause_left_ = 0;
  wheel_ahead_ += by;
}

void Motion::fade_in(std::int64_t samples) {
  fade_samples_ = samples;
  fade_done_ = 0;
  is_crossfading_ = false;
}

Motion::Turn Motion::plan_turn(const Course& course) const {
  const Loop& loop = course.loop;
  const bool is_forward = (speed_ != 0 ? speed_ : wanted_speed_) >= 0;
  Turn turn{.is_last = wraps_ >= loop.most_wraps,
            .direction = is_forward ? 1 : -1,
            .end = is_forward ? loop.to * kFrameTicks : loop.from * kFrameTicks - 1,
            .span = (loop.to - loop.from) * kFrameTicks,
            .times = loop};
  turn.wrap = turn.end;
  turn.is_ahead = turn.span > 0 && !is_on_wheel_ && turn.way_to(turn.end, position_) > 0;
  if (!turn.is_ahead || turn.is_last || loop.crossfade == 0) {
    return turn;
  }
  const Ticks pace = std::max<Ticks>(std::abs(speed_), 1);
  const std::int64_t samples = std::min(loop.crossfade, turn.span / pace);
  const Ticks room_below = loop.from * kFrameTicks;
  const Ticks room_above = std::max<Frames>(course.length - loop.to, 0) * kFrameTicks;
  if (samples * pace > room_below + room_above) {
    // With nothing outside the loop to fade through, it dips at the wrap instead.
    turn.times = {.fade_in = samples / 2, .fade_out = samples / 2};
    return turn;
  }
  turn.times = {.crossfade = samples, .fade_in = samples};
  const Ticks lacking = std::max<Ticks>(samples * pace - (is_forward ? room_above : room_below), 0);
  turn.wrap -= turn.direction * lacking;
  return turn;
}

void Motion::advance(const Course& course, Passage& passage) {
  passage.has_leaving = false;
  passage.samples = 0;
  passage.lowest_speed = kTopSpeed;
  passage.highest_speed = 0;
  pause_left_ = std::min(pause_left_, course.loop.pause);  // for the loop may have gone
  meet_ends(course);
  Turn turn = plan_turn(course);
  for (int sample = 0; sample < dsp::kPacketSamples; ++sample) {
    const Ticks step = next_speed();
    passage.lowest_speed = std::min(passage.lowest_speed, std::abs(speed_));
    passage.highest_speed = std::max(passage.highest_speed, std::abs(speed_));
    passage.samples += has_stopped_ ? 0 : 1;
    passage.main.positions[sample] = passage.leaving.positions[sample] = position_;
    passage.main.gains[sample] = passage.leaving.gains[sample] = 0;
    if (has_stopped_ || pause_left_ > 0) {
      pause_left_ = std::max<std::int64_t>(pause_left_ - 1, 0);
      continue;
    }
    float gain = loop_gain(turn);
    if (fade_done_ < fade_samples_) {
      const double progress =
          static_cast<double>(fade_done_++) / static_cast<double>(fade_samples_);
      if (is_crossfading_) {
        passage.has_leaving = true;
        passage.leaving.positions[sample] = leaving_;
        passage.leaving.gains[sample] =
            gain * static_cast<float>(fall(Law::kExponential, progress));
        leaving_ += step;
      }
      gain *= static_cast<float>(rise(Law::kExponential, progress));
    }
    passage.main.gains[sample] = gain;
    const std::int64_t jumps = wraps_ + laps_;
    move(step, turn, course);
    if (wraps_ + laps_ != jumps || turn.direction * speed_ < 0) {
      turn = plan_turn(course);
    }
  }
}

Ticks Motion::next_speed() {
  if (is_on_wheel_) {
    return speed_ = follow_wheel();
  }
  if (glide_left_ > 0) {
    return speed_ += (wanted_speed_ - speed_) / glide_left_--;
  }
  const bool is_normal = std::abs(speed_) == kFrameTicks;
  return speed_ + (is_normal ? std::clamp(rounding_of(position_), -kNudge, kNudge) : 0);
}

Ticks Motion::follow_wheel() {
  const auto take_from = [lag = rate_hz_ * kWheelLagMs / 1000](Ticks& lead) {
    const Ticks size =
        std::min(std::clamp(std::abs(lead) / lag, kCreep, kTopSpeed), std::abs(lead));
    const Ticks taken = lead < 0 ? -size : size;
    lead -= taken;
    return taken;
  };
  wheel_lag_ += take_from(wheel_ahead_);
  return take_from(wheel_lag_);
}

// The fade-out begins as far before the end as the tape will travel in its time.
float Motion::loop_gain(const Turn& turn) const {
  const Ticks travel = turn.times.fade_out * std::abs(speed_);
  const Ticks left = turn.way_to(turn.end, position_);
  if (!turn.is_ahead || left >= travel) {
    return 1;
  }
  const double progress = 1 - static_cast<double>(left) / static_cast<double>(travel);
  return static_cast<float>(fall(Law::kExponential, progress));
}

void Motion::move(Ticks by, const Turn& turn, const Course& course) {
  position_ += by;
  if (turn.is_ahead && turn.way_to(turn.wrap, position_) <= 0) {
    wrap(turn);
  } else {
    meet_ends(course);
  }
}

// What the tape has overshot by carries over, fraction and all.
void Motion::wrap(const Turn& turn) {
  if (turn.is_last) {
    has_stopped_ = true;
    position_ = std::max<Ticks>(turn.end, 0);
    return;
  }
  leaving_ = position_;
  position_ -= turn.direction * turn.span * (1 - turn.way_to(turn.wrap, position_) / turn.span);
  ++wraps_;
  pause_left_ = turn.times.pause;
  fade_in(turn.times.fade_in);
  is_crossfading_ = turn.times.crossfade > 0;
}

void Motion::meet_ends(const Course& course) {
  const Ticks end = course.length * kFrameTicks;
  if (position_ >= 0 && (end == 0 || position_ < end)) {
    return;
  }
  if (is_on_wheel_) {
    position_ = position_ < 0 ? 0 : end - kFrameTicks;
    wheel_ahead_ = wheel_lag_ = 0;
  } else if (position_ >= 0 && course.goes_round != 0) {
    position_ = position_ - end < kTopSpeed ? (position_ - end) % end : 0;
    ++laps_;
  } else {
    position_ = 0;
    has_stopped_ = true;
  }
}

PrefetchHint Motion::prefetch_hint(const Course& course) const {
  const Ticks pace = std::max(std::abs(speed_), std::abs(wanted_speed_));
  PrefetchHint hint{
      .frame = frame_of(position_),
      .leaving = frame_of(leaving_),
      .leaving_for = is_crossfading_ ? frame_of((fade_samples_ - fade_done_) * pace) : 0,
      .wrap = wanted_speed_ > 0 && course.length > 0 ? course.length : -1,
      .speed = speed_,
      .wanted_speed = is_on_wheel_ ? speed_ : wanted_speed_,
      .is_on_wheel = is_on_wheel_ ? 1 : 0};
  if (const Turn turn = plan_turn(course); turn.is_ahead && !turn.is_last) {
    hint.wrap = std::max<Frames>(frame_of(turn.wrap), 0);
    hint.restart = frame_of(turn.wrap - turn.direction * turn.span);
    hint.overrun = frame_of(turn.times.crossfade * pace);
  }
  return hint;
}

}  // namespace sigmix::tape
