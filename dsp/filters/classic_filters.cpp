#include "dsp/filters/classic_filters.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/decibels.h"

namespace sigmix::dsp {
namespace {

// The mapped roots, as a polynomial in s = (z - 1) / (z + 1) that is 1 at 0 Hz. There a root r of
// the analogue filter lies at tanh(rT / 2). Real roots and complex ones need no separate cases.
Analogue::Polynomial mapped(const Analogue::Polynomial& c, double half_radians) {
  const std::complex<double> spread = std::sqrt(std::complex(c[1] * c[1] - 4 * c[0] * c[2]));
  const std::complex<double> one = std::tanh((c[1] + spread) / (2 * c[2]) * half_radians);
  const std::complex<double> other = std::tanh((c[1] - spread) / (2 * c[2]) * half_radians);
  return {1, (1.0 / one + 1.0 / other).real(), (1.0 / (one * other)).real()};
}

}  // namespace

Analogue presence(double freq_hz, double gain_db, double q) {
  const double depth = gain_from_db(-std::abs(gain_db));
  // The paper's sin(theta 2), with F^2 = 1/2 or A, is this over 2Q. Past 1, the poles are real.
  const double widening = 1 / std::sqrt(depth < 0.5 ? 1 - 2 * depth * depth : depth);
  const Analogue notch{freq_hz, {1, depth * widening / q, 1}, {1, widening / q, 1}};
  return gain_db < 0 ? notch : notch.inverse();
}

Analogue critical_low_shelf(double freq_hz, double gain_db) {
  const double zero = gain_from_db(gain_db / 4);
  const double pole = 1 / zero;
  return {freq_hz, {zero * zero, 2 * zero, 1}, {pole * pole, 2 * pole, 1}};
}

Analogue critical_high_shelf(double freq_hz, double gain_db) {
  Analogue shelf = critical_low_shelf(freq_hz, gain_db);
  std::ranges::reverse(shelf.zeros);
  std::ranges::reverse(shelf.poles);
  return shelf;
}

SvfDesign map_poles_and_zeros(const Analogue& curve, double rate_hz) {
  // Any higher, and the roots would fold back.
  const double half_radians = std::numbers::pi * std::min(curve.centre_hz / rate_hz, 0.45);
  const Analogue::Polynomial zeros = mapped(curve.zeros, half_radians);
  const Analogue::Polynomial poles = mapped(curve.poles, half_radians);
  const double gain = curve.gain_at(0);
  const double tuning = 1 / std::sqrt(poles[2]);
  const double direct = gain * zeros[2] / poles[2];
  return {tuning, poles[1] * tuning, direct, (gain * zeros[1] - direct * poles[1]) * tuning,
          gain - direct};
}

}  // namespace sigmix::dsp
