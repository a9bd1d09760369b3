// EBU R128 loudness and true peak of a stereo or quad signal, through libebur128, in constant
// memory. One thread at a time, never an audio thread.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace sigmix::dsp {

// Each result is minus infinity until there is something to measure.
class Loudness {
 public:
  explicit Loudness(int rate_hz, int sides = 2);
  Loudness(Loudness&& other) noexcept;
  Loudness& operator=(Loudness&& other) noexcept;
  ~Loudness();

  void add(std::span<const float> interleaved);

  double momentary_lufs() const;
  double short_term_lufs() const;
  double integrated_lufs() const;
  double range_lu() const;
  double true_peak_db() const;

 private:
  struct Library;

  void find_true_peak(std::span<const float> interleaved);

  int sides_;
  std::unique_ptr<Library> library_;
  std::vector<float> unsearched_;  // behind enough of the past to interpolate
  double true_peak_ = 0;
};

}  // namespace sigmix::dsp
