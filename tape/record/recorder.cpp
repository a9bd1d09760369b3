#include "tape/record/recorder.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <exception>
#include <stdexcept>
#include <utility>

namespace sigmix::tape {
namespace {

namespace fs = std::filesystem;

// How long the disk may stall with nothing lost.
constexpr int kSecondsBehind = 4;

// As many as hold about `seconds`, but fewer for so many tracks that they would pass 128 MiB.
int disk_blocks(int tracks, int rate_hz, int seconds) {
  constexpr int kMostBytes = 128 << 20;
  constexpr int kFewest = 4;
  const int block_bytes = std::max(tracks, 1) * kDiskBlockPackets * int{sizeof(dsp::Packet)};
  const int wanted = seconds * rate_hz / (kDiskBlockPackets * dsp::kPacketSamples);
  return std::max(std::min(wanted, kMostBytes / block_bytes), kFewest);
}

fs::path free_folder(const fs::path& folder, const std::vector<RecordedFile>& files,
                     std::vector<fs::path> names) {
  for (const RecordedFile& file : files) {
    names.push_back(*file.name.begin());
  }
  const auto is_taken = [&](const fs::path& candidate) {
    return std::any_of(names.begin(), names.end(), [&](const fs::path& name) {
      std::error_code found_when_opened;
      return fs::exists(fs::symlink_status(candidate / name, found_when_opened));
    });
  };
  fs::path candidate = folder;
  for (int take = 2; is_taken(candidate); ++take) {
    candidate = folder / fmt::format("take-{}", take);
  }
  return candidate;
}

int count_tracks(const std::vector<RecordedFile>& files) {
  int tracks = 0;
  for (const RecordedFile& file : files) {
    tracks = std::max(tracks, file.tracks.first + file.tracks.count);
  }
  return tracks;
}

}  // namespace

Recorder::Recorder(const fs::path& folder, const std::vector<RecordedFile>& files, int rate_hz,
                   std::function<void(const std::string&)> report, std::vector<fs::path> companions)
    : folder_(free_folder(folder, files, std::move(companions))),
      rate_hz_(rate_hz),
      report_(std::move(report)),
      ring_(disk_blocks(count_tracks(files), rate_hz, kSecondsBehind),
            {count_tracks(files), kDiskBlockPackets}),
      lost_before_(ring_.blocks()) {
  const auto start = std::chrono::system_clock::now();
  for (const RecordedFile& file : files) {
    const fs::path path = folder_ / file.name;
    std::error_code error;
    fs::create_directories(path.parent_path(), error);
    if (error) {
      throw std::runtime_error(
          fmt::format("cannot record in {}: {}", folder_.string(), error.message()));
    }
    files_.push_back({file.tracks, SoundWriter(path, {file.tracks.count, rate_hz, file.bits}, {})});
    files_.back().writer.stamp(start);
  }
  disk_thread_.emplace("sigmix-recorder", [this] { drain(); });
}

void Recorder::keep_packet() {
  if (packets_in_block_ == 0) {
    lost_before_[block_filling_] = packets_lost();
  }
  if (++packets_in_block_ == kDiskBlockPackets) {
    packets_in_block_ = 0;
    block_filling_ = (block_filling_ + 1) % ring_.blocks();
    ring_.filled();
  }
}

template <typename Work>
void Recorder::unless_failed(Work work) {
  try {
    if (!failed_) {
      work();
    }
  } catch (const std::exception& error) {
    failed_ = true;
    files_.clear();
    report_(fmt::format("recording has stopped: {}", error.what()));
  }
}

void Recorder::drain() {
  // A disk that only just keeps up must not keep the thread from stopping.
  for (int blocks = 0; blocks < ring_.blocks() && ring_.to_drain() != nullptr; ++blocks) {
    unless_failed([&] {
      make_up_for_loss(lost_before_[block_draining_]);
      write(*ring_.to_drain(), kDiskBlockPackets);
    });
    block_draining_ = (block_draining_ + 1) % ring_.blocks();
    ring_.drained();
  }
}

void Recorder::finish(std::optional<Frames> tape_frame) {
  disk_thread_.reset();
  drain();
  unless_failed([&] {
    make_up_for_loss(packets_lost());
    write(*ring_.to_fill(), packets_in_block_);
    for (File& file : files_) {
      if (tape_frame) {
        file.writer.restamp(*tape_frame);
      }
      file.writer.close();
    }
    files_.clear();
  });
}

void Recorder::write(const PacketBlock& block, int packets) {
  for (File& file : files_) {
    interleaved_.resize(packets * dsp::kPacketSamples * file.tracks.count);
    block.read(file.tracks, 0, interleaved_);
    file.writer.write(interleaved_);
    file.writer.update_header();
  }
}

void Recorder::make_up_for_loss(std::uint64_t lost_so_far) {
  const std::uint64_t packets = lost_so_far - std::exchange(losses_made_up_, lost_so_far);
  if (packets == 0) {
    return;
  }
  // Only as the total doubles, so that a disk that stays slow does not fill the log.
  if (std::bit_width(lost_so_far) > std::bit_width(lost_so_far - packets)) {
    report_(fmt::format("the disk is too slow: {:.2f} s of the recording is silence",
                        static_cast<double>(lost_so_far) * dsp::kPacketSamples / rate_hz_));
  }
  for (File& file : files_) {
    for (std::uint64_t done = 0; done < packets; done += kDiskBlockPackets) {
      const auto count = std::min<std::uint64_t>(packets - done, kDiskBlockPackets);
      interleaved_.assign(count * dsp::kPacketSamples * file.tracks.count, 0);
      file.writer.write(interleaved_);
    }
  }
}

}  // namespace sigmix::tape
