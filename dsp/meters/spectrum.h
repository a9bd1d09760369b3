// The Sigma-DSP3's spectrum analyser: an 8K FFT, read at 512 frequencies ten times a second. One
// thread at a time, never an audio thread.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace sigmix::dsp {

constexpr int kBands = 512;
constexpr int kFramesASecond = 10;
constexpr double kLowestLevelDb = -200;

template <typename Number>
using Bands = std::array<Number, kBands>;

// The bands lie at equal ratios over the three decades below `top_hz`.
double band_hz(double top_hz, double band);

// The sum is the mean of the channels, so that a signal in all of them reads as it does in each.
enum class Side { kSum, kLeft, kRight };
std::vector<double> choose_side(std::span<const float> interleaved, int channels, Side side);

struct SpectrumFrame {
  double seconds = 0;  // at the middle of its window
  double top_hz = 0;
  Bands<float> level_db{};  // the highest in each band. A full-scale sine reads 0
  bool is_whole = true;     // false while there is too little signal to fill the window
};

class Spectrum {
 public:
  Spectrum(int rate_hz, double top_hz);
  ~Spectrum();

  // Returns the frames that these samples complete. Their times count from the first sample.
  std::vector<SpectrumFrame> add(std::span<const double> samples);

  // One more, that ends with the last sample.
  SpectrumFrame last_frame();

  double seconds() const { return static_cast<double>(samples_taken_) / rate_hz_; }

 private:
  class Transform;

  void decimate(std::span<const double> samples);
  std::int64_t next_look() const;
  void look();
  SpectrumFrame take_frame();

  int rate_hz_;
  double top_hz_;
  int decimation_;
  int looks_a_frame_;
  std::vector<double> low_pass_;
  std::vector<double> unfiltered_;
  std::vector<double> history_;
  std::unique_ptr<Transform> transform_;
  std::int64_t samples_taken_ = 0;
  std::int64_t looks_due_ = 0;

  // Summed over the looks of this frame.
  struct {
    int looks = 0;
    std::vector<double> power;
    double seconds = 0;
    bool is_whole = true;
  } sum_;
};

// What a run of frames comes to.
class SpectrumSummary {
 public:
  void add(const SpectrumFrame& frame);
  bool empty() const { return frames_[0] + frames_[1] == 0; }

  // The mean power of the whole frames, or if there are none, of the last.
  Bands<double> average_db() const;
  const Bands<float>& peak_db() const { return peak_db_; }
  const Bands<double>& peak_seconds() const { return peak_seconds_; }

 private:
  std::array<std::int64_t, 2> frames_{};  // by whether they are whole
  Bands<double> power_{};
  Bands<float> peak_db_{};
  Bands<double> peak_seconds_{};
};

}  // namespace sigmix::dsp
