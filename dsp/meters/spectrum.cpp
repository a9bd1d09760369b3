// A scale that reaches -180 dB needs doubles, and a window whose side lobes lie lower still. Such a
// window is narrow in time, and ten a second would miss what falls between them. So each frame is
// the mean of as many overlapping looks as it takes to weigh every sample alike.
#include "dsp/meters/spectrum.h"

#include <Eigen/Core>
#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>

#include "dsp/filters/sinc.h"

namespace sigmix::dsp {
namespace {

constexpr int kWindowSamples = 8192;
constexpr int kFewestSamples = 64;
constexpr int kMostSamplesBetweenLooks = 1200;
// Side lobes at -188 dB, beyond a main lobe of 7.7 bins either side.
constexpr double kWindowBeta = 24;
// The decimated rate is at least this many times the top frequency.
constexpr double kHeadroom = 2.2;

// Its samples add up to 1. `shape(distance from the middle)` scales each.
template <typename Shape>
std::vector<double> kaiser(int samples, double beta, Shape shape) {
  std::vector<double> window(samples);
  const double half = std::max(samples - 1, 1) / 2.0;
  for (int index = 0; index < (samples + 1) / 2; ++index) {
    const double distance = half - index;
    window[index] = window[samples - 1 - index] =
        bessel_i0(beta * std::sqrt(1 - std::pow(distance / half, 2))) * shape(distance);
  }
  const double sum = std::accumulate(window.begin(), window.end(), 0.0);
  std::for_each(window.begin(), window.end(), [&](double& sample) { sample /= sum; });
  return window;
}

// Flat to the top frequency, and 200 dB down for all that would fold below it.
std::vector<double> design_decimator(int decimation, double top_share_of_rate) {
  using std::numbers::pi;
  if (decimation == 1) {
    return {1};
  }
  // The length is by Kaiser's formula.
  constexpr double kStopDb = 205;
  const double transition = 2 * pi * (1.0 / decimation - 2 * top_share_of_rate);
  const int taps = static_cast<int>((kStopDb - 8) / (2.285 * transition)) | 1;
  return kaiser(taps, kaiser_beta(kStopDb), [&](double distance) {
    const double angle = pi * distance / decimation;
    return distance == 0 ? 1 : std::sin(angle) / angle;
  });
}

double power_db(double power) { return std::max(10 * std::log10(power), kLowestLevelDb); }

// The highest that the spectrum gets between two places, counted in bins.
double highest_db(std::span<const double> power, double from, double to) {
  const auto level_at = [&](double place) {
    const auto bin = static_cast<int>(place);
    return std::lerp(power_db(power[bin]), power_db(power[bin + 1]), place - bin);
  };
  double highest = std::max(level_at(from), level_at(to));
  const int last = std::min<int>(static_cast<int>(to) + 1, static_cast<int>(power.size()) - 2);
  for (int bin = std::max(static_cast<int>(from), 1); bin <= last; ++bin) {
    if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1]) {
      continue;
    }
    // In decibels the window's main lobe is a parabola, so three bins give a tone's true level.
    const double before = power_db(power[bin - 1]);
    const double level = power_db(power[bin]);
    const double after = power_db(power[bin + 1]);
    const double bend = 2 * level - before - after;
    const double offset = bend > 0 ? (after - before) / (2 * bend) : 0;
    if (bin + offset >= from && bin + offset <= to) {
      highest = std::max(highest, level + (after - before) * offset / 4);
    }
  }
  return highest;
}

}  // namespace

double band_hz(double top_hz, double band) {
  return top_hz * std::pow(1000.0, band / (kBands - 1) - 1);
}

std::vector<double> choose_side(std::span<const float> interleaved, int channels, Side side) {
  const int first = side == Side::kRight ? std::min(1, channels - 1) : 0;
  const int count = side == Side::kSum ? channels : 1;
  std::vector<double> samples(interleaved.size() / channels);
  for (std::size_t frame = 0; frame < samples.size(); ++frame) {
    for (const float sample : interleaved.subspan(frame * channels + first, count)) {
      samples[frame] += std::isfinite(sample) ? double{sample} / count : 0;
    }
  }
  return samples;
}

class Spectrum::Transform {
 public:
  Transform() { fft_.SetFlag(Eigen::FFT<double>::HalfSpectrum); }

  // Fewer samples than a window get a shorter one, which resolves less but leaks no more.
  void add_power(std::span<const double> samples, std::vector<double>& power) {
    if (window_.size() != samples.size()) {
      window_ = kaiser(static_cast<int>(samples.size()), kWindowBeta, [](double) { return 1; });
    }
    std::transform(samples.begin(), samples.end(), window_.begin(), windowed_.begin(),
                   std::multiplies());
    fft_.fwd(bins_.data(), windowed_.data(), kWindowSamples);
    power.resize(bins_.size());
    for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
      const std::complex<double> amplitude = 2.0 * bins_[bin];
      power[bin] += amplitude.real() * amplitude.real() + amplitude.imag() * amplitude.imag();
    }
  }

 private:
  Eigen::FFT<double> fft_;
  std::vector<double> window_;
  std::array<double, kWindowSamples> windowed_{};
  std::array<std::complex<double>, kWindowSamples / 2 + 1> bins_;
};

