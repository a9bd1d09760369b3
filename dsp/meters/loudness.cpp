#include "dsp/meters/loudness.h"

#include <ebur128.h>

#include <algorithm>
#include <cmath>
#include <new>

#include "dsp/decibels.h"
#include "dsp/meters/peak.h"

namespace sigmix::dsp {
namespace {

// The library's interpolator is no longer than this.
constexpr int kPastFrames = 26;
constexpr int kStretchFrames = 128;

using State = std::unique_ptr<ebur128_state, void (*)(ebur128_state*)>;

State make_state(int sides, int rate_hz, int mode) {
  State state(ebur128_init(sides, rate_hz, mode),
              [](ebur128_state* old) { ebur128_destroy(&old); });
  if (!state) {
    throw std::bad_alloc();
  }
  return state;
}

void feed(const State& state, std::span<const float> interleaved) {
  ebur128_add_frames_float(state.get(), interleaved.data(), interleaved.size() / state->channels);
}

double ask(const State& state, int (*question)(ebur128_state*, double*)) {
  double answer = -HUGE_VAL;
  question(state.get(), &answer);
  return answer;
}

}  // namespace

struct Loudness::Library {
  State loudness;
  State peaks;
};

Loudness::Loudness(int rate_hz, int sides)
    : sides_(sides),
      library_(std::make_unique<Library>(Library{
          make_state(sides, rate_hz, EBUR128_MODE_I | EBUR128_MODE_LRA | EBUR128_MODE_HISTOGRAM),
          make_state(sides, rate_hz, EBUR128_MODE_TRUE_PEAK)})),
      unsearched_(sides * kPastFrames) {}

Loudness::Loudness(Loudness&&) noexcept = default;
Loudness& Loudness::operator=(Loudness&&) noexcept = default;
Loudness::~Loudness() = default;

void Loudness::add(std::span<const float> interleaved) {
  feed(library_->loudness, interleaved);
  unsearched_.insert(unsearched_.end(), interleaved.begin(), interleaved.end());
  const std::size_t past = sides_ * kPastFrames;
  const std::size_t stretch = sides_ * kStretchFrames;
  for (std::size_t first = 0; first + past < unsearched_.size(); first += stretch) {
    const std::span rest = std::span(unsearched_).subspan(first);
    find_true_peak(rest.first(std::min(past + stretch, rest.size())));
  }
  unsearched_.erase(unsearched_.begin(), unsearched_.end() - sides_ * kPastFrames);
}

// The library takes longer to interpolate than the engine takes to mix, so it is shown only the
// stretches that might hold a new peak.
void Loudness::find_true_peak(std::span<const float> interleaved) {
  // From 96 kHz its interpolator is twice as long as the estimate's.
  const double margin = library_->peaks->samplerate < 96000 ? 1.06 : 1.4;
  if (sides_ == 2 && estimate_true_peak(interleaved) * margin <= true_peak_) {
    return;
  }
  feed(library_->peaks, interleaved.first(sides_ * kPastFrames));
  feed(library_->peaks, interleaved.subspan(sides_ * kPastFrames));
  for (int side = 0; side < sides_; ++side) {
    double peak = 0;
    ebur128_prev_true_peak(library_->peaks.get(), side, &peak);
    true_peak_ = std::max(true_peak_, peak);
  }
}

double Loudness::momentary_lufs() const {
  return ask(library_->loudness, ebur128_loudness_momentary);
}

double Loudness::short_term_lufs() const {
  return ask(library_->loudness, ebur128_loudness_shortterm);
}

double Loudness::integrated_lufs() const {
  return ask(library_->loudness, ebur128_loudness_global);
}

double Loudness::range_lu() const { return ask(library_->loudness, ebur128_loudness_range); }

double Loudness::true_peak_db() const { return db_from_gain(true_peak_); }

}  // namespace sigmix::dsp
