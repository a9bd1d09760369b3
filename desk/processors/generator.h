// The signal generator.
#pragma once

#include "desk/controls/catalogue.h"

namespace sigmix::desk {

struct GeneratorProcessor : Descriptor {
  explicit GeneratorProcessor(Catalogue& catalogue);

  // clang-format off
  const Parameter& level = add(knob({0x01}, "level", kDecibels, -90, 0, -18, "Its peak; noise has the power of a sine at this level"));
  const Parameter& kind = add(one_of({0x02}, "kind", {"sine", "white", "pink", "sweep", "impulse", "burst", "notes"}, "The signal"));
  const Parameter& on = add(on_switch({0x03}, "on", true, "It runs while a channel has it as its source"));
  const Parameter& freq = add(knob({0x04}, "freq", kHertz, 1, 24000, 1000, "Of the sine, the bursts, and note 0"));
  const Parameter& period = add(knob({0x05}, "period", kLongTime, 0.01, 30, 1, "Of a sweep, an impulse, a burst or a note"));
  const Parameter& sweep_from = add(knob({0x06}, "sweep.from", kHertz, 1, 24000, 20, "Where it starts"));
  const Parameter& sweep_to = add(knob({0x07}, "sweep.to", kHertz, 1, 24000, 20000, "Where it ends"));
  const Parameter& burst = add(knob({0x08}, "burst", kMilliseconds, 0.1, 3000, 100, "Its length, rounded to whole cycles"));
  const Parameter& attack = add(knob({0x09}, "attack", kMilliseconds, 0, 3000, 5, "Of each note"));
  const Parameter& decay = add(knob({0x0A}, "decay", kLongTime, 0.01, 30, 1, "Its time to fall 60 dB"));
  const Family notes = add_notes({0x10});
  // clang-format on

  // The wire's frequencies are whole, so it may be given a finer one.
  nodes::Generator signal(const Strip& strip, double freq_hz) const;

  void translate(const Strip& strip, int part, Changes& changes) const override;

 private:
  Family add_notes(Code first);
};

}  // namespace sigmix::desk
