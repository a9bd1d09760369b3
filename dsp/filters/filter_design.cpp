// The bilinear transform squeezes a curve towards half the rate, by up to 25 dB for a high cut. So
// the filters here are fitted. A biquad's power response is a ratio of two quadratics in
// x = tan^2(pi * freq / rate); multiplied out, matching it to the analogue curve is linear least
// squares. Reweighting a few times, by the last denominator and the last errors, brings the fit
// near to the least possible worst error in decibels.
#include "dsp/filters/filter_design.h"

#include <Eigen/Cholesky>
#include <Eigen/Core>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "dsp/decibels.h"

namespace sigmix::dsp {
namespace {

using std::numbers::pi;
using std::numbers::sqrt2;

// c0 + c1 * v + c2 * v^2
struct Quadratic {
  double c0;
  double c1;
  double c2;

  double operator()(double v) const { return c0 + v * (c1 + v * c2); }

  // As a power response: whether it stays above zero at every frequency.
  bool positive() const { return c2 > 0 && c1 + 2 * std::sqrt(c0 * c2) > 0; }

  // From a power response in x to the polynomial in s that has it, with its roots on the left.
  Quadratic minimum_phase() const {
    return {std::sqrt(c0), std::sqrt(c1 + 2 * std::sqrt(c0 * c2)), std::sqrt(c2)};
  }
};

// An analogue power response, `base + height * numerator(u) / denominator(u)` with
// u = (freq / centre)^2. The quotient keeps its shape as the height goes to nothing, so fitting it
// alone is well conditioned even at 0 dB.
struct Curve {
  double centre_hz;
  double width;  // of its bend, in natural-log units of frequency
  double base;
  double height;
  Quadratic numerator;
  Quadratic denominator;  // c0 is 1
};

// A digital power response, `numerator(x) / denominator(x)` with x = (tan(pi f / rate) / unit)^2.
struct Power {
  double unit;
  Quadratic numerator;
  Quadratic denominator;

