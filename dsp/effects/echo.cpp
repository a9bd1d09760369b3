#include "dsp/effects/echo.h"

#include <cmath>
#include <numbers>

namespace sigmix::dsp {

Echo::Settings Echo::design(const Controls& controls, int late_samples, double rate_hz) {
  // The filter's time constant grows from nothing to that of this frequency.
  constexpr double kDullestHz = 800;
  const double lag_samples =
      std::pow(controls.damping, 2) * rate_hz / (2 * std::numbers::pi * kDullestHz);
  const auto samples = static_cast<int>(std::lround(controls.time_ms / 1000 * rate_hz));
  return {samples, samples - late_samples + kPacketSamples, static_cast<float>(controls.feedback),
          static_cast<float>(1 / (1 + lag_samples)), controls.alternates ? 1.0f : 0.0f};
}

Echo::Echo(int rate_hz)
    : sides_{
          {{PacketLine(kLongestMs / 1000 * rate_hz)}, {PacketLine(kLongestMs / 1000 * rate_hz)}}} {}

void Echo::set(const Settings& settings, int glide_packets) {
  for (Side& side : sides_) {
    side.loop.choose(settings.loop_samples, glide_packets);
    side.heard.choose(settings.heard_samples, glide_packets);
  }
  feedback_.set(settings.feedback, glide_packets);
  share_.set(settings.share, glide_packets);
  crossing_.set(settings.crossing, glide_packets);
}

void Echo::forget() {
  for (Side& side : sides_) {
    side.line.forget();
    side.damped = 0;
  }
}

// Each gain in the loop is a mean, but for the feedback, which is below 1.
void Echo::process(const Packet& in, StereoPacket& out) {
  auto& [left, right] = sides_;
  StereoPacket loop;
  left.line.read(left.loop, loop[0]);
  right.line.read(right.loop, loop[1]);
  const Glide::Line feedback = feedback_.cross_packet();
  const Glide::Line share = share_.cross_packet();
  const Glide::Line crossing = crossing_.cross_packet();
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    left.damped += share[sample] * (loop[0][sample] - left.damped);
    right.damped += share[sample] * (loop[1][sample] - right.damped);
    const float crossed = crossing[sample] * (right.damped - left.damped);
    loop[0][sample] = in[sample] + feedback[sample] * (left.damped + crossed);
    loop[1][sample] =
        (1 - crossing[sample]) * in[sample] + feedback[sample] * (right.damped - crossed);
  }
  for (int side = 0; side < 2; ++side) {
    sides_[side].line.write(loop[side]);
    sides_[side].line.read(sides_[side].heard, out[side]);
  }
}

}  // namespace sigmix::dsp
