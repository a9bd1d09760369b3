// The rows that can only be read.
#pragma once

#include <array>
#include <string>

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

// The five meters of one signal.
struct LevelMeters {
  const Parameter& peak;
  const Parameter& clip;
  const Parameter& bbc;
  const Parameter& din;
  const Parameter& vu;
};

class Meters : public Descriptor {
 protected:
  using Meter = protocol::Meter;

  Meters(Registry& registry, Scope scope) : Descriptor(registry, scope, {"meters", "Meters"}) {}

  static Row measuring(Meter meter, Row row);
  // In hundredths, and `off` until there is something to measure.
  static Row reading(Meter meter, Code code, std::string name, std::string meaning,
                     protocol::Unit unit = protocol::Unit::kDb);
  // The side is a bus's, from 1.
  LevelMeters add_levels(Code first, const std::string& prefix, int side = 0);
};

// clang-format off
struct ChannelMeters : Meters {
  explicit ChannelMeters(Registry& registry) : Meters(registry, Scope::kChannel) {}

  const LevelMeters levels = add_levels({0x70}, "meter.");
  const Parameter& gate = add(reading(Meter::kGate, {0x75}, "meter.gate", "The gate's gain"));
  const Parameter& comp = add(reading(Meter::kComp, {0x76}, "meter.comp", "The compressor's, before make-up"));
  const Parameter& input = add(reading(Meter::kInput, {0x77}, "meter.input", "The level that the dynamics hear"));
};

struct BusMeters : Meters {
  using enum protocol::Unit;

  explicit BusMeters(Registry& registry) : Meters(registry, Scope::kBus) {}

  const std::array<LevelMeters, 4> sides = {
      add_levels({0x70}, "meter.", 1), add_levels({0x68}, "meter.right.", 2),
      add_levels({0x58}, "meter.rear.left.", 3), add_levels({0x50}, "meter.rear.right.", 4)};
  const Parameter& comp = add(reading(Meter::kComp, {0x76}, "meter.comp", "The compressor's, before make-up"));
  const Parameter& momentary = add_loudness({0x78}, "loudness.momentary", kLufs, "EBU R128, over 0.4 s");
  const Parameter& short_term = add_loudness({0x79}, "loudness.short", kLufs, "Over 3 s");
  const Parameter& integrated = add_loudness({0x7A}, "loudness.integrated", kLufs, "Gated, since the last reset");
  const Parameter& range = add_loudness({0x7B}, "loudness.range", kLu, "Since the last reset");
  const Parameter& true_peak = add_loudness({0x7C}, "meter.truepeak", kDb, "The highest since the last reset");

 private:
  const Parameter& add_loudness(Code code, const char* name, protocol::Unit unit, const char* meaning) {
    return add(reading(Meter::kLoudness, code, name, meaning, unit).numbered(0, protocol::Needs::kMaster));
  }
};

struct TapeMeters : Meters {
  explicit TapeMeters(Registry& registry) : Meters(registry, Scope::kTape) {}

  const Parameter& minutes = add(measuring(Meter::kTime, knob({0x10}, "time.minutes", kCount, 0, INT16_MAX, 0, "Tape time")));
  const Parameter& seconds = add(measuring(Meter::kTime, knob({0x11}, "time.seconds", kFineSeconds, 0, 59.99, 0, "The rest of it, in steps of 0.01 s")));
  const Parameter& running = add(measuring(Meter::kTime, toggle({0x12}, "time.running", false, "Whether it is moving")));
};
// clang-format on

}  // namespace sigmix::desk
