#include "dsp/effects/voices.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sigmix::dsp {
namespace {

constexpr double kTurn = 2 * std::numbers::pi;

}  // namespace

Oscillator::Oscillator(double turns_a_sample)
    : turns_a_sample_(turns_a_sample), coefficient_(2 * std::cos(kTurn * turns_a_sample)) {}

void Oscillator::restart() {
  constexpr int kRunSamples = 1024;
  now_ = std::sin(kTurn * turns_);
  before_ = std::sin(kTurn * (turns_ - turns_a_sample_));
  turns_ = std::fmod(turns_ + std::fmod(kRunSamples * turns_a_sample_, 1), 1);
  samples_left_ = kRunSamples;
}

Sweep::Sweep(double from_turns_a_sample, double to_turns_a_sample, double samples)
    : turns_a_sample_(from_turns_a_sample),
      ratio_(std::pow(to_turns_a_sample / from_turns_a_sample, 1 / samples)),
      samples_left_(samples) {}

double Sweep::next() {
  const double sample = std::sin(kTurn * turns_);
  turns_ += turns_a_sample_;
  turns_ -= turns_ >= 1 ? 1 : 0;
  turns_a_sample_ *= --samples_left_ >= 0 ? ratio_ : 1;
  return sample;
}

// The top bits of a congruential generator, with Knuth's multiplier.
double WhiteNoise::next() {
  constexpr double kPeak = std::numbers::sqrt3 / std::numbers::sqrt2;
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;
  return kPeak * (static_cast<double>(state_ >> 11) * 0x1p-52 - 1);
}

// Low-pass filters at equal ratios, each as loud as the inverse root of its frequency, add up to
// that slope. The first also stands for all that would be below it.
PinkNoise::PinkNoise(double rate_hz) {
  constexpr double kLowestHz = 2;
  constexpr double kHighestRadians = 1.6;
  const double lowest_radians = kTurn * kLowestHz / rate_hz;
  const auto last = static_cast<double>(poles_.size() - 1);
  const double ratio = std::pow(kHighestRadians / lowest_radians, 1 / last);
  double radians = lowest_radians;
  for (Pole& pole : poles_) {
    pole = {std::exp(-radians), std::sqrt(radians), 0};
    radians *= ratio;
  }
  poles_.front().weight /= 1 - 1 / std::sqrt(ratio);
  double power = 0;
  for (const Pole& one : poles_) {
    for (const Pole& other : poles_) {
      power += one.weight * other.weight / (1 - one.kept * other.kept);
    }
  }
  for (Pole& pole : poles_) {
    pole.weight /= std::sqrt(power);
  }
}

double PinkNoise::next() {
  const double white = white_.next();
  double sum = 0;
  for (auto& [kept, weight, state] : poles_) {
    state = kept * state + weight * white;
    sum += state;
  }
  return sum;
}

Envelope::Envelope(double attack_samples, double decay_samples)
    : attack_samples_(attack_samples), kept_(std::pow(0.001, 1 / decay_samples)) {}

double Envelope::next() {
  constexpr double kInaudible = 1e-20;
  if (age_samples_ < attack_samples_) {
    return ease(age_samples_++ / attack_samples_);
  }
  level_ = level_ > kInaudible ? level_ * kept_ : 0;
  return level_;
}

double ease(double share) {
  return share >= 1 ? 1 : (1 - std::cos(std::numbers::pi * std::max(share, 0.0))) / 2;
}

}  // namespace sigmix::dsp
