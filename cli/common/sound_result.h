// The WAV file that a command makes, which appears whole or not at all. For the main thread.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/common/pending_files.h"
#include "cli/common/terminal.h"
#include "tape/files/multitrack.h"
#include "tape/files/sound_file.h"

namespace sigmix::cli {

class SoundResult {
 public:
  // `bits` is "16", "24" or "float". The length need only be about right.
  SoundResult(const std::filesystem::path& path, int channels, int rate_hz, const std::string& bits,
              tape::Frames expected_frames, std::vector<std::filesystem::path> inputs);

  // Samples are rounded to the word length, with no dither, so those that it can hold stay as they
  // are.
  void write(tape::Planes planes);
  // Prints its name and length.
  void keep();

 private:
  std::filesystem::path path_;
  PendingFiles pending_;
  tape::SoundWriter writer_;
  std::optional<ProgressBar> bar_;
  tape::Frames frames_ = 0;
  std::uint64_t clipped_samples_ = 0;
  std::vector<float> interleaved_;
};

}  // namespace sigmix::cli
