// The demo song, and its mix in config/demo.toml.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "demo/song.h"
#include "desk/automation/moves_player.h"
#include "desk/scenes/scene.h"
#include "tests/tape/reels.h"

namespace sigmix::tape {
namespace {

using tests::Samples;

// The song is the same at any rate, and a low one keeps the tests short.
constexpr int kLowRateHz = 8000;

float peak(const Samples& samples) {
  return tests::largest_difference(samples, Samples(samples.size()));
}

TEST(DemoSong, HasAtLeastTwelveTracksThatAllSoundAndLeaveHeadroom) {
  demo::Song song(kLowRateHz);
  EXPECT_GE(demo::Song::kTracks, 12);
  for (const Samples& track : tests::read_tracks(song, demo::Song::kTracks, 0, song.frames())) {
    EXPECT_GT(peak(track), 0.1);
    EXPECT_LT(peak(track), 0.9);
  }
}

TEST(DemoSong, ItsLastNotesRingOverItsFirstWithNoStepAtTheSeam) {
  demo::Song song(kLowRateHz);
  const std::int64_t lap = song.frames();
  const std::vector<Samples> tracks = tests::read_tracks(song, demo::Song::kTracks, 0, lap);
  // The drums that start on the first beat do so at once, so this is of the pad.
  for (const int track : {10, 11}) {
    const Samples& samples = tracks[track];
    const float steepest = tests::largest_difference(tests::slice(samples, lap - 200, 199),
                                                     tests::slice(samples, lap - 199, 199));
    EXPECT_NE(samples.front(), 0) << track;
    EXPECT_LE(std::abs(samples.front() - samples.back()), steepest) << track;
  }
}

TEST(DemoSong, IsTheSameWhereverItIsReadFrom) {
  demo::Song song(kLowRateHz);
  const std::vector<Samples> whole = tests::read_tracks(song, demo::Song::kTracks, 0, 20'000);
  const std::vector<Samples> later = tests::read_tracks(song, demo::Song::kTracks, 12'345, 5000);
  for (int track = 0; track < demo::Song::kTracks; ++track) {
    EXPECT_EQ(later[track], tests::slice(whole[track], 12'345, 5000)) << track;
  }
}

TEST(DemoSong, ItsSceneNamesEveryTrackAndPeaksAboutThreeDecibelsBelowFullScale) {
  const nodes::Machine machine{.channels = demo::Song::kChannels, .auxes = 3, .rate_hz = 44100};
  desk::Desk desk(desk::size_of(machine));
  desk::apply_scene(TextFile::read(SIGMIX_SOURCE_DIR "/config/demo.toml"), desk);
  for (int number = 1; number <= machine.channels; ++number) {
    EXPECT_NE(desk.label(desk::Target::channel(number)), "") << number;
  }

  nodes::Engine engine(machine, 1);
  const desk::MovesPlayer presets(desk, engine, {});
  const Frames length = demo::Song::frames_at(machine.rate_hz);
  MultitrackReel reel(std::make_unique<demo::Song>(machine.rate_hz), demo::Song::kTracks, length);
  PacketBlock block(demo::Song::kTracks, 64);
  std::vector<float> peaks(machine.outputs());
  while (reel.read(0, block) > 0) {
    for (int packet = 0; packet < block.packets(); ++packet) {
      engine.step(block[packet]);
      for (int output = 0; output < machine.outputs(); ++output) {
        for (int frame = 0; frame < dsp::kPacketSamples; ++frame) {
          peaks[output] = std::max(peaks[output], std::abs(engine.unrounded_output(output)[frame]));
        }
      }
    }
  }
  for (int side = 0; side < 2; ++side) {
    EXPECT_NEAR(20 * std::log10(peaks[machine.master().first + side]), -3, 1);
  }
  EXPECT_LT(peak(peaks), 1);
}

}  // namespace
}  // namespace sigmix::tape
