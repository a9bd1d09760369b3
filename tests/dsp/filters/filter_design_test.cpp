// The designs themselves, on a grid far denser than could be played through the engine.
#include "dsp/filters/filter_design.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <numbers>

#include "tests/reference/analogue_curves.h"
#include "tests/reference/signals.h"

namespace sigmix::reference {
namespace {

dsp::SvfDesign design(const AnalogueCurve& curve, int rate_hz) {
  switch (curve.shape) {
    case AnalogueCurve::kLowCut:
      return dsp::design_low_cut(curve.freq_hz, rate_hz);
    case AnalogueCurve::kHighCut:
      return dsp::design_high_cut(curve.freq_hz, rate_hz);
    case AnalogueCurve::kLowShelf:
      return dsp::design_low_shelf(curve.freq_hz, curve.gain_db, rate_hz);
    case AnalogueCurve::kHighShelf:
      return dsp::design_high_shelf(curve.freq_hz, curve.gain_db, rate_hz);
    case AnalogueCurve::kBell:
      break;
  }
  return dsp::design_bell(curve.freq_hz, curve.gain_db, curve.q, rate_hz);
}

double db_at(const dsp::Svf& svf, double freq_hz, int rate_hz) {
  const std::complex<double> s(0, std::tan(std::numbers::pi * freq_hz / rate_hz) / svf.tuning);
  const auto top = s * double{svf.band} + double{svf.low};
  const auto bottom = s * s + s * double{svf.damping} + 1.0;
  return 10 * std::log10(std::norm(double{svf.direct} + top / bottom));
}

// Every filter that the strip's controls can ask for, at `steps` frequencies each.
std::vector<AnalogueCurve> strip_curves(int steps) {
  std::vector<AnalogueCurve> curves;
  const auto add = [&](AnalogueCurve curve, double lowest_hz, double highest_hz) {
    for (const double freq_hz : log_spaced(lowest_hz, highest_hz, steps)) {
      curve.freq_hz = freq_hz;
      curves.push_back(curve);
    }
  };
  add({AnalogueCurve::kLowCut, 0}, 31.5, 315);
  add({AnalogueCurve::kHighCut, 0}, 7500, 18000);
  for (const double gain_db : {-18.0, -12.0, -3.0, 0.0, 0.01, 1.0, 6.0, 9.0, 15.0, 18.0}) {
    add({AnalogueCurve::kLowShelf, 0, gain_db}, 33, 370);
    add({AnalogueCurve::kHighShelf, 0, gain_db}, 1500, 17000);
    for (const double q : {0.71, 2.0}) {
      add({AnalogueCurve::kBell, 0, gain_db, q}, 33, 370);
      add({AnalogueCurve::kBell, 0, gain_db, q}, 1500, 17000);
    }
    for (const double q : log_spaced(0.5, 9, 5)) {
      add({AnalogueCurve::kBell, 0, gain_db, q}, 190, 8700);
    }
  }
  return curves;
}

std::string describe(const AnalogueCurve& curve, int rate_hz) {
  return fmt::format("shape {}, {:.1f} Hz, {} dB, Q {:.2f}, at a rate of {} Hz",
                     static_cast<int>(curve.shape), curve.freq_hz, curve.gain_db, curve.q, rate_hz);
}

double worst_error_db(const AnalogueCurve& curve, int rate_hz) {
  const dsp::Svf svf = design(curve, rate_hz).rounded();
  const double top_hz = top_of_band_hz(rate_hz);
  std::vector<double> freqs_hz = log_spaced(20, top_hz, 30);
  for (int step = 1; step <= 40; ++step) {
    freqs_hz.push_back(top_hz * step / 40);
    freqs_hz.push_back(std::min(curve.freq_hz * (0.8 + step / 100.0), top_hz));
  }
  Signal errors_db;
  for (const double freq_hz : freqs_hz) {
    errors_db.push_back(static_cast<float>(db_at(svf, freq_hz, rate_hz) - curve.db_at(freq_hz)));
  }
  return peak(errors_db);
}

TEST(FilterDesign, FollowsTheAnalogueCurvesWithinHalfADecibel) {
  for (const int rate_hz : kCurveRatesHz) {
    double worst_db = 0;
    for (const AnalogueCurve& curve : strip_curves(40)) {
      const double error_db = worst_error_db(curve, rate_hz);
      EXPECT_LE(error_db, kCurveToleranceDb) << describe(curve, rate_hz);
      worst_db = std::max(worst_db, error_db);
    }
    RecordProperty(fmt::format("worst_db_at_{}", rate_hz), std::to_string(worst_db));
  }
}

TEST(FilterDesign, IsStableAndMinimumPhaseAtEveryRate) {
  for (const int rate_hz : {8000, 11025, 16000, 22050, 32000, 44100, 96000, 192000, 384000}) {
    for (const AnalogueCurve& curve : strip_curves(12)) {
      // A quadratic has no root on the right if no two of its coefficients differ in sign.
      const dsp::SvfDesign svf = design(curve, rate_hz);
      const bool stable = svf.tuning > 0 && svf.damping > 0;
      const bool minimum_phase =
          svf.direct >= 0 && svf.direct * svf.damping + svf.band >= 0 && svf.direct + svf.low >= 0;
      EXPECT_TRUE(stable && minimum_phase) << describe(curve, rate_hz);
    }
  }
}

}  // namespace
}  // namespace sigmix::reference
