// The analogue filters that the strip's filters must follow. For any thread.
#pragma once

#include <array>

namespace sigmix::reference {

inline constexpr std::array kCurveRatesHz = {32000, 44100, 48000, 96000};
constexpr double kCurveToleranceDb = 0.5;

// The curves hold from 20 Hz up to here.
double top_of_band_hz(int rate_hz);

struct AnalogueCurve {
  enum Shape { kLowCut, kHighCut, kBell, kLowShelf, kHighShelf } shape;
  double freq_hz;
  double gain_db = 0;
  double q = 0;  // of a bell

  double db_at(double at_hz) const;
};

}  // namespace sigmix::reference
