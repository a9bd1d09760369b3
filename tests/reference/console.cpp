#include "tests/reference/console.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

namespace sigmix::reference {
namespace {

using desk::Target;

// From one channel to each output, the buses' own faders included.
std::vector<double> output_gains(const Controls& channel, bool any_solo) {
  const auto bus_gain = [&](Target target) {
    const Controls bus{channel.desk, target, channel.rate_hz};
    return channel.is_on("on") && bus.is_on("on") ? bus.gain("fader") : 0;
  };
  const double fader = channel.gain("fader");
  std::vector<double> gains;
  for (int aux = 1; aux <= channel.desk.size().auxes; ++aux) {
    const std::string send = "aux." + std::to_string(aux);
    const double level = channel.is_on(send + ".on") ? channel.gain(send + ".level") : 0;
    gains.push_back(level * (channel.is_on(send + ".pre") ? 1 : fader) *
                    bus_gain(Target::aux(aux)));
  }
  const bool monitored = any_solo ? channel.is_on("solo") : !channel.is_on("cut");
  const double master = fader * bus_gain(Target::master());
  const double monitor = monitored ? master * bus_gain(Target::monitor()) : 0;
  const double angle = (channel.units("pan") + 1) * std::numbers::pi / 4;
  for (const double stereo : {monitor, master}) {
    gains.push_back(stereo * std::cos(angle));
    gains.push_back(stereo * std::sin(angle));
  }
  return gains;
}

}  // namespace

Console::Console(const desk::Desk& desk, const nodes::Machine& machine)
    : mixes_(machine.outputs()) {
  bool any_solo = false;
  for (int number = 1; number <= machine.channels; ++number) {
    any_solo = any_solo || Controls{desk, Target::channel(number), machine.rate_hz}.is_on("solo");
  }
  for (int number = 1; number <= machine.channels; ++number) {
    const Controls controls{desk, Target::channel(number), machine.rate_hz};
    channels_.push_back(
        {Strip(controls), controls.is_on("link"), output_gains(controls, any_solo)});
  }
}

const std::vector<Strip::Tick>& Console::next(const Signals& inputs, int first) {
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    channels_[index].strip.take(&inputs[index][first]);
  }
  std::ranges::fill(mixes_, Strip::Tick{});
  for (std::size_t index = 0; index < channels_.size(); ++index) {
    Channel& channel = channels_[index];
    const double partner_peak = channel.linked ? channels_[index ^ 1].strip.peak() : 0;
    const Strip::Tick finished = channel.strip.finish(std::max(channel.strip.peak(), partner_peak));
    for (std::size_t output = 0; output < mixes_.size(); ++output) {
      for (int sample = 0; sample < dsp::kTickSamples; ++sample) {
        mixes_[output][sample] += channel.gains[output] * finished[sample];
      }
    }
  }
  return mixes_;
}

Signals Console::render(Signals inputs) {
  const int frames = static_cast<int>(inputs.front().size());
  for (Signal& input : inputs) {
    input.resize(frames + dsp::kPacketSamples + dsp::kTickSamples);
  }
  Signals outputs(mixes_.size());
  for (int first = 0; first < frames + dsp::kPacketSamples; first += dsp::kTickSamples) {
    next(inputs, first);
    for (std::size_t output = 0; output < mixes_.size(); ++output) {
      for (const double sample : mixes_[output]) {
        outputs[output].push_back(static_cast<float>(sample));
      }
    }
  }
  for (Signal& output : outputs) {
    output.erase(output.begin(), output.begin() + dsp::kPacketSamples);
    output.resize(frames);
  }
  return outputs;
}

}  // namespace sigmix::reference
