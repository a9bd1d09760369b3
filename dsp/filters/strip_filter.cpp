#include "dsp/filters/strip_filter.h"

#include <cmath>
#include <numbers>

#include "dsp/decibels.h"
#include "dsp/filters/classic_filters.h"
#include "dsp/filters/filter_design.h"

namespace sigmix::dsp {
namespace {

Analogue curve_of(const StripFilter& filter) {
  const auto [kind, is_on, freq_hz, gain_db, q, is_classic] = filter;
  const double root = gain_from_db(gain_db / 2);
  const double bend = std::sqrt(2 * root);
  const Analogue::Polynomial butterworth = {1, std::numbers::sqrt2, 1};
  switch (kind) {
    case StripFilter::kLowCut:
      return {freq_hz, {0, 0, 1}, butterworth};
    case StripFilter::kHighCut:
      return {freq_hz, {1, 0, 0}, butterworth};
    case StripFilter::kBell:
      return is_classic ? presence(freq_hz, gain_db, q)
                        : Analogue{freq_hz, {1, root / q, 1}, {1, 1 / (root * q), 1}};
    case StripFilter::kLowShelf:
      return is_classic ? critical_low_shelf(freq_hz, gain_db)
                        : Analogue{freq_hz, {root * root, root * bend, root}, {1, bend, root}};
    case StripFilter::kHighShelf:
      break;
  }
  return is_classic ? critical_high_shelf(freq_hz, gain_db)
                    : Analogue{freq_hz, {root, root * bend, root * root}, {root, bend, 1}};
}

SvfDesign match(const StripFilter& filter, double rate_hz) {
  switch (filter.kind) {
    case StripFilter::kLowCut:
      return design_low_cut(filter.freq_hz, rate_hz);
    case StripFilter::kHighCut:
      return design_high_cut(filter.freq_hz, rate_hz);
    case StripFilter::kBell:
      return design_bell(filter.freq_hz, filter.gain_db, filter.q, rate_hz);
    case StripFilter::kLowShelf:
      return design_low_shelf(filter.freq_hz, filter.gain_db, rate_hz);
    case StripFilter::kHighShelf:
      break;
  }
  return design_high_shelf(filter.freq_hz, filter.gain_db, rate_hz);
}

}  // namespace

Analogue StripFilter::target() const { return is_on ? curve_of(*this) : Analogue{}; }

Svf StripFilter::design(double rate_hz) const {
  const SvfDesign svf =
      is_classic ? map_poles_and_zeros(curve_of(*this), rate_hz) : match(*this, rate_hz);
  const bool is_flat = !is_on || (is_classic && gain_db == 0);
  return (is_flat ? svf.bypassed() : svf).rounded();
}

double gain_at(const Svf& filter, double freq_hz, double rate_hz) {
  const auto [tuning, damping, direct, band, low] = filter;
  const Analogue warped{
      tuning, {0.0 + direct + low, 1.0 * direct * damping + band, direct}, {1, damping, 1}};
  return warped.gain_at(std::tan(std::numbers::pi * freq_hz / rate_hz));
}

}  // namespace sigmix::dsp
