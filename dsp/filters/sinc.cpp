#include "dsp/filters/sinc.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/packet.h"

namespace sigmix::dsp {
namespace {

// A straight line between two of these is within -105 dB of the curve.
constexpr int kSincPointsASample = 512;

}  // namespace

// By its power series.
double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > sum * 1e-17; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

Sinc::Sinc(int reach_samples, double rejection_db)
    : reach_samples_(reach_samples), table_(reach_samples * kSincPointsASample + 2) {
  using std::numbers::pi;
  // Kaiser's formulas. The transition and the band are fractions of the sample rate.
  const double beta = kaiser_beta(rejection_db);
  const double transition = (rejection_db - 7.95) / (14.36 * 2 * reach_samples);
  const double band = 1 - transition;
  const double window_peak = bessel_i0(beta);
  table_[0] = static_cast<float>(band);
  for (int point = 1; point < reach_samples * kSincPointsASample; ++point) {
    const double time = static_cast<double>(point) / kSincPointsASample;
    const double window = bessel_i0(beta * std::sqrt(1 - std::pow(time / reach_samples, 2)));
    table_[point] =
        static_cast<float>(std::sin(pi * band * time) / (pi * time) * window / window_peak);
  }
}

int Sinc::taps(double stretch) const {
  return kBoardLanes * static_cast<int>(std::ceil(2 * reach_samples_ * stretch / kBoardLanes));
}

void Sinc::weigh(double fraction, double stretch, std::span<float> weights) const {
  const int middle = static_cast<int>(weights.size()) / 2 - 1;
  const double points_a_tap = kSincPointsASample / stretch;
  const double last_point = reach_samples_ * kSincPointsASample;
  const auto gain = static_cast<float>(1 / stretch);
  for (int tap = 0; tap < std::ssize(weights); ++tap) {
    const double place = std::min(std::abs(tap - middle - fraction) * points_a_tap, last_point);
    const auto point = static_cast<int>(place);
    const auto between = static_cast<float>(place - point);
    weights[tap] = gain * (table_[point] + between * (table_[point + 1] - table_[point]));
  }
}

}  // namespace sigmix::dsp
