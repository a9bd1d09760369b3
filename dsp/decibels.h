// Conversions between decibels and gains. For the control side: they call libm.
#pragma once

#include <cmath>

namespace sigmix::dsp {

// Minus infinity gives exactly 0, and 0 dB exactly 1.
inline double gain_from_db(double level_db) { return std::pow(10.0, level_db / 20.0); }

inline double db_from_gain(double gain) { return 20.0 * std::log10(gain); }

}  // namespace sigmix::dsp
