// The shapes of fades. For any thread.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <string_view>

namespace sigmix::tape {

enum class Law { kLinear, kPower, kExponential };
constexpr std::array<std::string_view, 3> kLawNames = {"linear", "power", "exponential"};

// The gain of what arrives, as `progress` goes from 0 to 1. The exponential law is the step
// response of the Fine Editor's one-pole filter, y += G (1 - y). It is scaled to end where that
// would be within 60 dB of its goal.
inline double rise(Law law, double progress) {
  constexpr double kRemainder = 0.001;
  if (law == Law::kExponential) {
    return (1 - std::pow(kRemainder, progress)) / (1 - kRemainder);
  }
  return law == Law::kPower ? std::sin(std::numbers::pi / 2 * progress) : progress;
}

// The gain of what leaves.
inline double fall(Law law, double progress) {
  return law == Law::kPower ? rise(law, 1 - progress) : 1 - rise(law, progress);
}

}  // namespace sigmix::tape
