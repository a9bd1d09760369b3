// One of a strip's filters, as its controls describe it. For the control side.
#pragma once

#include "dsp/filters/analogue.h"
#include "dsp/filters/svf.h"

namespace sigmix::dsp {

struct StripFilter {
  enum Kind { kLowCut, kHighCut, kBell, kLowShelf, kHighShelf };

  Kind kind;
  bool is_on;
  double freq_hz;
  double gain_db = 0;
  double q = 0;
  bool is_classic = false;

  // The curve that it aims at.
  Analogue target() const;
  Svf design(double rate_hz) const;
};

double gain_at(const Svf& filter, double freq_hz, double rate_hz);

}  // namespace sigmix::dsp
