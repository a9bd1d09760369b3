#include "tape/edit/spool.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <system_error>

#include "dsp/filters/sinc.h"
#include "dsp/vector/dot_product.h"
#include "tape/files/nameless_file.h"
#include "tape/transport/play_head.h"
#include "tape/transport/read_ahead.h"

namespace sigmix::tape {
namespace {

constexpr int kBlockPeaks = 8;
constexpr int kBlockFrames = kBlockPeaks * Spool::kPeakFrames;
constexpr int kBlockSamples = kBlockFrames / kSpoolRatio;
constexpr int kPeakBytes = kBlockPeaks * sizeof(PeakPair);
constexpr int kSampleBytes = kBlockSamples * sizeof(std::int16_t);

std::int16_t spool_word(float sample) {
  constexpr float kMostSteps = INT16_MAX;
  const float steps = sample * PeakPair::kSpoolFullScale;
  return static_cast<std::int16_t>(
      std::isnan(steps) ? 0 : std::lrint(std::clamp(steps, -kMostSteps, kMostSteps)));
}

const std::vector<float>& decimation_weights() {
  static const std::vector<float> weights = [] {
    constexpr int kReachSamples = 8;
    constexpr double kRejectionDb = 60;
    const dsp::Sinc sinc(kReachSamples, kRejectionDb);
    std::vector<float> taps(sinc.taps(kSpoolRatio));
    sinc.weigh(0, kSpoolRatio, taps);
    return taps;
  }();
  return weights;
}

void check_transfer(ssize_t done, std::size_t wanted) {
  if (done != static_cast<ssize_t>(wanted)) {
    throw std::system_error(done < 0 ? errno : ENOSPC, std::generic_category(),
                            "the spooling file has failed");
  }
}

template <typename Item>
void read_items(int file, std::int64_t offset, std::vector<Item>& items) {
  const std::size_t bytes = items.size() * sizeof(Item);
  check_transfer(pread(file, items.data(), bytes, offset), bytes);
}

template <typename Item>
void write_items(int file, std::int64_t offset, const std::vector<Item>& items) {
  const std::size_t bytes = items.size() * sizeof(Item);
  check_transfer(pwrite(file, items.data(), bytes, offset), bytes);
}

}  // namespace

PeakPair PeakPair::of(std::span<const float> samples) {
  float lowest = INFINITY;
  float highest = -INFINITY;
  for (const float sample : samples) {
    lowest = std::min(lowest, sample);
    highest = std::max(highest, sample);
  }
  return {spool_word(lowest), spool_word(highest)};
}

Spool::Spool(SourcePtr source, int rate_hz, std::filesystem::path folder)
    : source_(std::move(source)),
      rate_hz_(rate_hz),
      folder_(std::move(folder)),
      blocks_((source_->frames(rate_hz) + kBlockFrames - 1) / kBlockFrames) {}

Spool::~Spool() {
  if (file_ >= 0) {
    close(file_);
  }
}

std::int64_t Spool::block_bytes() const { return source_->tracks * (kPeakBytes + kSampleBytes); }

void Spool::open_file() {
  if (folder_.empty() || source_->fingerprint.empty()) {
    file_ = open_nameless_file();
  } else {
    std::filesystem::create_directories(folder_);
    const auto path = folder_ / fmt::format("{}-{}.spool", source_->fingerprint, rate_hz_);
    file_ = open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, DEFFILEMODE);
  }
  if (file_ < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a spooling file");
  }
  blocks_found_ = lseek(file_, 0, SEEK_END) / block_bytes();
  growing_peaks_.reserve(source_->tracks * blocks_ * kBlockPeaks);
  peaks_ = growing_peaks_.data();
}

bool Spool::make_more() {
  const std::int64_t block = blocks_made_;
  if (block == blocks_) {
    audio_.reset();
    window_ = std::vector<float>();
    return false;
  }
  if (file_ < 0) {
    open_file();
  }
  if (block >= blocks_found_) {
    make_block(block);
  }
  std::vector<PeakPair> pairs(source_->tracks * kBlockPeaks);
  read_items(file_, block * block_bytes(), pairs);
  growing_peaks_.insert(growing_peaks_.end(), pairs.begin(), pairs.end());
  ++blocks_made_;
  return true;
}

// The filter reaches into the blocks either side, so the end of each window begins the next.
void Spool::make_block(std::int64_t block) {
  const std::vector<float>& weights = decimation_weights();
  const auto taps = static_cast<int>(weights.size());
  const int before = taps / 2 - 1;
  const Planes window = Planes::in(window_, source_->tracks, kBlockFrames + taps);
  const int kept = audio_ ? taps : 0;
  if (!audio_) {
    audio_ = source_->open(rate_hz_);
  }
  window.copy(window.part(kBlockFrames, kept));
  audio_->read(block * kBlockFrames - before + kept, 0, window.part(kept, window.frames - kept));

  std::vector<PeakPair> pairs;
  std::vector<std::int16_t> words;
  std::array<float, kBlockSamples> slow;
  for (int track = 0; track < window.tracks; ++track) {
    for (int peak = 0; peak < kBlockPeaks; ++peak) {
      pairs.push_back(
          PeakPair::of(window[track].subspan(before + peak * kPeakFrames, kPeakFrames)));
    }
    dsp::dot_products(weights, window[track].data(), kSpoolRatio, slow);
    std::ranges::transform(slow, std::back_inserter(words), spool_word);
  }
  write_items(file_, block * block_bytes(), pairs);
  write_items(file_, block * block_bytes() + window.tracks * kPeakBytes, words);
}

PeakPair Spool::peaks(int track, Span span) const {
  const std::int64_t made = track < source_->tracks ? blocks_made_ * kBlockPeaks : 0;
  const std::int64_t end = std::min((span.to + kPeakFrames - 1) / kPeakFrames, made);
  PeakPair pair;
  for (std::int64_t peak = std::max<Frames>(span.from, 0) / kPeakFrames; peak < end; ++peak) {
    pair.add(
        peaks_[(peak / kBlockPeaks * source_->tracks + track) * kBlockPeaks + peak % kBlockPeaks]);
  }
  return pair;
}

void Spool::read(Frames first_frame, int first_track, Planes out) const {
  const Frames end = std::min(first_frame + out.frames, blocks_ * kBlockSamples);
  const int tracks = std::clamp(source_->tracks - first_track, 0, out.tracks);
  if (end > blocks_made_ * kBlockSamples) {
    throw NotSpooledYet();
  }
  out.silence();
  std::vector<std::int16_t> words(tracks * kBlockSamples);
  for (Frames frame = std::max<Frames>(first_frame, 0); frame < end;) {
    const Frames within = frame % kBlockSamples;
    const Frames count = std::min(kBlockSamples - within, end - frame);
    read_items(file_,
               frame / kBlockSamples * block_bytes() + source_->tracks * kPeakBytes +
                   first_track * kSampleBytes,
               words);
    for (int track = 0; track < tracks; ++track) {
      std::ranges::transform(std::span(words).subspan(track * kBlockSamples + within, count),
                             &out[track][frame - first_frame], [](std::int16_t word) {
                               return static_cast<float>(word) / PeakPair::kSpoolFullScale;
                             });
    }
    frame += count;
  }
}

}  // namespace sigmix::tape
