// Writes live audio to Broadcast WAV files, from a disk thread. Built and finished on the control
// side.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dsp/packet.h"
#include "rt/polling_thread.h"
#include "rt/ring.h"
#include "tape/files/packet_block.h"
#include "tape/files/sound_file.h"

namespace sigmix::tape {

// A block for the disk is a tenth of a second at 44.1 kHz, so that its writes are of a
// useful size.
constexpr int kDiskBlockPackets = 64;

struct RecordedFile {
  std::filesystem::path name;  // within the recording's folder
  Tracks tracks;
  int bits;
};

// The audio never waits for the disk. What a slow disk misses becomes silence of the same length,
// so the files keep their time. A disk that fails ends the recording, and what it holds is kept.
class Recorder {
 public:
  // If the folder already holds a recording, this one goes into take-2, take-3 and so on inside it.
  // So it does if the folder has any of `companions`, the files that others will write beside it.
  // The disk thread tells `report` of any trouble.
  Recorder(const std::filesystem::path& folder, const std::vector<RecordedFile>& files, int rate_hz,
           std::function<void(const std::string&)> report,
           std::vector<std::filesystem::path> companions = {});

  const std::filesystem::path& folder() const { return folder_; }

  // Audio thread. Has `fill` write the next packet of every track, if there is room for it.
  template <typename Fill>
  void record(Fill fill) {
    if (PacketBlock* const block = ring_.to_fill()) {
      fill((*block)[packets_in_block_]);
      keep_packet();
    } else {
      packets_lost_.fetch_add(1, std::memory_order_relaxed);
    }
  }

  // Once the audio has stopped, writes the rest and closes the files. They may be stamped with a
  // place on the tape.
  void finish(std::optional<Frames> tape_frame = {});

  // Any thread.
  std::uint64_t packets_lost() const { return packets_lost_.load(std::memory_order_relaxed); }
  bool has_failed() const { return failed_; }

 private:
  struct File {
    Tracks tracks;
    SoundWriter writer;
  };

  void keep_packet();
  void drain();
  void write(const PacketBlock& block, int packets);
  void make_up_for_loss(std::uint64_t lost_so_far);
  template <typename Work>
  void unless_failed(Work work);

  std::filesystem::path folder_;
  int rate_hz_;
  std::function<void(const std::string&)> report_;
  std::vector<File> files_;
  rt::Ring<PacketBlock> ring_;
  // For each block of the ring, how many packets had been lost when it was begun.
  std::vector<std::uint64_t> lost_before_;

  // The audio thread's.
  int packets_in_block_ = 0;
  int block_filling_ = 0;
  std::atomic<std::uint64_t> packets_lost_{0};

  // The disk thread's.
  int block_draining_ = 0;
  std::uint64_t losses_made_up_ = 0;
  std::vector<float> interleaved_;
  std::atomic<bool> failed_{false};
  std::optional<rt::PollingThread> disk_thread_;
};

}  // namespace sigmix::tape
