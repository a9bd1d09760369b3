// A low-pass filter that can be sampled anywhere: a sinc under a Kaiser window, in a table. Built
// on the control side, and then for any thread.
#pragma once

#include <span>
#include <vector>

namespace sigmix::dsp {

// The modified Bessel function, of which Kaiser's window is made.
double bessel_i0(double x);
// The shape of that window for a filter that is so far down, by Kaiser's formula.
constexpr double kaiser_beta(double rejection_db) { return 0.1102 * (rejection_db - 8.7); }

class Sinc {
 public:
  // It is `rejection_db` down from half the sample rate on. With 64 samples each way and 90 dB, it
  // is flat to 0.454 of the rate.
  Sinc(int reach_samples, double rejection_db);

  // Made `stretch` times as long, it passes as much less. The taps are a whole number of vectors.
  int taps(double stretch) const;

  // For a moment that is `fraction` of a sample after tap taps / 2 - 1.
  void weigh(double fraction, double stretch, std::span<float> weights) const;

 private:
  int reach_samples_;
  std::vector<float> table_;  // one side of it
};

}  // namespace sigmix::dsp
