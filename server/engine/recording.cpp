#include "server/engine/recording.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "server/base/log.h"

namespace sigmix::server {
namespace {

std::vector<tape::RecordedFile> plan_files(const desk::Desk& desk, const nodes::Machine& machine) {
  std::vector<tape::RecordedFile> files;
  for (const desk::Bus& bus : desk::buses_of(machine)) {
    const int whole_bytes_bits = (desk.get({bus.target, desk::rows().output.bits}) + 7) / 8 * 8;
    files.push_back({bus.name + ".wav", {bus.outputs.first, bus.outputs.count}, whole_bytes_bits});
  }
  for (int channel = 0; channel < machine.channels; ++channel) {
    files.push_back({"tracks/" + track_file_name(desk, channel + 1),
                     {machine.outputs() + channel, 1},
                     dsp::kFloatBits});
  }
  return files;
}

}  // namespace

std::string track_file_name(const desk::Desk& desk, int number) {
  std::string label = desk.label(desk::Target::channel(number));
  constexpr std::size_t kMostBytes = 100;
  constexpr std::string_view kForbidden = R"(/\:*?"<>|)";
  const auto is_forbidden = [&](char letter) {
    return static_cast<unsigned char>(letter) < ' ' || kForbidden.find(letter) != std::string::npos;
  };
  std::replace_if(label.begin(), label.end(), is_forbidden, '_');
  std::size_t end = std::min(label.size(), kMostBytes);
  while (end > 0 && (label[end] & 0xC0) == 0x80) {
    --end;  // to the start of a letter
  }
  label.resize(end);
  const std::size_t digits = std::max<std::size_t>(std::to_string(desk.size().channels).size(), 2);
  const std::string prefix = fmt::format("{:0{}}", number, digits);
  // The label of a track that is played back already has its number.
  if (label == prefix || label.starts_with(prefix + " ")) {
    return label + ".wav";
  }
  return fmt::format("{}{}{}.wav", prefix, label.empty() ? "" : " ", label);
}

Recording::Recording(const std::string& folder, const desk::Desk& desk,
                     const nodes::Machine& machine)
    : buses_(desk::buses_of(machine)),
      files_(plan_files(desk, machine)),
      waiting_(machine.channels, machine.delay_packets()),
      recorder_(folder, files_, machine.rate_hz, log_error, {MoveLog::kScene, MoveLog::kMoves}),
      moves_(recorder_.folder(), desk, machine) {}

void Recording::record(const nodes::Engine& engine) {
  const nodes::Machine& machine = engine.machine();
  const auto inputs_of = [&](std::int64_t packet_number) {
    return waiting_[static_cast<int>(packet_number % waiting_.packets())];
  };
  const std::int64_t newest = engine.steps() - 1;
  for (int channel = 0; channel < machine.channels; ++channel) {
    std::copy_n(engine.heard(channel), dsp::kPacketSamples, inputs_of(newest)[channel].begin());
  }
  if (const std::int64_t mixed = newest - machine.mix_lag(); mixed >= 0) {
    recorder_.record([&](std::span<dsp::Packet> tracks) {
      for (int output = 0; output < machine.outputs(); ++output) {
        tracks[output] = engine.output(output);
      }
      std::ranges::copy(inputs_of(mixed), tracks.begin() + machine.outputs());
    });
  }
}

void Recording::finish() {
  recorder_.finish();
  moves_.finish();
}

bool Recording::allows(const desk::Setting& setting) const {
  const auto [control, value] = setting;
  if (!control.is(desk::rows().output.bits)) {
    return true;
  }
  const auto bus = std::ranges::find(buses_, control.target, &desk::Bus::target);
  return value <= files_[bus - buses_.begin()].bits;
}

}  // namespace sigmix::server
