// A WAV file whose header does not say how much audio it has. For any thread but an audio thread.
#pragma once

#include <cstdint>

namespace sigmix::tape {

struct WavAudio {
  std::int64_t first_byte;
  std::int64_t bytes;  // that the library has found
  int frame_bytes;
};

// Whether audio goes on after that, where there should be another chunk or nothing.
bool has_uncounted_audio(int descriptor, WavAudio audio, std::int64_t file_bytes);

// Whether a plain WAV file's header promises more than that.
bool is_cut_short(int descriptor, WavAudio audio);

}  // namespace sigmix::tape