Spectrum::Spectrum(int rate_hz, double top_hz)
    : rate_hz_(rate_hz),
      top_hz_(top_hz),
      decimation_(std::max(static_cast<int>(rate_hz / (kHeadroom * top_hz)), 1)),
      looks_a_frame_(rate_hz / (decimation_ * kFramesASecond * kMostSamplesBetweenLooks) + 1),
      low_pass_(design_decimator(decimation_, top_hz / rate_hz)),
      transform_(std::make_unique<Transform>()) {}

Spectrum::~Spectrum() = default;

std::vector<SpectrumFrame> Spectrum::add(std::span<const double> samples) {
  std::vector<SpectrumFrame> frames;
  while (!samples.empty()) {
    const auto count = std::min(std::ssize(samples), next_look() - samples_taken_);
    decimate(samples.first(count));
    samples = samples.subspan(count);
    samples_taken_ += count;
    if (samples_taken_ < next_look()) {
      break;
    }
    if (history_.size() >= kFewestSamples) {
      look();
    }
    if (++looks_due_ % looks_a_frame_ == 0 && sum_.looks > 0) {
      frames.push_back(take_frame());
    }
  }
  return frames;
}

SpectrumFrame Spectrum::last_frame() {
  sum_ = {};
  history_.resize(std::max<std::size_t>(history_.size(), 1));
  look();
  return take_frame();
}

void Spectrum::decimate(std::span<const double> samples) {
  using Vector = Eigen::Map<const Eigen::VectorXd>;
  const auto taps = std::ssize(low_pass_);
  unfiltered_.insert(unfiltered_.end(), samples.begin(), samples.end());
  std::ptrdiff_t first = 0;
  for (; first + taps <= std::ssize(unfiltered_); first += decimation_) {
    history_.push_back(Vector(low_pass_.data(), taps).dot(Vector(&unfiltered_[first], taps)));
  }
  unfiltered_.erase(unfiltered_.begin(), unfiltered_.begin() + first);
  if (history_.size() > kWindowSamples) {
    history_.erase(history_.begin(), history_.end() - kWindowSamples);
  }
}

std::int64_t Spectrum::next_look() const {
  return (looks_due_ + 1) * rate_hz_ / (kFramesASecond * looks_a_frame_);
}

void Spectrum::look() {
  transform_->add_power(history_, sum_.power);
  const auto lag_samples = static_cast<double>(low_pass_.size() + history_.size() * decimation_);
  sum_.seconds += std::max(seconds() - lag_samples / 2 / rate_hz_, 0.0);
  sum_.is_whole = sum_.is_whole && history_.size() == kWindowSamples;
  ++sum_.looks;
}

SpectrumFrame Spectrum::take_frame() {
  SpectrumFrame frame{sum_.seconds / sum_.looks, top_hz_, {}, sum_.is_whole};
  std::for_each(sum_.power.begin(), sum_.power.end(), [&](double& power) { power /= sum_.looks; });
  const double bin_hz = static_cast<double>(rate_hz_) / decimation_ / kWindowSamples;
  const double last_place = kWindowSamples / 2.0 - 1;
  for (int band = 0; band < kBands; ++band) {
    const double from = band_hz(top_hz_, band - 0.5) / bin_hz;
    const double to = std::min(band_hz(top_hz_, band + 0.5) / bin_hz, last_place);
    frame.level_db[band] =
        static_cast<float>(from < to ? highest_db(sum_.power, from, to) : kLowestLevelDb);
  }
  sum_ = {};
  return frame;
}

void SpectrumSummary::add(const SpectrumFrame& frame) {
  for (int band = 0; band < kBands; ++band) {
    const float level_db = frame.level_db[band];
    if (empty() || level_db > peak_db_[band]) {
      peak_db_[band] = level_db;
      peak_seconds_[band] = frame.seconds;
    }
    if (frame.is_whole || frames_[1] == 0) {
      power_[band] = (frames_[1] == 0 ? 0 : power_[band]) + std::pow(10.0, level_db / 10.0);
    }
  }
  ++frames_[frame.is_whole ? 1 : 0];
}

Bands<double> SpectrumSummary::average_db() const {
  const auto frames = static_cast<double>(std::max<std::int64_t>(frames_[1], 1));
  Bands<double> average;
  std::transform(power_.begin(), power_.end(), average.begin(),
                 [&](double power) { return power_db(power / frames); });
  return average;
}

}  // namespace sigmix::dsp
