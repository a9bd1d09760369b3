// Audio files, through libsndfile. One thread at a time for each, never an audio thread.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tape/files/sound_notes.h"

struct sf_private_tag;

namespace sigmix::tape {

struct CloseSoundFile {
  void operator()(sf_private_tag* file) const;
};
using SoundFile = std::unique_ptr<sf_private_tag, CloseSoundFile>;

class SoundReader {
 public:
  // A file of no bytes is a mono one of no length.
  explicit SoundReader(const std::filesystem::path& path);

  // What is amiss with it, if anything.
  const std::string& warning() const { return warning_; }
  int channels() const { return channels_; }
  int rate_hz() const { return rate_hz_; }
  // What the header says, if it does.
  std::optional<std::int64_t> frames() const { return frames_; }

  // Returns how many frames it read, which is fewer than fit only at the end of the file.
  int read(std::span<float> interleaved);

  // Whether it holds little-endian 24-bit words. If so, they can be read as they are.
  bool is_plain_pcm24() const { return is_plain_pcm24_; }
  int read_packed(std::span<std::uint8_t> words);

  // Past the end, it stops there.
  void seek(std::int64_t frame);

  SoundNotes notes() const;

 private:
  void check_length(int descriptor, int format, std::int64_t file_bytes);
  int read_pcm24(std::span<float> interleaved);
  int checked(std::int64_t frames_read) const;

  std::filesystem::path path_;
  SoundFile file_;
  SoundFile headed_file_;  // of one that is being read past what its header says
  bool is_plain_pcm24_ = false;
  int channels_ = 1;
  int rate_hz_ = 44100;
  std::optional<std::int64_t> frames_;
  std::string warning_;
};

struct SoundFormat {
  int channels;
  int rate_hz;
  int bits;              // 16 to 24, or dsp::kFloatBits. From 17 up they are stored as 24
  bool is_quad = false;  // front left and right, then rear
};

class SoundWriter {
 public:
  // Makes a new WAV file, and fails if there is one. Given a length that fits, it is the plainest
  // kind, which every program reads. Otherwise it turns into RF64 if it passes 4 GiB.
  SoundWriter(const std::filesystem::path& path, SoundFormat format,
              std::optional<std::int64_t> expected_frames);

  const SoundFormat& format() const { return format_; }

  // Makes it a Broadcast WAV file that began at this time. Call before any write.
  void stamp(std::chrono::system_clock::time_point start);
  // At any time after that, gives it a place on the tape instead of the time of day.
  void restamp(Frames tape_frame);

  // Samples that are already whole steps of the word length are stored exactly.
  void write(std::span<const float> interleaved);

  // Brings the header up to date, so that the file can be played as it stands.
  void update_header();

  // Unlike the destructor, reports a failure.
  void close();

 private:
  void write_stamp(std::uint64_t frames, std::string_view reference);
  [[noreturn]] void fail(const std::string& cause) const;

  std::filesystem::path path_;
  SoundFormat format_;
  std::chrono::system_clock::time_point start_;
  SoundFile file_;
  std::vector<std::int32_t> words_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace sigmix::tape
