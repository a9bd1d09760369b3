#include "cli/common/sound_result.h"

#include <fmt/core.h>

#include <cmath>

#include "cli/common/wrong_call.h"
#include "dsp/vector/dither.h"
#include "tape/files/track_sheet.h"
#include "text/words.h"

namespace sigmix::cli {
namespace {

const std::filesystem::path& checked_wav(const std::filesystem::path& path) {
  if (const std::string extension = tidied(path.extension().string());
      !path.has_filename() || (tape::is_audio_file(path) && extension != ".wav" &&
                               extension != ".wave" && extension != ".bwf")) {
    throw WrongCall(fmt::format("--out {}: name a .wav file", path.string()));
  }
  note_interruptions();
  return path;
}

}  // namespace

SoundResult::SoundResult(const std::filesystem::path& path, int channels, int rate_hz,
                         const std::string& bits, tape::Frames expected_frames,
                         std::vector<std::filesystem::path> inputs)
    : path_(checked_wav(path)),
      pending_(path.has_parent_path() ? path.parent_path() : ".", std::move(inputs)),
      writer_(pending_.add(path.filename()),
              {channels, rate_hz, bits == "float" ? dsp::kFloatBits : std::stoi(bits)},
              expected_frames),
      bar_(std::in_place, static_cast<double>(expected_frames) / rate_hz) {}

void SoundResult::write(tape::Planes planes) {
  check_not_interrupted();
  planes.interleave(interleaved_);
  if (const int bits = writer_.format().bits; bits != dsp::kFloatBits) {
    const float steps = std::ldexp(1.0f, bits - 1);
    for (float& sample : interleaved_) {
      clipped_samples_ += std::abs(sample) > 1 ? 1 : 0;
      sample = std::nearbyint(sample * steps) / steps;
    }
  }
  writer_.write(interleaved_);
  frames_ += planes.frames;
  bar_->show(static_cast<double>(frames_) / writer_.format().rate_hz);
}

void SoundResult::keep() {
  bar_.reset();
  writer_.close();
  pending_.keep();
  if (clipped_samples_ > 0) {
    print_note(fmt::format("{} samples clipped; --bits float would hold them", clipped_samples_));
  }
  print(fmt::format("{}  {}  {} samples", path_.string(),
                    format_duration(static_cast<double>(frames_) / writer_.format().rate_hz),
                    frames_));
}

}  // namespace sigmix::cli
