// The files of a track sheet, side by side. Those at other rates are converted. Never for an audio
// thread.
#pragma once

#include <optional>
#include <vector>

#include "tape/files/rate_converter.h"
#include "tape/files/reel.h"
#include "tape/files/sound_file.h"
#include "tape/files/track_sheet.h"

namespace sigmix::tape {

// One of them, opened when it is first read, and again after a failure.
class TrackReader {
 public:
  TrackReader(TrackFile file, int rate_hz) : file_(std::move(file)), rate_hz_(rate_hz) {}

  Tracks tracks() const { return file_.tracks; }
  Frames position() const { return position_; }

  // Interleaved, and fewer than asked for only at the end. They last until the thread's next read.
  std::span<const float> read(Frames first_frame, int frames);

  // Whether the file's own 24-bit words need nothing done to them. If so, read_packed() may take
  // the place of read(). It reads on from the last, and returns how many frames it found.
  bool can_read_packed();
  int read_packed(std::span<std::uint8_t> words);

 private:
  void go_to(Frames frame);

  TrackFile file_;
  int rate_hz_;
  std::optional<SoundReader> reader_;
  std::optional<RateConverter> converter_;
  Frames position_ = 0;
};

// Each file is a part.
class FileReel : public Reel {
 public:
  FileReel(const TrackSheet& sheet, int rate_hz);

  std::vector<Tracks> parts() const override;
  int fetch(int part, int packets) override;
  void unpack(int part, int packet, PacketBlock& block) const override;

 private:
  // What a file last gave, interleaved. One of the two is empty.
  struct Fetched {
    std::vector<std::uint8_t> words;
    std::vector<float> samples;
  };

  std::vector<TrackReader> files_;
  std::vector<Fetched> fetched_;
};

class FileTracks : public Multitrack {
 public:
  FileTracks(const TrackSheet& sheet, int rate_hz);

  void read(Frames first_frame, int first_track, Planes out) override;

 private:
  std::vector<TrackReader> files_;
};

}  // namespace sigmix::tape
