#include <fcntl.h>
#include <fmt/chrono.h>
#include <sys/stat.h>

#include <algorithm>
#include <stdexcept>

#include "dsp/vector/dither.h"
#include "dsp/vector/pcm.h"
#include "tape/files/sound_library.h"

namespace sigmix::tape {
namespace {

int sample_format(int bits) {
  if (bits == dsp::kFloatBits) {
    return SF_FORMAT_FLOAT;
  }
  return bits == 16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;
}

bool fits_plain_wav(SoundFormat format, std::optional<std::int64_t> frames) {
  constexpr std::int64_t kMostBytes = 4'000'000'000;
  const int frame_bytes = format.channels * ((format.bits + 7) / 8);
  return frames && *frames < kMostBytes / frame_bytes;
}

}  // namespace

SoundWriter::SoundWriter(const std::filesystem::path& path, SoundFormat format,
                         std::optional<std::int64_t> expected_frames)
    : path_(path), format_(format) {
  SF_INFO info{};
  info.samplerate = format.rate_hz;
  info.channels = format.channels;
  // The library gives four channels the mask of quad, in any header that has room for one.
  const int plain = format.is_quad ? SF_FORMAT_WAVEX : SF_FORMAT_WAV;
  info.format = (fits_plain_wav(format, expected_frames) ? plain : SF_FORMAT_RF64) |
                sample_format(format.bits);
  const int descriptor = open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  std::string cause;
  file_ = open_descriptor(descriptor, SFM_WRITE, info, cause);
  if (!file_) {
    fail(cause);
  }
  sf_command(file_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
  if ((info.format & SF_FORMAT_TYPEMASK) == plain) {
    // A PEAK chunk holds the time of writing, and two renders of one mix should be the same file.
    sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
  }
}

void SoundWriter::stamp(std::chrono::system_clock::time_point start) {
  using namespace std::chrono;
  const std::tm local = fmt::localtime(system_clock::to_time_t(floor<seconds>(start)));
  const duration<double> since_midnight = hours(local.tm_hour) + minutes(local.tm_min) +
                                          seconds(local.tm_sec) + (start - floor<seconds>(start));
  start_ = start;
  write_stamp(static_cast<std::uint64_t>(since_midnight.count() * format_.rate_hz), "");
}

void SoundWriter::restamp(Frames tape_frame) { write_stamp(tape_frame, kTapeTimeStamp); }

void SoundWriter::write_stamp(std::uint64_t frames, std::string_view reference) {
  using namespace std::chrono;
  const std::tm local = fmt::localtime(system_clock::to_time_t(floor<seconds>(start_)));
  SF_BROADCAST_INFO info{};
  const auto fill = [](std::span<char> field, std::string_view text) {
    text.copy(field.data(), field.size());
  };
  fill(info.description, path_.stem().string());
  fill(info.originator, "Sigmix");
  fill(info.originator_reference, reference);
  fill(info.origination_date, fmt::format("{:%Y-%m-%d}", local));
  fill(info.origination_time, fmt::format("{:%H:%M:%S}", local));
  info.time_reference_low = static_cast<std::uint32_t>(frames);
  info.time_reference_high = static_cast<std::uint32_t>(frames >> 32);
  // EBU Tech 3285's mark for a loudness that was not measured.
  constexpr std::int16_t kUnknown = 0x7FFF;
  info.loudness_value = info.loudness_range = info.max_true_peak_level = kUnknown;
  info.max_momentary_loudness = info.max_shortterm_loudness = kUnknown;
  if (sf_command(file_.get(), SFC_SET_BROADCAST_INFO, &info, sizeof info) != SF_TRUE) {
    fail(plainly(sf_strerror(file_.get())));
  }
}

void SoundWriter::write(std::span<const float> interleaved) {
  sf_count_t written = 0;
  if (format_.bits == dsp::kFloatBits) {
    written = sf_write_float(file_.get(), interleaved.data(), std::ssize(interleaved));
  } else if (sample_format(format_.bits) == SF_FORMAT_PCM_24) {
    bytes_.resize(dsp::kPcm24Bytes * interleaved.size());
    dsp::pack_pcm24(interleaved, bytes_.data());
    written = sf_write_raw(file_.get(), bytes_.data(), std::ssize(bytes_)) / dsp::kPcm24Bytes;
  } else {
    // The library would scale floats by one step less than full scale, which undoes the dither.
    words_.resize(interleaved.size());
    std::transform(interleaved.begin(), interleaved.end(), words_.begin(), [](float sample) {
      constexpr float kHighest = 1 - 0x1p-23f;
      return static_cast<std::int32_t>(std::min(std::max(-1.0f, sample), kHighest) * 0x1p31f);
    });
    written = sf_write_int(file_.get(), words_.data(), std::ssize(words_));
  }
  if (written != std::ssize(interleaved)) {
    fail(plainly(sf_strerror(file_.get())));
  }
}

void SoundWriter::update_header() { sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0); }

void SoundWriter::close() {
  update_header();
  if (sf_error(file_.get()) != SF_ERR_NO_ERROR) {
    fail(plainly(sf_strerror(file_.get())));
  }
  if (sf_close(file_.release()) != 0) {
    fail(describe_errno());
  }
}

void SoundWriter::fail(const std::string& cause) const {
  throw std::runtime_error(fmt::format("cannot write {}: {}", path_.string(), cause));
}

}  // namespace sigmix::tape
