// One channel of the reference console, a sample at a time, in doubles and decibels. It takes its
// filters' designs from dsp/, and none of the engine's arithmetic. Owned by one thread.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "desk/state/desk.h"
#include "dsp/dynamics/dynamics_design.h"
#include "dsp/filters/svf.h"
#include "dsp/packet.h"

namespace sigmix::reference {

// Where one channel's or bus's controls stand.
struct Controls {
  const desk::Desk& desk;
  desk::Target target;
  int rate_hz;

  double units(std::string_view name) const {
    return desk.in_units({target, desk::rows().table.at(target.scope(), name)});
  }
  bool is_on(std::string_view name) const { return units(name) != 0; }
  double gain(std::string_view name) const;
  // A time, in the ticks at which the dynamics decide their gain.
  double ticks(double time_ms) const { return time_ms / 1000 * rate_hz / dsp::kTickSamples; }
};

// In transposed direct form, which is precise enough in doubles.
class Biquad {
 public:
  explicit Biquad(const dsp::SvfDesign& design);
  double next(double in);

 private:
  std::array<double, 3> zeros_;
  std::array<double, 3> poles_;
  std::array<double, 2> state_{};
};

// Gives back what it was given so many samples ago.
class Delay {
 public:
  explicit Delay(int samples) : ring_(samples + 1) {}
  double next(double in);

 private:
  std::vector<double> ring_;
  std::size_t position_ = 0;
};

struct Level {
  double now_db;   // the peak of this tick
  double held_db;  // of this packet so far, and the packets of the last 12.5 ms
};

class Detector {
 public:
  explicit Detector(const Controls& controls);
  Level next(double peak);

 private:
  std::vector<double> packet_levels_db_;  // newest first
  int tick_ = 0;
};

class Gate {
 public:
  explicit Gate(const Controls& controls);
  double next_gain_db(Level level);

 private:
  double closed_gain_db(double below_db) const;

  dsp::GateMode mode_;
  double threshold_db_;
  double unmute_db_;
  double depth_db_;
  double ratio_;
  double rise_db_;  // each tick
  double fall_db_;
  int hold_ticks_;
  int hold_left_ = 0;
  double gain_db_;
};

class Compressor {
 public:
  explicit Compressor(const Controls& controls);
  double next_gain_db(Level level);

 private:
  double wanted_reduction_db(double level_db) const;

  bool on_;
  double threshold_db_;
  double ratio_;
  double knee_db_;
  double makeup_db_;
  double attack_share_;
  double release_share_;
  double wait_ticks_ = 0;
  int ticks_over_ = 0;
  bool has_waited_ = false;
  double reduction_db_ = 0;
};

class Strip {
 public:
  using Tick = std::array<double, dsp::kTickSamples>;

  explicit Strip(const Controls& controls);

  // Takes a tick of samples through delay, trim, phase and cuts.
  void take(const float* samples);
  double peak() const { return peak_; }

  // Dynamics and EQ on the tick that was taken a packet ago. `peak` is the newest tick's.
  Tick finish(double peak);

 private:
  Delay delay_;
  double trim_;
  std::vector<Biquad> cuts_;
  double peak_ = 0;
  Delay look_ahead_{dsp::kPacketSamples};
  Tick waiting_{};
  Detector detector_;
  Gate gate_;
  Compressor compressor_;
  std::array<double, dsp::kSmoothingTicks> gains_{};  // oldest first
  double smooth_gain_ = 0;
  std::vector<Biquad> eq_;
};

}  // namespace sigmix::reference
