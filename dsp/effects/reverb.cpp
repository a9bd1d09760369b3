// Two rounds of short delays and mixing make 256 echoes of each sample, and sixteen long lines keep
// them going. The mixing neither adds nor loses energy, and each line loses in proportion to its
// length. So everything dies at the same rate, and nothing can grow. The mixing also drifts, so
// that no mode lasts for long enough to ring.
#include "dsp/effects/reverb.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "dsp/vector/mix.h"

namespace sigmix::dsp {
namespace {

constexpr int kLines = Reverb::kLines;
constexpr double kScatterSeconds = 0.007;
constexpr double kDiffusionSeconds = 0.028;
// Of the middle line, in the smallest room and the largest.
constexpr double kShortestLoopSeconds = 0.03;
constexpr double kLongestLoopSeconds = 0.12;
constexpr double kLoopSpread = 1.6;  // either side of that
constexpr double kShelfHz = 5000;

int prime_from(double number) {
  int candidate = std::max(static_cast<int>(number), 2);
  for (int factor = 2; factor * factor <= candidate; ++factor) {
    if (candidate % factor == 0) {
      ++candidate;
      factor = 1;
    }
  }
  return candidate;
}

// From 0 to 1. Each line falls somewhere in a sixteenth of its own, in an order that `stride`
// gives.
double staggered(int line, int stride) {
  return (line * stride % kLines + std::fmod(line * line * std::numbers::phi, 1)) / kLines;
}

// Hadamard's matrix, after signs that break up its symmetry.
void stir(std::array<Packet, kLines>& packets) {
  constexpr unsigned kReversedLines = 0b0110'1011'0001'0100;
  for (int line = 0; line < kLines; ++line) {
    const float gain = (kReversedLines >> line & 1) != 0 ? -0.25f : 0.25f;
    for (float& sample : packets[line]) {
      sample *= gain;
    }
  }
  for (int apart = 1; apart < kLines; apart *= 2) {
    for (int line = 0; line < kLines; line = (line + apart + 1) & ~apart) {
      for (int sample = 0; sample < kPaddedSamples; ++sample) {
        const float other = packets[line + apart][sample];
        packets[line + apart][sample] = packets[line][sample] - other;
        packets[line][sample] += other;
      }
    }
  }
}

}  // namespace

std::array<Reverb::LineSettings, kLines> Reverb::design(const Controls& controls, int late_samples,
                                                        double rate_hz) {
  constexpr double kFewestTrips = 12;  // in a decay, which would otherwise go in steps
  constexpr double kMostTrips = 50;
  constexpr double kMostTrebleHaste = 5;
  // A long decay needs many modes, or each is heard alone. That rules out the smallest rooms.
  const double shortest_seconds = std::clamp(controls.decay_seconds / kMostTrips,
                                             kShortestLoopSeconds, 0.75 * kLongestLoopSeconds);
  const double loop_seconds =
      std::min(shortest_seconds * std::pow(kLongestLoopSeconds / shortest_seconds, controls.size),
               controls.decay_seconds / kFewestTrips);
  const auto gain_after = [&](double seconds) {
    return std::pow(0.001, seconds / controls.decay_seconds);
  };
  // So that it is as loud whatever its decay.
  const double input_gain = std::sqrt(1 - std::pow(gain_after(loop_seconds), 2));
  const auto pre_delay = static_cast<int>(std::lround(controls.pre_delay_ms / 1000 * rate_hz));
  std::array<LineSettings, kLines> lines{};
  int samples = kPacketSamples;
  for (int line = 0; line < kLines; ++line) {
    const double spread = std::pow(kLoopSpread, 2 * staggered(line, 1) - 1);
    samples = prime_from(std::max<double>(loop_seconds * spread * rate_hz, samples + 1));
    const double gain = gain_after(samples / rate_hz);
    const double treble_gain = std::pow(gain, std::lerp(1, kMostTrebleHaste, controls.damping));
    lines[line] = {line,
                   samples,
                   static_cast<float>(gain),
                   static_cast<float>(std::sqrt(2 * gain * treble_gain)),
                   static_cast<float>(treble_gain),
                   pre_delay - late_samples + kPacketSamples,
                   static_cast<float>(input_gain)};
  }
  return lines;
}

Reverb::Reverb(int rate_hz)
    : shelf_tuning_(
          static_cast<float>(std::tan(std::numbers::pi * std::min(kShelfHz / rate_hz, 0.42)))),
      packet_seconds_(double{kPacketSamples} / rate_hz),
      pre_delay_(kLongestPreDelayMs * rate_hz / 1000),
      scatterer_(static_cast<int>(kScatterSeconds * rate_hz)) {
  for (int line = 0; line < kLines; ++line) {
    const auto scatter = static_cast<int>(staggered(line, 7) * kScatterSeconds * rate_hz);
    const auto diffusion = static_cast<int>(staggered(line, 5) * kDiffusionSeconds * rate_hz);
    const int longest_loop = prime_from(kLongestLoopSeconds * kLoopSpread * rate_hz);
    lines_.push_back({scatter, diffusion, PacketLine(diffusion), PacketLine(longest_loop)});
  }
}

void Reverb::set(const LineSettings& settings, int glide_packets) {
  Line& line = lines_[settings.line];
  line.loop_samples.choose(settings.samples, glide_packets);
  line.gain.set(settings.gain, glide_packets);
  line.middle_gain.set(settings.middle_gain, glide_packets);
  line.treble_gain.set(settings.treble_gain, glide_packets);
  pre_delay_samples_.choose(settings.pre_delay_samples, glide_packets);
  input_gain_.set(settings.input_gain, glide_packets);
}

void Reverb::forget() {
  packets_ = 0;
  pre_delay_.forget();
  scatterer_.forget();
  for (Line& line : lines_) {
    line.diffuser.forget();
    line.loop.forget();
    line.band_state = 0;
    line.low_state = 0;
  }
}

void Reverb::process(const Packet& in, StereoPacket& out) {
  Packets diffused;
  diffuse(in, diffused);
  Packets packets;
  for (int line = 0; line < kLines; ++line) {
    lines_[line].loop.read(lines_[line].loop_samples, packets[line]);
  }
  absorb(packets);
  for (int line = 0; line < kLines; ++line) {
    accumulate(diffused[line], packets[line]);
  }
  sway(packets);
  stir(packets);
  for (int line = 0; line < kLines; ++line) {
    lines_[line].loop.write(packets[line]);
  }
  // After the stir, each line holds some of every other.
  constexpr int kLeftLine = 3;
  constexpr int kRightLine = 12;
  out = {packets[kLeftLine], packets[kRightLine]};
}

void Reverb::diffuse(const Packet& in, Packets& diffused) {
  Packet delayed;
  pre_delay_.write(in);
  pre_delay_.read(pre_delay_samples_, delayed);
  const float from_gain = input_gain_.value();
  input_gain_.advance();
  scale(from_gain, input_gain_.value(), delayed);
  scatterer_.write(delayed);
  for (int line = 0; line < kLines; ++line) {
    scatterer_.read(lines_[line].scatter_samples + kPacketSamples, diffused[line]);
  }
  stir(diffused);
  for (int line = 0; line < kLines; ++line) {
    lines_[line].diffuser.write(diffused[line]);
    lines_[line].diffuser.read(lines_[line].diffusion_samples + kPacketSamples, diffused[line]);
  }
}

// Turns pairs of lines about each other, slowly to and fro. Unlike a moving delay, that loses
// nothing.
void Reverb::sway(Packets& packets) {
  constexpr double kSwayRadians = 0.7;
  constexpr int kPairs = kLines / 2;
  for (int pair = 0; pair < kPairs; ++pair) {
    const double sway_hz = 0.3 + 0.7 * staggered(2 * pair, 1);
    const auto turn_at = [&](std::int64_t packet) {
      const double turns = static_cast<double>(packet) * packet_seconds_ * sway_hz;
      return std::polar(
          1.0f, static_cast<float>(kSwayRadians * std::sin(2 * std::numbers::pi * turns + pair)));
    };
    const std::complex<float> turn = turn_at(packets_);
    const std::complex<float> slope = (turn_at(packets_ + 1) - turn) / float{kPacketSamples};
    const Glide::Line cosine{turn.real(), slope.real()};
    const Glide::Line sine{turn.imag(), slope.imag()};
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      const float one = packets[pair][sample];
      const float other = packets[pair + kPairs][sample];
      packets[pair][sample] = cosine[sample] * one - sine[sample] * other;
      packets[pair + kPairs][sample] = sine[sample] * one + cosine[sample] * other;
    }
  }
  ++packets_;
}

