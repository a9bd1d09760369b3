#include "server/surfaces/knob_box.h"

#include <fmt/core.h>

#include <cstdlib>
#include <utility>

#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix::server {
namespace {

constexpr int kPositionsAStep = 256;

// 64 is exactly the centre, and 96 a fader's 0 dB.
protocol::Position position_of_controller(int value) {
  return value == kTopMidiValue ? protocol::kTopPosition
                                : static_cast<protocol::Position>(value * kPositionsAStep);
}

}  // namespace

std::vector<KnobBox::Knob> KnobBox::map(std::span<const desk::MappedController> mapped,
                                        protocol::ConsoleSize size) {
  std::vector<Knob> knobs;
  for (const auto& [midi_channel, number, name, place] : mapped) {
    try {
      const protocol::Selection selection = parse_name(name, desk::rows().table, size);
      if (selection.parameter == nullptr || selection.parameter->role == protocol::Role::kMeter) {
        throw TextError(fmt::format("no knob can set {}", name));
      }
      for (const desk::Control control : selection.controls()) {
        knobs.push_back(
            {midi_channel ? std::optional(*midi_channel - 1) : std::nullopt, number, control});
      }
    } catch (const TextError& error) {
      throw std::runtime_error(fmt::format("{}: {}", place, error.what()));
    }
  }
  return knobs;
}

KnobBox::KnobBox(Console& console, const std::string& port, std::vector<Knob> knobs)
    : Surface(console, {"midi", port, false}), knobs_(std::move(knobs)) {}

void KnobBox::handle(const MidiMessage& message) {
  for (Knob& knob : knobs_) {
    if (kind_of(message) == kControlChange && message[1] == knob.number &&
        knob.midi_channel.value_or(channel_of(message)) == channel_of(message)) {
      turn(knob, position_of_controller(message[2]));
    }
  }
}

void KnobBox::turn(Knob& knob, protocol::Position position) {
  const protocol::Parameter& parameter = knob.control.parameter();
  const desk::Value value = console().get(knob.control);
  const int goal = position_of(parameter, value);
  const int from = std::exchange(knob.position, position).value_or(position);
  const bool has_reached =
      std::abs(position - goal) <= kPositionsAStep || (from < goal) != (position < goal);
  // A button sends nothing between its two ends.
  const bool is_switch = parameter.law == protocol::Law::kSteps;
  if (is_switch || has_reached || knob.left_at == value) {
    set(knob.control, value_at(parameter, position));
    knob.left_at = console().get(knob.control);
  } else {
    knob.left_at.reset();
  }
}

void KnobBox::forget() {
  for (Knob& knob : knobs_) {
    knob.position.reset();
    knob.left_at.reset();
  }
}

}  // namespace sigmix::server
