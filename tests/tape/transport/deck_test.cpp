// The transport, and time by the reel or by LTC.
#include "tape/transport/deck.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tape/edit/editor.h"
#include "tape/edit/overview_cache.h"
#include "tape/time/timecode.h"
#include "tests/tape/disk_test.h"
#include "tests/tape/ltc_signal.h"
#include "tests/tape/reels.h"

namespace sigmix::tape {
namespace {

using tests::count_up;
using tests::Samples;
using tests::slice;

constexpr int kDeckRateHz = 48000;

void fail_on_trouble(const std::string& trouble) { ADD_FAILURE() << trouble; }

// A disk that stops answering for as long as the test holds its mutex.
class StallingTracks : public Multitrack {
 public:
  StallingTracks(std::unique_ptr<Multitrack> audio, std::mutex& stall)
      : audio_(std::move(audio)), stall_(stall) {}

  void read(Frames first_frame, int first_track, Planes out) override {
    const std::lock_guard lock(stall_);
    audio_->read(first_frame, first_track, out);
  }

 private:
  std::unique_ptr<Multitrack> audio_;
  std::mutex& stall_;
};

// At this rate few pages are kept, so the tests go through them many times.
constexpr int kSlowRateHz = 8000;

class DeckTest : public tests::DiskTest {
 protected:
  // Two tracks, of which the second is the first upside down.
  Programme programme(const Samples& samples, const std::string& name = "a.wav") {
    Samples inverse = samples;
    std::ranges::transform(samples, inverse.begin(), std::negate());
    tests::write_sound(folder / name, {{samples, inverse}, kSlowRateHz});
    Sources sources(folder.path());
    sources.scan();
    const Source& source = *sources.find(name);
    return {2, std::ssize(samples),
            std::make_unique<StallingTracks>(source.open(kSlowRateHz), stall),
            spools.spooled(lay_out(whole_take(source, kSlowRateHz), sources).pieces, kSlowRateHz,
                           kSlowRateHz)};
  }
  Deck& load(const Samples& samples) {
    return deck_.emplace(programme(samples), 3, kSlowRateHz, reporter());
  }

  // Adds the next packet to `heard`, if there is one.
  bool listen() {
    const std::span<const dsp::Packet> packets = deck_->step(inputs);
    if (packets.empty()) {
      ++gaps;
      tests::let_the_disk_work();
      return false;
    }
    for (int sample = 0; sample < dsp::kPacketSamples && inputs.empty(); ++sample) {
      EXPECT_EQ(packets[0][sample], -packets[1][sample]) << "the tracks have come apart";
    }
    heard.insert(heard.end(), packets[0].begin(), packets[0].begin() + dsp::kPacketSamples);
    return true;
  }
  const Samples& listen_for(std::size_t samples) {
    for (heard.clear(); heard.size() < samples;) {
      listen();
    }
    return heard;
  }
  void settle() {
    do {
      listen();
    } while (deck_->time().speed != 0);
  }
  void stand_at(Frames frame) {
    deck_->set({.is_playing = 0});
    deck_->locate(frame);
    settle();
    listen();
  }

  std::mutex stall;
  OverviewCache spools{"", reporter()};
  std::vector<dsp::Packet> inputs;
  Samples heard;
  std::uint64_t gaps = 0;

