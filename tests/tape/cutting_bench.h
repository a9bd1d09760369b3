// Takes whose samples say where they came from, and an editor to cut them with.
#pragma once

#include <gmock/gmock.h>

#include "tape/edit/edit_kinds.h"
#include "tape/edit/list_tracks.h"
#include "tests/support/files.h"
#include "tests/tape/reels.h"

namespace sigmix::tests {

// At this rate a frame is a millisecond, and the usual crossfade is 8 of them.
constexpr int kBenchRateHz = 1000;
constexpr int kTakeFrames = 10'000;

// a.wav counts from 0, and b.wav from 100,000. The two channels of band.wav count from 200,000 and
// 300,000.
class CuttingBench : public testing::Test {
 protected:
  tape::Sources make_sources() const {
    write_sound(folder / "a.wav", {{count_up(0, kTakeFrames)}, kBenchRateHz});
    write_sound(folder / "b.wav", {{count_up(100'000, kTakeFrames)}, kBenchRateHz});
    write_sound(folder / "band.wav",
                {{count_up(200'000, kTakeFrames), count_up(300'000, kTakeFrames)}, kBenchRateHz});
    tape::Sources found(folder.path());
    found.scan();
    return found;
  }

  void make(const std::string& kind, std::map<std::string, std::string> fields) {
    editor.change(tape::edit_kinds().at(kind)(editor, {std::move(fields), {kBenchRateHz}}));
  }

  std::vector<Samples> sound_of(const tape::EditList& list) const {
    const tape::Layout layout = lay_out(list, editor.sources());
    EXPECT_THAT(layout.faults, testing::IsEmpty());
    tape::ListTracks audio(layout.pieces, kBenchRateHz, kBenchRateHz);
    return read_tracks(audio, list.tracks(), 0, list.length());
  }
  Samples track(int index = 0) const { return sound_of(editor.list())[index]; }

  static auto refuses_with(const std::string& words) {
    return testing::ThrowsMessage<std::exception>(testing::HasSubstr(words));
  }

  ScratchFolder folder;
  tape::Editor editor{make_sources(), {kBenchRateHz}, 8};
};

}  // namespace sigmix::tests
