#include "tests/reference/analogue_curves.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace sigmix::reference {

double top_of_band_hz(int rate_hz) { return std::min(20000.0, 0.45 * rate_hz); }

double AnalogueCurve::db_at(double at_hz) const {
  using std::numbers::sqrt2;
  const std::complex<double> s(0, at_hz / freq_hz);
  const double a = std::pow(10.0, gain_db / 40);
  const std::complex<double> shelf_middle = std::sqrt(a) * sqrt2 * s;
  std::complex<double> response;
  switch (shape) {
    case kLowCut:
      response = s * s / (s * s + sqrt2 * s + 1.0);
      break;
    case kHighCut:
      response = 1.0 / (s * s + sqrt2 * s + 1.0);
      break;
    case kBell:
      response = (s * s + s * a / q + 1.0) / (s * s + s / (a * q) + 1.0);
      break;
    case kLowShelf:
      response = a * (s * s + shelf_middle + a) / (a * s * s + shelf_middle + 1.0);
      break;
    case kHighShelf:
      response = a * (a * s * s + shelf_middle + 1.0) / (s * s + shelf_middle + a);
      break;
  }
  return 10 * std::log10(std::norm(response));
}

}  // namespace sigmix::reference
