// Reads a file at another sample rate, through libsoxr, with no shift in time. One thread at a
// time, never an audio thread.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "tape/files/sound_file.h"

struct soxr;

namespace sigmix::tape {

class RateConverter {
 public:
  RateConverter(const SoundReader& reader, int rate_hz);

  // As SoundReader::read(), and always of the same reader.
  int read(SoundReader& reader, std::span<float> interleaved);

  // Before any read. The frame is at the new rate.
  void start_at(std::int64_t frame, SoundReader& reader);

 private:
  int rate_hz_;
  std::unique_ptr<soxr, void (*)(soxr*)> converter_;
  std::vector<float> input_;
  std::span<const float> unused_input_;
  bool input_has_ended_ = false;
};

}  // namespace sigmix::tape
