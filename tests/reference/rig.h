// A desk wired to an engine, set by name and played with whole signals. Owned by one thread.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "desk/state/desk.h"
#include "desk/state/translator.h"
#include "nodes/engine.h"
#include "nodes/machine.h"
#include "nodes/serial_port.h"
#include "tests/reference/signals.h"

namespace sigmix::reference {

// Settings are words such as "ch.1.fader=-6 ch.2-4.solo=true", applied in order.
void apply_settings(std::string_view settings, desk::Desk& desk);

// Settings that give each of the first channels the aux of its own number, at unity.
std::string direct_outs(int channels);

// Settings with every section of every channel at work, and no two channels alike.
std::string busy_mix(const nodes::Machine& machine);

// The same for the inserts, the buses' strips, the generator and the effects, on six channels or
// more.
std::string busy_rack(const nodes::Machine& machine);

// The taps, as a value that has no blanks.
std::string taps_value(Samples taps);

class Rig {
 public:
  // The settings hold from the first sample. Outputs are float unless they say otherwise.
  explicit Rig(const nodes::Machine& machine, std::string_view settings = "", int workers = 1);

  // As from a client: the change is collected when the present packet is complete.
  void set(std::string_view settings) { apply_settings(settings, desk_); }

  // One host buffer. Returns every output, with the machine's delay in it.
  Signals play(const Signals& inputs);

  // Plays on until the inputs have come through, and returns outputs that line up with them.
  Signals render(Signals inputs);

  desk::Desk& desk() { return desk_; }
  desk::Translator& translator() { return translator_; }
  nodes::Engine& engine() { return engine_; }

 private:
  desk::Desk desk_;
  desk::Translator translator_;
  nodes::Engine engine_;
  nodes::SerialPort port_;
  std::vector<nodes::Change> changes_;
};

// Makes each change in turn under a 100 Hz tone at -12 dBFS on channel 1. Returns the highest that
// anything above 4 kHz gets at the master's left, against any rise in the level.
double worst_click_db(Rig& rig, std::initializer_list<std::string> changes);

// Samples `first` to `first + count` of each signal.
Signals slice(const Signals& signals, int first, int count);

// Packet `number` of each signal, as Engine::step() takes them.
std::vector<dsp::Packet> packets_of(const Signals& signals, int number);

}  // namespace sigmix::reference