// A second-order shelf in each line, (gain + middle s + treble s^2) / (1 + sqrt(2) s + s^2). With
// middle^2 = 2 gain treble it never overshoots, and it leaves 1 kHz almost alone. The lines go
// abreast, since each waits on its own last sample.
void Reverb::absorb(Packets& packets) {
  struct Shelf {
    Glide::Line gain;
    Glide::Line middle;
    Glide::Line treble;
  };
  std::array<Shelf, kLines> shelves;
  std::ranges::transform(lines_, shelves.begin(), [](Line& line) {
    return Shelf{line.gain.cross_packet(), line.middle_gain.cross_packet(),
                 line.treble_gain.cross_packet()};
  });
  const float tuning = shelf_tuning_;
  const float feedback = tuning + std::numbers::sqrt2_v<float>;
  const float scale = 1 / (1 + tuning * feedback);
  for (int sample = 0; sample < kPacketSamples; ++sample) {
    for (int number = 0; number < kLines; ++number) {
      Line& line = lines_[number];
      const Shelf& shelf = shelves[number];
      float& value = packets[number][sample];
      const float high = scale * (value - feedback * line.band_state - line.low_state);
      const float band = line.band_state + tuning * high;
      const float low = line.low_state + tuning * band;
      line.band_state = band + tuning * high;
      line.low_state = low + tuning * band;
      value = shelf.gain[sample] * low + shelf.middle[sample] * band + shelf.treble[sample] * high;
    }
  }
}

}  // namespace sigmix::dsp
