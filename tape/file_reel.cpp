#include "tape/file_reel.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace sigmix::tape {

FileReel::FileReel(TrackSheet sheet, int rate_hz) : sheet_(std::move(sheet)), rate_hz_(rate_hz) {
  open_files();
}

// Opening afresh rewinds even the formats that cannot seek.
void FileReel::open_files() {
  files_.clear();
  for (const TrackFile& file : sheet_.files) {
    OpenFile open{file.tracks, SoundReader(file.path), {}};
    if (open.reader.channels() != file.tracks.count) {
      throw std::runtime_error(
          fmt::format("{} no longer has {} channels", file.path.string(), file.tracks.count));
    }
    if (open.reader.rate_hz() != rate_hz_) {
      open.converter.emplace(open.reader, rate_hz_);
    }
    files_.push_back(std::move(open));
  }
}

int FileReel::read(PacketBlock& block, int first_frame) {
  const int wanted = block.frames() - first_frame;
  int longest = 0;
  for (auto& [tracks, reader, converter] : files_) {
    interleaved_.resize(wanted * tracks.count);
    const int frames =
        converter ? converter->read(reader, interleaved_) : reader.read(interleaved_);
    block.write(tracks, first_frame, std::span(interleaved_).first(frames * tracks.count));
    block.silence(tracks, first_frame + frames, wanted - frames);
    longest = std::max(longest, frames);
  }
  return longest;
}

}  // namespace sigmix::tape