 private:
  std::optional<Deck> deck_;
};

TEST_F(DeckTest, PlaysFromTheVerySampleThatItIsLocatedToAndStopsWithAFade) {
  Deck& deck = load(count_up(0, 300'000));
  for (const int frame : {250'001, 33, 123'456}) {
    deck.locate(frame);
    EXPECT_EQ(deck.time().frame, frame);
    while (deck.time().frame < frame + 700) {
      listen();
    }
    EXPECT_EQ(listen_for(70), count_up(frame + 700, 70));
  }
  deck.set({.is_playing = 0});
  for (heard.clear(); listen();) {
  }
  EXPECT_TRUE(std::is_sorted(heard.rbegin(), heard.rend()));
  EXPECT_LT(heard.back(), heard.front() / 100);
  EXPECT_EQ(deck.time().frame, 123'456 + 770 + std::ssize(heard));
}

TEST_F(DeckTest, GoesRoundToTheSample) {
  // Shorter than a packet, exactly a page, and longer than all the pages.
  for (const int length : {53, 4096, 50'011}) {
    load(count_up(1, length));
    listen_for(105'000);
    for (int frame = 0; frame < std::ssize(heard); ++frame) {
      ASSERT_EQ(heard[frame], frame % length + 1) << length;
    }
    std::filesystem::remove(folder / "a.wav");
  }
}

TEST_F(DeckTest, CountsEachPacketThatAStalledDiskMissesAndThenCarriesOnWhereItWas) {
  const Deck& deck = load(count_up(1, 100'000));
  {
    const std::lock_guard lock(stall);
    while (gaps < 5) {
      listen();
    }
    EXPECT_EQ(deck.underruns(), 5);
  }
  while (heard.size() < 70'000) {
    listen();
  }
  EXPECT_EQ(deck.underruns(), gaps);
  EXPECT_EQ(heard, count_up(1, 70'000));
}

TEST_F(DeckTest, ReportsAVanishedFileOnceAndCarriesOnWhenItIsBack) {
  tests::write_sound(folder / "a.wav", {{count_up(1, 10'000)}, kSlowRateHz});
  Sources sources(folder.path());
  sources.scan();
  Programme counting{1, 10'000, sources.find("a")->open(kSlowRateHz)};
  std::filesystem::rename(folder / "a.wav", folder / "away");
  Deck deck(std::move(counting), 2, kSlowRateHz, reporter());
  for (int packet = 0; packet < 30; ++packet, tests::let_the_disk_work()) {
    EXPECT_TRUE(deck.step({}).empty());
  }
  std::filesystem::rename(folder / "away", folder / "a.wav");
  std::span<const dsp::Packet> packets;
  while ((packets = deck.step({})).empty()) {
    tests::let_the_disk_work();
  }
  EXPECT_EQ(packets[0][0], 1);
  EXPECT_THAT(reports(), testing::ElementsAre(testing::HasSubstr(folder / "a.wav")));
}

TEST_F(DeckTest, PlaysBackwardsSampleForSampleAndStopsAtTheTop) {
  Deck& deck = load(count_up(0, 100'000));
  stand_at(60'000);
  deck.set({.speed = -kFrameTicks});
  listen_for(56'000);
  EXPECT_EQ(Samples(heard.rbegin(), heard.rend() - 210), count_up(4001, 55'790));
  while (deck.time().has_stopped == 0) {
    listen();
  }
  EXPECT_EQ(deck.time().frame, 0);
}

TEST_F(DeckTest, ComesBackToWholeSamplesAfterAnotherSpeed) {
  Deck& deck = load(count_up(0, 100'000));
  deck.set({.speed = 731'000});
  listen_for(2100);
  deck.set({});
  listen_for(2100);
  const auto frame = static_cast<int>(deck.time().frame);
  EXPECT_EQ(listen_for(7000), count_up(frame, 7000));
}

TEST_F(DeckTest, FollowsTheWheelToJustWhereItWasTurnedAndIsThenSilent) {
  Deck& deck = load(count_up(0, 100'000));
  stand_at(50'000);
  Frames turned = 0;
  for (int turn = 0; turn < 200; ++turn) {
    const Frames by = (turn * 37 % 101 - 48) * 13;
    deck.jog(by * kFrameTicks);
    turned += by;
    listen();
  }
  while (listen() || deck.time().frame != 50'000 + turned) {
  }
  EXPECT_GT(std::ranges::max(heard), 50'000);
  EXPECT_FALSE(listen());
  EXPECT_EQ(deck.time().frame, 50'000 + turned);
}

TEST_F(DeckTest, PlaysHighSpeedsFromTheSpoolWhichHasOnlyTheLowNotes) {
  constexpr double kFreqHz = 50;
  Samples tone(800'000);
  for (int frame = 0; frame < std::ssize(tone); ++frame) {
    tone[frame] =
        static_cast<float>(0.5 * std::sin(2 * std::numbers::pi * kFreqHz * frame / kSlowRateHz));
  }
  Samples with_whistle = tone;
  for (std::size_t frame = 0; frame < tone.size(); ++frame) {
    with_whistle[frame] += frame % 2 == 0 ? 0.25f : -0.25f;
  }
  Deck& deck = load(with_whistle);
  stand_at(1000);
  deck.set({.speed = kTopSpeed});
  listen_for(700);
  for (int checked = 0; checked < 100;) {
    const Frames frame = deck.time().on_reel(deck.time().frame);
    heard.clear();
    if (listen() && frame > 1000 && frame < 790'000) {
      ++checked;
      ASSERT_NEAR(heard[69], tone[frame + 69 * 30], 0.002) << frame;
    }
  }
}

TEST_F(DeckTest, GoesOverToANewProgrammeWithoutAGapOrLosingItsPlace) {
  Deck& deck = load(Samples(100'000, 1));
  listen_for(700);
  deck.load(programme(Samples(100'000, 3), "b.wav"));
  for (int packet = 0; packet < 100 && heard.back() != 3; ++packet) {
    tests::let_the_disk_work();
    ASSERT_TRUE(listen());
  }
  while (heard.back() != 3) {
    listen();
  }
  EXPECT_TRUE(std::ranges::is_sorted(heard));
  EXPECT_THAT(heard, testing::Contains(testing::FloatNear(2, 0.05f)));
  EXPECT_EQ(deck.time().frame, std::ssize(heard));
}

TEST_F(DeckTest, PunchesInAndOutOnTheSampleAndRecordsAllOfThePass) {
  Deck& deck = load(Samples(10'000, 1));
  stand_at(700);
  inputs.resize(2);
  inputs[1].fill(5);
  deck.overdub().begin(
      {{0, 1}}, {2000, 3000, 64},
      std::make_unique<Recorder>(folder / "take", std::vector<RecordedFile>{{"1.wav", {0, 1}, 32}},
                                 kSlowRateHz, reporter()));
  deck.set({});
  listen_for(14'000);
  const Overdub::Recorded recorded = deck.overdub().end();
  recorded.recorder->finish(recorded.first_frame);
  EXPECT_EQ(slice(heard, 300, 2000 - 32 - 1000), Samples(968, 1));
  EXPECT_EQ(slice(heard, 2032 - 700, 936), Samples(936, 5));
  EXPECT_EQ(slice(heard, 3032 - 700, 5000), Samples(5000, 1));
  EXPECT_EQ(heard.back(), 0) << "a tape that is recording runs on past its end";
  EXPECT_EQ(tests::read_sound(folder / "take/1.wav").channels[0], Samples(14'000, 5));
  EXPECT_EQ(SoundReader(folder / "take/1.wav").notes().stamp_seconds, 700.0 / kSlowRateHz);
}

TEST(Deck, FollowsLtcAtEachRateAndStopsWhenItDoes) {
  // Each starts at 01:00:59:00, with the origin at one hour, and crosses the minute.
  for (const double frames_a_second : {24.0, 25.0, 30000.0 / 1001, 30.0}) {
    Deck deck({}, 2, kDeckRateHz, fail_on_trouble);
    deck.set({.ltc_input = 2, .origin_minutes = 60});
    const std::vector<float> signal =
        tests::ltc_signal(kDeckRateHz, frames_a_second, {"+0000", 0, 1, 1, 1, 0, 59, 0}, 75);
    const double start = 59 * std::round(frames_a_second) / frames_a_second * kDeckRateHz;
    std::vector<dsp::Packet> inputs(2);
    std::int64_t run = 0;
    for (int done = dsp::kPacketSamples; done < std::ssize(signal); done += dsp::kPacketSamples) {
      std::copy_n(signal.begin() + done - dsp::kPacketSamples, dsp::kPacketSamples,
                  inputs[1].begin());
      deck.step(inputs);
      if (done < kDeckRateHz / 4) {
        run = deck.time().run;
        continue;
      }
      ASSERT_NEAR(static_cast<double>(deck.time().frame), start + done, dsp::kPacketSamples / 2.0)
          << frames_a_second;
      ASSERT_EQ(deck.time().run, run);
    }
    EXPECT_EQ(deck.time().is_running, 1);
    for (int packet = 0; packet < 200; ++packet) {
      deck.step({});
    }
    EXPECT_EQ(deck.time().is_running, 0);
  }
}

}  // namespace
}  // namespace sigmix::tape
