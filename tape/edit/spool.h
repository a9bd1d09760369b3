// A source's spooling file: its sound at 1/16 of the rate, for high speeds, with its peaks, for
// waveforms. One thread makes it, while any others but audio threads read it.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <vector>

#include "tape/edit/sources.h"

namespace sigmix::tape {

// In steps of 1 / kSpoolFullScale.
struct PeakPair {
  static constexpr int kSpoolFullScale = 16384;

  std::int16_t low = INT16_MAX;
  std::int16_t high = INT16_MIN;

  static PeakPair of(std::span<const float> samples);
  void add(PeakPair other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
};

// The file is a row of blocks, so what an earlier run made of it is kept. Each block has every
// track's peaks, and then every track's samples, all of 16 bits.
class Spool {
 public:
  static constexpr int kPeakFrames = 2048;

  // With no folder, the file is a temporary one.
  Spool(SourcePtr source, int rate_hz, std::filesystem::path folder);
  ~Spool();
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;

  // Returns whether there is more to make.
  bool make_more();

  bool is_whole() const { return blocks_made_ == blocks_; }
  // Of as much of the span as has been made, rounded out to whole kPeakFrames.
  PeakPair peaks(int track, Span span) const;
  // As a Multitrack would, but it may throw NotSpooledYet.
  void read(Frames first_frame, int first_track, Planes out) const;

 private:
  void open_file();
  void make_block(std::int64_t block);
  std::int64_t block_bytes() const;

  const SourcePtr source_;
  const int rate_hz_;
  const std::filesystem::path folder_;
  const std::int64_t blocks_;
  std::atomic<std::int64_t> blocks_made_{0};
  const PeakPair* peaks_ = nullptr;  // as in the file, of the blocks that have been made
  int file_ = -1;

  // The maker's.
  std::vector<PeakPair> growing_peaks_;  // they never move
  std::int64_t blocks_found_ = 0;
  std::unique_ptr<Multitrack> audio_;
  std::vector<float> window_;
};

}  // namespace sigmix::tape
