#include "tests/reference/signals.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>
#include <stdexcept>

namespace sigmix::reference {
namespace {

using std::numbers::pi;

// From -1 to 1, and the same with every standard library.
double uniform(std::mt19937& random) { return static_cast<double>(random()) * 0x1p-31 - 1; }

double dot(Samples one, Samples other) {
  double sum = 0;
  for (std::size_t sample = 0; sample < one.size(); ++sample) {
    sum += static_cast<double>(one[sample]) * other[sample];
  }
  return sum;
}

}  // namespace

double to_gain(double level_db) { return std::pow(10.0, level_db / 20); }

double to_db(double gain) { return 20 * std::log10(gain); }

int samples_in(double time_ms, int rate_hz) { return static_cast<int>(time_ms * rate_hz / 1000); }

Signal steady(double level_db, int samples) {
  Signal signal(samples, static_cast<float>(to_gain(level_db)));
  return signal;
}

Signal impulse(int position, int samples) {
  Signal signal(samples);
  signal.at(position) = 1;
  return signal;
}

Signal tone(double freq_hz, double level_db, int samples, int rate_hz) {
  const double gain = to_gain(level_db);
  Signal signal(samples);
  for (int sample = 0; sample < samples; ++sample) {
    signal[sample] = static_cast<float>(gain * std::sin(2 * pi * freq_hz * sample / rate_hz));
  }
  return signal;
}

Signal noise(unsigned seed, double level_db, int samples) {
  std::mt19937 random(seed);
  const double gain = to_gain(level_db);
  Signal signal(samples);
  for (float& sample : signal) {
    sample = static_cast<float>(gain * uniform(random));
  }
  return signal;
}

Signal joined(std::initializer_list<Signal> parts) {
  Signal whole;
  for (const Signal& each : parts) {
    whole.insert(whole.end(), each.begin(), each.end());
  }
  return whole;
}

Signals bursts(int channels, int samples) {
  Signals signals(channels, Signal(samples));
  for (int channel = 0; channel < channels; ++channel) {
    std::mt19937 random(channel);
    const int burst_samples = 900 + 37 * (channel % 32);
    double gain = 0;
    for (int sample = 0; sample < samples; ++sample) {
      if (sample % burst_samples == 0) {
        gain = to_gain(-38 + 32 * uniform(random));
      }
      signals[channel][sample] = static_cast<float>(gain * uniform(random));
    }
  }
  return signals;
}

Samples part(Samples signal, int first, int count) {
  if (first < 0 || count <= 0 || first + count > std::ssize(signal)) {
    throw std::out_of_range("the signal has no such part");
  }
  return signal.subspan(first, count);
}

Samples last(Samples signal, int count) {
  return part(signal, static_cast<int>(signal.size()) - count, count);
}

Signal difference(Samples from, Samples taken) {
  if (from.size() != taken.size()) {
    throw std::invalid_argument("the signals differ in length");
  }
  Signal rest(from.size());
  for (std::size_t sample = 0; sample < rest.size(); ++sample) {
    rest[sample] = from[sample] - taken[sample];
  }
  return rest;
}

double peak(Samples signal) {
  float highest = 0;
  for (const float sample : signal) {
    if (std::isnan(sample)) {
      return sample;
    }
    highest = std::max(highest, std::abs(sample));
  }
  return highest;
}

double peak_db(Samples signal) { return to_db(peak(signal)); }

double rms(Samples signal) {
  return std::sqrt(dot(signal, signal) / static_cast<double>(signal.size()));
}

double correlation(Samples one, Samples other) {
  return dot(one, other) / std::sqrt(dot(one, one) * dot(other, other));
}

std::vector<double> spectrum(Samples signal, std::span<const double> freqs_hz, int rate_hz) {
  // A tail this faint changes nothing, and most impulse responses are nearly all tail.
  const double negligible = 1e-10 * peak(signal);
  while (!signal.empty() && std::abs(signal.back()) <= negligible) {
    signal = signal.first(signal.size() - 1);
  }
  std::vector<double> magnitudes;
  for (const double freq_hz : freqs_hz) {
    // Goertzel's recurrence.
    const double angle = 2 * pi * freq_hz / rate_hz;
    const double cosine = std::cos(angle);
    double newer = 0;
    double older = 0;
    for (const float sample : signal) {
      const double next = sample - older + 2 * cosine * newer;
      older = newer;
      newer = next;
    }
    magnitudes.push_back(std::hypot(newer - older * cosine, older * std::sin(angle)));
  }
  return magnitudes;
}

double peak_above(double freq_hz, Samples signal, int rate_hz) {
  // A sinc under a Blackman-Harris window, four cycles either side, is the low-pass to subtract.
  constexpr std::array kWindow = {0.35875, 0.48829, 0.14128, 0.01168};
  const int reach = static_cast<int>(4 * rate_hz / freq_hz);
  std::vector<double> taps;
  double sum = 0;
  for (int offset = -reach; offset <= reach; ++offset) {
    const double angle = 2 * pi * freq_hz * offset / rate_hz;
    double window = 0;
    for (int term = 0; term < std::ssize(kWindow); ++term) {
      window += kWindow[term] * std::cos(pi * term * offset / reach);
    }
    sum += taps.emplace_back(window * (offset == 0 ? 1 : std::sin(angle) / angle));
  }

  Signal highs;
  for (std::size_t first = 0; first + taps.size() <= signal.size(); ++first) {
    const float* sample = &signal[first];
    double lows = 0;
    for (const double tap : taps) {
      lows += tap * *sample++;
    }
    highs.push_back(static_cast<float>(signal[first + reach] - lows / sum));
  }
  return peak(highs);
}

std::vector<double> log_spaced(double lowest, double highest, int count) {
  std::vector<double> values(count);
  for (int index = 0; index < count; ++index) {
    values[index] = lowest * std::pow(highest / lowest, index / (count - 1.0));
  }
  return values;
}

}  // namespace sigmix::reference
