// An analogue filter of the second order. Plain data, for any thread.
#pragma once

#include <array>
#include <complex>

namespace sigmix::dsp {

// Each polynomial is c[0] + c[1] s + c[2] s^2, with s = j freq / centre_hz.
struct Analogue {
  using Polynomial = std::array<double, 3>;

  double centre_hz = 1;
  Polynomial zeros = {1, 0, 0};
  Polynomial poles = {1, 0, 0};

  Analogue inverse() const { return {centre_hz, poles, zeros}; }

  double gain_at(double freq_hz) const {
    const std::complex<double> s(0, freq_hz / centre_hz);
    const auto at = [&](const Polynomial& c) { return std::abs(c[0] + s * (c[1] + s * c[2])); };
    return at(zeros) / at(poles);
  }
};

}  // namespace sigmix::dsp
