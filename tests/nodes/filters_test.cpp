// The cuts and the EQ, measured by playing impulses and noise through the engine.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>

#include "tests/reference/analogue_curves.h"
#include "tests/reference/console.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

// One filter's settings, with {0} for the channel, and the curve that they should give.
struct Filter {
  std::string settings;
  AnalogueCurve curve;
};

// The ends of a control's range, and two places between.
std::vector<double> across(double lowest_hz, double highest_hz) {
  std::vector<double> freqs_hz = log_spaced(lowest_hz, highest_hz, 4);
  freqs_hz[1] = std::round(freqs_hz[1]);
  freqs_hz[2] = std::round(freqs_hz[2]);
  freqs_hz[3] = highest_hz;
  return freqs_hz;
}

std::vector<Filter> every_filter() {
  std::vector<Filter> filters;
  const auto add_cut = [&](const char* name, AnalogueCurve::Shape shape, double lowest_hz,
                           double highest_hz) {
    for (const double freq_hz : across(lowest_hz, highest_hz)) {
      filters.push_back(
          {fmt::format("{{0}}.{0}.on=true {{0}}.{0}.freq={1} ", name, freq_hz), {shape, freq_hz}});
    }
  };
  add_cut("lowcut", AnalogueCurve::kLowCut, 31.5, 315);
  add_cut("highcut", AnalogueCurve::kHighCut, 7500, 18000);

  const auto add_band = [&](const std::string& name, AnalogueCurve::Shape shape, double q,
                            double lowest_hz, double highest_hz) {
    const bool needs_type = shape == AnalogueCurve::kBell && !name.starts_with("mid");
    for (const double freq_hz : across(lowest_hz, highest_hz)) {
      for (const double gain_db : {-18, 7, 18}) {
        filters.push_back(
            {fmt::format("{0}.freq={1} {0}.gain={2} {0}.q={3} {4} ", "{0}.eq." + name, freq_hz,
                         gain_db, q, needs_type ? "{0}.eq." + name + ".type=bell" : ""),
             {shape, freq_hz, gain_db, q}});
      }
    }
  };
  add_band("low", AnalogueCurve::kLowShelf, 2, 33, 370);
  add_band("high", AnalogueCurve::kHighShelf, 2, 1500, 17000);
  for (const double q : {0.71, 2.0}) {
    add_band("low", AnalogueCurve::kBell, q, 33, 370);
    add_band("high", AnalogueCurve::kBell, q, 1500, 17000);
  }
  for (const double q : {0.5, 2.0, 9.0}) {
    add_band("mid1", AnalogueCurve::kBell, q, 190, 2000);
    add_band("mid2", AnalogueCurve::kBell, q, 800, 8700);
  }
  return filters;
}

// Each filter gets a channel and an aux of its own.
Signals impulse_responses(std::span<const Filter> filters, int rate_hz) {
  // The longest ring, of the +18 dB bell at 33 Hz, has fallen by 80 dB.
  constexpr double kLengthMs = 500;
  const int count = static_cast<int>(filters.size());
  std::string settings = direct_outs(count);
  for (int index = 0; index < count; ++index) {
    settings += fmt::format(fmt::runtime(filters[index].settings), fmt::format("ch.{}", index + 1));
  }
  Rig rig({.channels = count, .auxes = count, .rate_hz = rate_hz}, settings);
  return rig.render(Signals(count, impulse(0, samples_in(kLengthMs, rate_hz))));
}

double worst_error_db(const Signal& response, const AnalogueCurve& curve, int rate_hz) {
  const double top_hz = top_of_band_hz(rate_hz);
  std::vector<double> freqs_hz = log_spaced(20, top_hz, 20);
  for (int step = 1; step <= 20; ++step) {
    freqs_hz.push_back(top_hz * step / 20);
    freqs_hz.push_back(std::min(curve.freq_hz * (0.8 + step / 50.0), top_hz));
  }
  const std::vector<double> gains = spectrum(response, freqs_hz, rate_hz);
  Signal errors_db;
  for (std::size_t point = 0; point < gains.size(); ++point) {
    errors_db.push_back(static_cast<float>(to_db(gains[point]) - curve.db_at(freqs_hz[point])));
  }
  return peak(errors_db);
}

class FiltersAtRate : public testing::TestWithParam<int> {};
INSTANTIATE_TEST_SUITE_P(Hz, FiltersAtRate, testing::ValuesIn(kCurveRatesHz),
                         testing::PrintToStringParamName());

TEST_P(FiltersAtRate, FollowTheAnalogueCurvesWithinHalfADecibel) {
  const std::vector<Filter> filters = every_filter();
  double worst_db = 0;
  for (std::span<const Filter> left = filters; !left.empty();) {
    const auto batch = left.first(std::min<std::size_t>(left.size(), nodes::kMostAuxes));
    const Signals responses = impulse_responses(batch, GetParam());
    for (std::size_t index = 0; index < batch.size(); ++index) {
      const double error_db = worst_error_db(responses[index], batch[index].curve, GetParam());
      EXPECT_LE(error_db, kCurveToleranceDb) << batch[index].settings;
      worst_db = std::max(worst_db, error_db);
    }
    left = left.subspan(batch.size());
  }
  RecordProperty("worst_db", std::to_string(worst_db));
}

TEST(Filters, TheLowestBellAt96kHzIsWithin85DecibelsOfTheReference) {
  const nodes::Machine machine{.channels = 1, .auxes = 1, .rate_hz = 96000};
  double worst_db = -200;
  for (const char* q : {"0.71", "2"}) {
    for (const Signal& input : {noise(1, -20, 96000), tone(33, -20, 96000, machine.rate_hz)}) {
      Rig rig(machine, direct_outs(1) + "ch.1.eq.low.type=bell ch.1.eq.low.freq=33 " +
                           "ch.1.eq.low.gain=18 ch.1.eq.low.q=" + q);
      const Signal wanted = Console(rig.desk(), machine).render({input})[0];
      const double error_db = to_db(rms(difference(rig.render({input})[0], wanted)) / rms(wanted));
      EXPECT_LT(error_db, -85) << "Q " << q;
      worst_db = std::max(worst_db, error_db);
    }
  }
  RecordProperty("worst_db", std::to_string(worst_db));
}

TEST(Filters, PassSamplesUnchangedWhileSwitchedOff) {
  Rig rig({.channels = 1, .auxes = 1},
          direct_outs(1) + "ch.1.lowcut.freq=315 ch.1.highcut.freq=7500 ch.1.eq.on=false " +
              "ch.1.eq.low.gain=9 ch.1.eq.mid1.gain=9 ch.1.eq.mid2.gain=9 ch.1.eq.high.gain=9");
  const Signal input = noise(1, 0, 2000);
  EXPECT_EQ(rig.render({input})[0], input);
}

}  // namespace
}  // namespace sigmix::reference