  Power inverse() const { return {unit, denominator, numerator}; }
};

Power make_power(const Curve& curve, double unit, Quadratic shape, Quadratic poles) {
  return {unit,
          {curve.base * poles.c0 + curve.height * shape.c0,
           curve.base * poles.c1 + curve.height * shape.c1,
           curve.base * poles.c2 + curve.height * shape.c2},
          poles};
}

SvfDesign to_svf(const Power& power, double gain = 1) {
  const Quadratic zeros = power.numerator.minimum_phase();
  const Quadratic poles = power.denominator.minimum_phase();
  const double pole_radius = std::sqrt(poles.c0 / poles.c2);
  const double scale = gain / poles.c0;
  const double damping = poles.c1 * pole_radius / poles.c0;
  const double high = scale * zeros.c2 * pole_radius * pole_radius;
  return {.tuning = power.unit * pole_radius,
          .damping = damping,
          .direct = high,
          .band = scale * zeros.c1 * pole_radius - damping * high,
          .low = scale * zeros.c0 - high};
}

// Where the curve is sampled: about its centre, in widths, and across the band, closer together
// towards the top.
constexpr std::array kNearCentre = {-1.6, -0.8, -0.4, -0.15, 0.0, 0.15, 0.4, 0.8, 1.6};
constexpr int kAcrossBand = 12;
constexpr int kPoints = kNearCentre.size() + kAcrossBand;
using Points = Eigen::Array<double, kPoints, 1>;

Points sample_frequencies(double centre_hz, double width, double top_hz) {
  Points freq_hz;
  int point = 0;
  for (const double widths : kNearCentre) {
    freq_hz[point++] = std::min(centre_hz * std::exp(widths * width), top_hz);
  }
  for (int place = 1; place <= kAcrossBand; ++place) {
    freq_hz[point++] = top_hz * std::sin(pi / 2 * place / kAcrossBand);
  }
  return freq_hz;
}

Points evaluate(const Quadratic& quadratic, const Points& at) {
  return quadratic.c0 + at * (quadratic.c1 + at * quadratic.c2);
}

// Finds (p1, p2, d1, d2) for which (p0 + p1 x + p2 x^2) / (1 + d1 x + d2 x^2) is nearest `wanted`,
// with d2 no less than `least_d2`.
Eigen::Vector4d solve(const Points& x, const Points& wanted, const Points& weight, double p0,
                      double least_d2) {
  Eigen::Matrix<double, kPoints, 4> terms;
  terms.col(0) = weight * x;
  terms.col(1) = weight * x * x;
  terms.col(2) = -weight * wanted * x;
  terms.col(3) = -weight * wanted * x * x;
  const Eigen::Matrix4d normal = terms.transpose().lazyProduct(terms);
  const Eigen::Vector4d moments = terms.transpose() * (weight * (wanted - p0)).matrix();

  const Eigen::LDLT<Eigen::Matrix4d> factors(normal);
  Eigen::Vector4d solution = factors.solve(moments);
  if (solution[3] < least_d2) {
    // The constrained optimum lies along the inverse's last column.
    const Eigen::Vector4d direction = factors.solve(Eigen::Vector4d::UnitW());
    solution += direction * ((least_d2 - solution[3]) / direction[3]);
  }
  return solution;
}

Power fit(const Curve& curve, double rate_hz) {
  constexpr int kPasses = 4;
  // Poles tuned above this (0.43 of the rate) ring at half the rate, and glide badly.
  constexpr double kHighestTuning = 4.5;
  // Keeps a point that happens to fit exactly from losing its say.
  constexpr double kLeastEmphasis = 0.05;

  const double top_hz = std::min(20000.0, 0.45 * rate_hz);
  const double centre_hz = std::min(curve.centre_hz, top_hz);
  const double unit = pi * centre_hz / rate_hz;
  const double least_d2 = std::pow(unit / kHighestTuning, 4);

  const Points freq_hz = sample_frequencies(centre_hz, curve.width, top_hz);
  const Points u = (freq_hz / curve.centre_hz).square();
  const Points tangent_squared = (freq_hz * (pi / rate_hz)).tan().square();
  const Points x = tangent_squared / (unit * unit);
  const Points wanted = evaluate(curve.numerator, u) / evaluate(curve.denominator, u);
  const Points power = curve.base + curve.height * wanted;

  Points denominator = evaluate(curve.denominator, u) * (1 + tangent_squared).square();
  Points emphasis = Points::Ones();
  double least_error = std::numeric_limits<double>::infinity();
  std::optional<Power> best;
  for (int pass = 0; pass < kPasses; ++pass) {
    const Points weight = emphasis.sqrt() / (power * denominator);
    const Eigen::Vector4d solution = solve(x, wanted, weight, curve.numerator.c0, least_d2);
    const Quadratic shape{curve.numerator.c0, solution[0], solution[1]};
    const Quadratic poles{1, solution[2], solution[3]};

    denominator = evaluate(poles, x);
    const Points error = ((evaluate(shape, x) / denominator - wanted) / power).abs();
    const Power candidate = make_power(curve, unit, shape, poles);
    if (error.maxCoeff() < least_error && poles.positive() && candidate.numerator.positive()) {
      least_error = error.maxCoeff();
      best = candidate;
    }
    emphasis *= error / error.maxCoeff() + kLeastEmphasis;
  }
  // Should no pass give a stable filter, the bilinear transform always does.
  return best.value_or(make_power(curve, std::tan(unit), curve.numerator, curve.denominator));
}

// A cut is the exact inverse of the boost by as much, so only boosts are fitted.
SvfDesign boost_or_cut(const Power& boost, double gain_db, double overall_gain = 1) {
  if (gain_db == 0) {
    return to_svf(boost).bypassed();
  }
  return to_svf(gain_db > 0 ? boost : boost.inverse(), overall_gain);
}

Curve high_shelf_boost(double freq_hz, double gain_db) {
  const double gain = gain_from_db(std::abs(gain_db));
  return {.centre_hz = freq_hz,
          .width = 1,
          .base = 1,
          .height = gain * gain - 1,
          .numerator = {0, 0, 1 / gain},
          .denominator = {1, 0, 1 / gain}};
}

}  // namespace

SvfDesign design_low_cut(double freq_hz, double rate_hz) {
  // So far below half the rate, the bilinear transform is as good as a fit.
  return {.tuning = std::tan(pi * freq_hz / rate_hz),
          .damping = sqrt2,
          .direct = 1,
          .band = -sqrt2,
          .low = -1};
}

SvfDesign design_high_cut(double freq_hz, double rate_hz) {
  return to_svf(fit({.centre_hz = freq_hz,
                     .width = 1,
                     .base = 0,
                     .height = 1,
                     .numerator = {1, 0, 0},
                     .denominator = {1, 0, 1}},
                    rate_hz));
}

SvfDesign design_bell(double freq_hz, double gain_db, double q, double rate_hz) {
  const double gain = gain_from_db(std::abs(gain_db));
  const Curve boost{.centre_hz = freq_hz,
                    .width = 1 / q,
                    .base = 1,
                    .height = gain - 1 / gain,
                    .numerator = {0, 1 / (q * q), 0},
                    .denominator = {1, 1 / (gain * q * q) - 2, 1}};
  return boost_or_cut(fit(boost, rate_hz), gain_db);
}

SvfDesign design_low_shelf(double freq_hz, double gain_db, double rate_hz) {
  // Raise everything, then take the highs back down.
  return boost_or_cut(fit(high_shelf_boost(freq_hz, gain_db), rate_hz), -gain_db,
                      gain_from_db(gain_db));
}

SvfDesign design_high_shelf(double freq_hz, double gain_db, double rate_hz) {
  return boost_or_cut(fit(high_shelf_boost(freq_hz, gain_db), rate_hz), gain_db);
}

}  // namespace sigmix::dsp
