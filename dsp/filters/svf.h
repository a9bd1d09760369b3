// A filter as five numbers, in trapezoidal state-variable form. Plain data, for any thread.
#pragma once

namespace sigmix::dsp {

// With s = j * tan(pi * freq / rate) / tuning, the response is
//
//   direct + (band * s + low) / (s^2 + damping * s + 1).
//
// Unlike a direct form, this keeps its precision at low frequencies in 32-bit floats, and is stable
// for any positive tuning and damping, so all five may glide.
template <typename Number>
struct BasicSvf {
  Number tuning = 1;
  Number damping = 1;
  Number direct = 1;
  Number band = 0;
  Number low = 0;

  // The same poles, unheard. Samples pass unchanged, and switching in is a crossfade.
  BasicSvf bypassed() const { return {tuning, damping, 1, 0, 0}; }

  BasicSvf<float> rounded() const {
    return {static_cast<float>(tuning), static_cast<float>(damping), static_cast<float>(direct),
            static_cast<float>(band), static_cast<float>(low)};
  }
};

using Svf = BasicSvf<float>;
using SvfDesign = BasicSvf<double>;

}  // namespace sigmix::dsp
