// How many edits a second a slow disk can sustain. A list is read a page at a time, just as the
// deck reads it, from a disk that only adds up what each read would cost. Prints CSV.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "demo/source.h"
#include "tape/edit/list_tracks.h"
#include "tape/transport/read_ahead.h"

namespace sigmix::tape {
namespace {

constexpr int kRateHz = 44100;
constexpr int kFrameBytes = 4;  // stereo, of 16 bits
constexpr int kPlayedSeconds = 120;
constexpr double kAheadSeconds = 3;

struct Disk {
  double seek_ms;
  double megabytes_a_second;
};

class SimulatedDisk : public Multitrack {
 public:
  SimulatedDisk(Disk disk, double& clock_seconds) : disk_(disk), clock_seconds_(clock_seconds) {}

  void read(Frames first_frame, int /*first_track*/, Planes out) override {
    clock_seconds_ += first_frame == head_ ? 0 : disk_.seek_ms / 1000;
    clock_seconds_ += out.frames * kFrameBytes / (1e6 * disk_.megabytes_a_second);
    head_ = first_frame + out.frames;
  }

 private:
  Disk disk_;
  double& clock_seconds_;
  Frames head_ = 0;
};

// No edit begins where the last one ended.
std::vector<Piece> even_edits(const Sources& sources, Frames length, Frames crossfade) {
  EditList list{kRateHz};
  for (Frames at = 0; at < Frames{kPlayedSeconds} * kRateHz; at += length) {
    const Frames from = (list.edits.size() % 2 == 0 ? 1 : 20) * Frames{kRateHz};
    list.edits.push_back(
        {sources.all().begin()->first, from, length, at, {0, 2}, 0, {at > 0 ? crossfade : 0}});
  }
  return lay_out(list, sources).pieces;
}

// The tape starts once the pages ahead are full.
bool keeps_up(Disk disk, const std::vector<Piece>& pieces) {
  double clock_seconds = 0;
  ListTracks audio(pieces, 1, [&](const SourcePtr& /*source*/) {
    return std::make_unique<SimulatedDisk>(disk, clock_seconds);
  });
  std::vector<float> page;
  for (Frames frame = 0; frame < Frames{kPlayedSeconds} * kRateHz;
       frame += ReadAhead::kPageFrames) {
    const double due_seconds = static_cast<double>(frame) / kRateHz;
    audio.read(frame, 0, Planes::in(page, 2, ReadAhead::kPageFrames));
    clock_seconds =
        due_seconds < kAheadSeconds ? 0 : std::max(clock_seconds, due_seconds - kAheadSeconds);
    if (clock_seconds > due_seconds) {
      return false;
    }
  }
  return true;
}

// An edit cannot be shorter than its crossfade.
double most_edits_a_second(const Sources& sources, Disk disk, double crossfade_ms) {
  const Frames crossfade = frames_in(crossfade_ms / 1000, kRateHz);
  Frames too_short = crossfade - 1;
  Frames enough = Frames{10} * kRateHz;
  while (enough - too_short > 1 + enough / 200) {
    const Frames length = (too_short + enough) / 2;
    (keeps_up(disk, even_edits(sources, length, crossfade)) ? enough : too_short) = length;
  }
  return kRateHz / static_cast<double>(enough);
}

}  // namespace
}  // namespace sigmix::tape

int main() {
  using namespace sigmix::tape;
  Sources sources("");
  sources.add(sigmix::demo::source(kRateHz));
  fmt::print("seek_ms,megabytes_a_second,crossfade_ms,edits_a_second\n");
  for (const Disk disk : std::array<Disk, 3>{{{100, 1.25}, {40, 1.25}, {12, 100}}}) {
    for (const double crossfade_ms : {1, 2, 4, 8, 16, 32, 64, 100, 200, 400}) {
      fmt::print("{},{},{},{:.1f}\n", disk.seek_ms, disk.megabytes_a_second, crossfade_ms,
                 most_edits_a_second(sources, disk, crossfade_ms));
    }
  }
}
