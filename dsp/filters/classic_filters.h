// The BBC desk's filters (McNally, RD 1979/4, section 9): analogue curves, whose poles and zeros
// are mapped by z = exp(sT). For the control side.
#pragma once

#include "dsp/filters/analogue.h"
#include "dsp/filters/svf.h"

namespace sigmix::dsp {

// Q is the centre over the width, between the points that are 3 dB from flat. A curve of under 6 dB
// is measured at half its gain.
Analogue presence(double freq_hz, double gain_db, double q);

// Critically damped, and at half their gain at `freq_hz`.
Analogue critical_low_shelf(double freq_hz, double gain_db);
Analogue critical_high_shelf(double freq_hz, double gain_db);

// It has the curve's gain at 0 Hz.
SvfDesign map_poles_and_zeros(const Analogue& curve, double rate_hz);

}  // namespace sigmix::dsp
