#include "server/analysis/meter_bridge.h"

#include <algorithm>
#include <cmath>

#include "dsp/audio_scope.h"
#include "dsp/decibels.h"
#include "dsp/vector/transpose.h"

namespace sigmix::server {
namespace {

using dsp::kBoardLanes;
using protocol::Control;
using protocol::Target;

constexpr double kStepsADb = 100;
constexpr double kPeakFallDbASecond = 20 / 1.7;
// The highest sample of 16 bits, so that a clipped file counts at any word length.
constexpr float kFullScale = 1 - 0x1p-15f;
// Below these a meter rests, and so has nothing to send.
constexpr double kLowestReadingDb = -120;
constexpr double kHighestReadingDb = 100;

std::vector<dsp::Meters> meters_for_outputs(const nodes::Machine& machine) {
  const std::size_t boards = (machine.outputs() + kBoardLanes - 1) / kBoardLanes;
  return {boards, dsp::Meters(machine.rate_hz)};
}

}  // namespace

MeterBridge::MeterBridge(const nodes::Machine& machine)
    : machine_(machine),
      buses_(desk::buses_of(machine)),
      output_meters_(meters_for_outputs(machine)),
      loudness_(machine.rate_hz, machine.master().count) {
  const auto add_meters_of = [&](Target target) {
    for (const protocol::Parameter& meter : desk::rows().table.meters(target.scope())) {
      if (desk::size_of(machine).has(Control{target, meter})) {
        readings_.push_back({{target, meter}, meter.initial});
      }
    }
  };
  for (int number = 1; number <= machine.channels; ++number) {
    add_meters_of(Target::channel(number));
  }
  for (const desk::Bus& bus : buses_) {
    add_meters_of(bus.target);
  }
}

std::size_t MeterBridge::index_of(Control meter) const {
  const protocol::Table::Rows of_channel = desk::rows().table.meters(protocol::Scope::kChannel);
  const auto count = std::ssize(of_channel);
  if (meter.target.kind == Target::kChannel) {
    return (meter.target.number - 1) * count + meter.id() - of_channel.front().get().id;
  }
  return std::find_if(readings_.begin() + machine_.channels * count, readings_.end(),
                      [&](const MeterReading& each) { return each.meter == meter; }) -
         readings_.begin();
}

void MeterBridge::add(const MeterBlock& block) {
  if (block.rate_hz != machine_.rate_hz) {
    machine_.rate_hz = block.rate_hz;
    output_meters_ = meters_for_outputs(machine_);
    reset_loudness();
  }
  const double fall_db = kPeakFallDbASecond * block.frames() / block.rate_hz;
  add_channels(block, fall_db);
  add_buses(block, fall_db);
  add_loudness(block);
}

void MeterBridge::fall_silent() {
  using enum protocol::Meter;
  const desk::BusMeters& rows = desk::rows().bus_meters;
  for (auto& [meter, value] : readings_) {
    const protocol::Meter kind = meter.parameter().meter;
    if (kind != kClip &&
        (kind != kLoudness || meter.is(rows.momentary) || meter.is(rows.short_term))) {
      value = kind == kGate || kind == kComp ? protocol::Value{0} : protocol::kOff;
    }
  }
}

void MeterBridge::clear_clips() {
  for (auto& [meter, value] : readings_) {
    value = meter.parameter().meter == protocol::Meter::kClip ? protocol::Value{0} : value;
  }
}

void MeterBridge::reset_loudness() {
  loudness_ = dsp::Loudness(machine_.rate_hz, machine_.master().count);
  show_loudness();
}

void MeterBridge::show(Control meter, double level_db) {
  readings_[index_of(meter)].value = level_db > kLowestReadingDb
                                         ? static_cast<protocol::Value>(std::lround(
                                               std::min(level_db, kHighestReadingDb) * kStepsADb))
                                         : protocol::kOff;
}

void MeterBridge::show_levels(Target target, const desk::LevelMeters& rows,
                              const dsp::Levels& levels, int lane, double fall_db) {
  const Control peak{target, rows.peak};
  show(peak, std::max(dsp::db_from_gain(levels.peak[lane]), get(peak) / kStepsADb - fall_db));
  if (levels.peak[lane] >= kFullScale) {
    readings_[index_of({target, rows.clip})].value = 1;
  }
  show({target, rows.bbc}, dsp::db_from_gain(levels.bbc[lane]));
  show({target, rows.din}, dsp::db_from_gain(levels.din[lane]));
  // A needle that swings below its rest has no logarithm, and so reads nothing.
  show({target, rows.vu}, dsp::db_from_gain(levels.vu[lane]));
}

void MeterBridge::add_channels(const MeterBlock& block, double fall_db) {
  const desk::ChannelMeters& rows = desk::rows().channel_meters;
  int first = 0;
  for (const auto& [levels, dynamics] : block.levels) {
    const int end = machine_.end_of_board(first);
    for (int lane = 0; lane < end - first; ++lane) {
      const Target channel = Target::channel(first + lane + 1);
      show_levels(channel, rows.levels, levels, lane, fall_db);
      show({channel, rows.gate}, dynamics.gate_gain[lane] * dsp::kDbInDoubling);
      show({channel, rows.comp}, dynamics.compressor_gain[lane] * dsp::kDbInDoubling);
      show({channel, rows.input}, dynamics.level[lane] * dsp::kDbInDoubling);
    }
    first = end;
  }
}

void MeterBridge::add_buses(const MeterBlock& block, double fall_db) {
  std::vector<dsp::Levels> levels(output_meters_.size());
  dsp::Trim unity;
  unity.roots.target.fill(1);
  for (int board = 0; board < std::ssize(levels); ++board) {
    const dsp::AudioScope flushing_denormals;
    for (int packet = 0; packet < block.packets; ++packet) {
      dsp::BoardSignals signals;
      for (int lane = 0; lane < kBoardLanes; ++lane) {
        const int output = std::min(board * kBoardLanes + lane, machine_.outputs() - 1);
        signals[lane] = block.audio[packet][output].data();
      }
      dsp::BoardPacket audio;
      dsp::interleave(signals, unity, audio);
      output_meters_[board].process(audio);
    }
    output_meters_[board].read(levels[board]);
  }
  for (const desk::Bus& bus : buses_) {
    show({bus.target, desk::rows().bus_meters.comp},
         block.compressor_gains[bus.outputs.first] * dsp::kDbInDoubling);
    for (int side = 0; side < bus.outputs.count; ++side) {
      const int output = bus.outputs.first + side;
      show_levels(bus.target, desk::rows().bus_meters.sides[side], levels[output / kBoardLanes],
                  output % kBoardLanes, fall_db);
    }
  }
}

void MeterBridge::add_loudness(const MeterBlock& block) {
  constexpr int kReadingsASecond = 10;
  const auto [first, count] = machine_.master();
  loudness_.add(block.samples({first, count}));
  frames_since_loudness_ += block.frames();
  if (frames_since_loudness_ >= block.rate_hz / kReadingsASecond) {
    frames_since_loudness_ -= block.rate_hz / kReadingsASecond;
    show_loudness();
  }
}

void MeterBridge::show_loudness() {
  const desk::BusMeters& rows = desk::rows().bus_meters;
  show({Target::master(), rows.momentary}, loudness_.momentary_lufs());
  show({Target::master(), rows.short_term}, loudness_.short_term_lufs());
  show({Target::master(), rows.integrated}, loudness_.integrated_lufs());
  show({Target::master(), rows.range}, loudness_.range_lu());
  show({Target::master(), rows.true_peak}, loudness_.true_peak_db());
}

}  // namespace sigmix::server
