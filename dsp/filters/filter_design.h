// Designs the strip's filters to follow their analogue curves up to 20 kHz, or 0.45 times the rate
// if that is lower. Every design is stable and minimum-phase. For the control side.
#pragma once

#include "dsp/filters/svf.h"

namespace sigmix::dsp {

// Second-order Butterworth.
SvfDesign design_low_cut(double freq_hz, double rate_hz);
SvfDesign design_high_cut(double freq_hz, double rate_hz);

// (s^2 + s A / Q + 1) / (s^2 + s / (A Q) + 1), with A = 10^(gain_db / 40).
SvfDesign design_bell(double freq_hz, double gain_db, double q, double rate_hz);

// Second order with a Q of 0.7071, reaching half their gain at `freq_hz`.
SvfDesign design_low_shelf(double freq_hz, double gain_db, double rate_hz);
SvfDesign design_high_shelf(double freq_hz, double gain_db, double rate_hz);

}  // namespace sigmix::dsp
