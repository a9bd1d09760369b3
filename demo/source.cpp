#include "demo/source.h"

#include <map>
#include <mutex>

#include "demo/song.h"

namespace sigmix::demo {
namespace {

// Its notes take a while to synthesise, and every edit opens its sources afresh.
class SharedSong : public tape::Multitrack {
 public:
  explicit SharedSong(int rate_hz) {
    static std::mutex mutex;
    static std::map<int, Song> songs;
    const std::lock_guard lock(mutex);
    song_ = &songs.try_emplace(rate_hz, rate_hz).first->second;
  }

  void read(tape::Frames first_frame, int first_track, tape::Planes out) override {
    song_->read(first_frame, first_track, out);
  }

 private:
  Song* song_;
};

std::unique_ptr<tape::Multitrack> open_song(int rate_hz) {
  return std::make_unique<SharedSong>(rate_hz);
}

}  // namespace

tape::SourcePtr source(int rate_hz) {
  return std::make_shared<tape::Source>(tape::Source{.name = "demo",
                                                     .sheet = {},
                                                     .tracks = Song::kTracks,
                                                     .rate_hz = rate_hz,
                                                     .synthesis = {{Song::frames_at, open_song}}});
}

}  // namespace sigmix::demo
