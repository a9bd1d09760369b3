// The BBC's filters, against the equations of RD 1979/4, section 9, written as the paper has them.
#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <numbers>

#include "dsp/filters/strip_filter.h"
#include "tests/reference/signals.h"

namespace sigmix::dsp {
namespace {

constexpr double kDeskRateHz = 32000;
constexpr double kRadiansAHz = 2 * std::numbers::pi / kDeskRateHz;

// 1 + first / z + second / z^2
struct PaperSection {
  double first;
  double second;

  static PaperSection of_real_roots(double one, double other) {
    return {-std::exp(-one) - std::exp(-other), std::exp(-one - other)};
  }

  static PaperSection of_angle(double omega, double sine) {
    if (sine > 1) {
      const double root = std::sqrt(sine * sine - 1);
      return of_real_roots((sine + root) * omega, (sine - root) * omega);
    }
    const double radius = std::exp(-omega * sine);
    return {-2 * radius * std::cos(omega * std::sqrt(1 - sine * sine)), radius * radius};
  }

  double gain_at(double freq_hz) const {
    const std::complex<double> delay = std::polar(1.0, -freq_hz * kRadiansAHz);
    return std::abs(1.0 + delay * (first + delay * second)) / (1 + first + second);
  }
};

void expect_curve(const StripFilter& filter, PaperSection zeros, PaperSection poles,
                  double gain_at_dc) {
  const Svf svf = filter.design(kDeskRateHz);
  for (const double freq_hz : reference::log_spaced(10, 15900, 50)) {
    ASSERT_NEAR(reference::to_db(gain_at(svf, freq_hz, kDeskRateHz)),
                reference::to_db(gain_at_dc * zeros.gain_at(freq_hz) / poles.gain_at(freq_hz)),
                0.001)
        << filter.gain_db << " dB at " << filter.freq_hz << " Hz, Q " << filter.q << ", at "
        << freq_hz;
  }
}

TEST(ClassicFilters, TheShelvesAreThePapersFamilies) {
  for (double gain_db = -10; gain_db <= 10; gain_db += 2) {
    const double gain = reference::to_gain(gain_db);
    const auto doubled = [](double freq_hz, double fourth_power) {
      const double sigma = freq_hz * kRadiansAHz * std::pow(fourth_power, 0.25);
      return PaperSection::of_real_roots(sigma, sigma);
    };
    const StripFilter low{StripFilter::kLowShelf, true, 100, gain_db, 0, true};
    expect_curve(low, doubled(100, gain), doubled(100, 1 / gain), gain);
    EXPECT_NEAR(reference::to_db(gain_at(low.design(kDeskRateHz), 100, kDeskRateHz)), gain_db / 2,
                0.01);
    expect_curve({StripFilter::kHighShelf, true, 7500, gain_db, 0, true}, doubled(7500, 1 / gain),
                 doubled(7500, gain), 1);
  }
}

TEST(ClassicFilters, ThePresenceFiltersAreThePapersFamilyRealPolesIncluded) {
  int real_cases = 0;
  for (const double freq_hz : reference::log_spaced(200, 7000, 11)) {
    for (double depth_db = 2; depth_db <= 10; depth_db += 2) {
      for (const double q : {0.5, 1.0, 9.0}) {
        const double a = reference::to_gain(-depth_db);
        const double f_squared = std::max(0.5, a);
        const double sine = std::sqrt((1 - f_squared) / (f_squared - a * a)) / (2 * q);
        real_cases += sine > 1 ? 1 : 0;
        const auto narrow = PaperSection::of_angle(freq_hz * kRadiansAHz, a * sine);
        const auto wide = PaperSection::of_angle(freq_hz * kRadiansAHz, sine);
        expect_curve({StripFilter::kBell, true, freq_hz, -depth_db, q, true}, narrow, wide, 1);
        expect_curve({StripFilter::kBell, true, freq_hz, depth_db, q, true}, wide, narrow, 1);
      }
    }
  }
  EXPECT_EQ(real_cases, 55);
}

TEST(ClassicFilters, QIsTheCentreOverTheWidthBetweenThePointsThreeDecibelsFromFlat) {
  // 900 and 1600 Hz lie either side of 1200 Hz by the same ratio.
  const Analogue notch =
      StripFilter{StripFilter::kBell, true, 1200, -10, 1200.0 / 700, true}.target();
  EXPECT_NEAR(reference::to_db(notch.gain_at(900)), -3.0103, 1e-4);
  EXPECT_NEAR(reference::to_db(notch.gain_at(1600)), -3.0103, 1e-4);
  EXPECT_NEAR(reference::to_db(notch.gain_at(1200)), -10, 1e-4);
}

TEST(ClassicFilters, AreStableAtEveryRateAndExtreme) {
  for (const double rate_hz : {8000, 32000, 44100, 384000}) {
    for (const auto kind : {StripFilter::kBell, StripFilter::kLowShelf, StripFilter::kHighShelf}) {
      for (const double freq_hz : {33, 17000}) {
        for (const double gain_db : {-18, 0, 18}) {
          const Svf svf = StripFilter{kind, true, freq_hz, gain_db, 0.5, true}.design(rate_hz);
          EXPECT_TRUE(svf.tuning > 0 && svf.damping > 0 &&
                      std::isfinite(svf.direct + svf.band + svf.low));
        }
      }
    }
  }
}

}  // namespace
}  // namespace sigmix::dsp
