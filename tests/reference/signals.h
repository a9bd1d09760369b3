// Test signals, and measurements of what comes back. For any thread.
#pragma once

#include <initializer_list>
#include <span>
#include <vector>

namespace sigmix::reference {

using Signal = std::vector<float>;
using Signals = std::vector<Signal>;
using Samples = std::span<const float>;

// The rate of a default machine.
constexpr int kRateHz = 44100;

double to_gain(double level_db);
double to_db(double gain);
int samples_in(double time_ms, int rate_hz = kRateHz);

// Levels are peaks, in dBFS.
Signal steady(double level_db, int samples);
Signal impulse(int position, int samples);
Signal tone(double freq_hz, double level_db, int samples, int rate_hz = kRateHz);
Signal noise(unsigned seed, double level_db, int samples);
Signal joined(std::initializer_list<Signal> parts);

// Different noise for each channel, whose level leaps about between -70 and -6 dBFS, so that gates
// and compressors keep working.
Signals bursts(int channels, int samples);

Samples part(Samples signal, int first, int count);
Samples last(Samples signal, int count);
Signal difference(Samples from, Samples taken);

// NaN if any sample is.
double peak(Samples signal);
double peak_db(Samples signal);
double rms(Samples signal);
double correlation(Samples one, Samples other);

// The magnitude of the Fourier transform at each frequency. Of an impulse response, it is the gain.
std::vector<double> spectrum(Samples signal, std::span<const double> freqs_hz, int rate_hz);

// The highest sample that a linear-phase high-pass filter lets through.
double peak_above(double freq_hz, Samples signal, int rate_hz);

// `count` values from `lowest` to `highest`, in equal ratios.
std::vector<double> log_spaced(double lowest, double highest, int count);

}  // namespace sigmix::reference
