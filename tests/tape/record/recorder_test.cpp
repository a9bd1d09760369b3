// The recorder, with the test as its audio thread.
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

#include "tape/record/recorder.h"
#include "tests/support/files.h"
#include "tests/tape/disk_test.h"
#include "tests/tape/reels.h"

namespace sigmix::tape {
namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using tests::let_the_disk_work;
using tests::Samples;

// At this rate the rings are short, so the tests go round them many times.
constexpr int kRateHz = 8000;

class RecorderTest : public tests::DiskTest {
 protected:
  Recorder start(int rate_hz = kRateHz) {
    return {folder.path(),
            {{"master.wav", {0, 2}, 32}, {"tracks/3.wav", {2, 1}, 32}},
            rate_hz,
            reporter()};
  }

  // Offers the next packet of a count, times 1, 2 and 3. `kept` gets it, or silence if it is lost.
  bool offer(Recorder& recorder) {
    const std::size_t start = kept.size();
    kept.resize(start + dsp::kPacketSamples);
    recorder.record([&](std::span<dsp::Packet> tracks) {
      for (int frame = 0; frame < dsp::kPacketSamples; ++frame) {
        kept[start + frame] = static_cast<float>(start + frame + 1);
        for (int track = 0; track < 3; ++track) {
          tracks[track][frame] = kept[start + frame] * static_cast<float>(track + 1);
        }
      }
    });
    return kept.back() != 0;
  }
  void offer(Recorder& recorder, int packets) {
    for (int packet = 0; packet < packets; ++packet) {
      offer(recorder);
    }
  }

  Samples kept_times(float factor) const {
    Samples samples = kept;
    for (float& sample : samples) {
      sample *= factor;
    }
    return samples;
  }
  std::vector<Samples> on_disk(const std::string& name) const {
    return tests::read_sound(folder / name).channels;
  }

  Samples kept;
};

TEST_F(RecorderTest, KeepsEveryPacketOfEveryTrack) {
  Recorder recorder = start(48000);
  offer(recorder, 1001);
  recorder.finish();
  EXPECT_EQ(kept, tests::count_up(1, 70'070));
  EXPECT_EQ(on_disk("master.wav"), (std::vector{kept, kept_times(2)}));
  EXPECT_EQ(on_disk("tracks/3.wav"), std::vector<Samples>{kept_times(3)});
  EXPECT_THAT(reports(), IsEmpty());
}

TEST_F(RecorderTest, LeavesAPlayableFileBeforeItIsFinished) {
  Recorder recorder = start();
  offer(recorder, kDiskBlockPackets);
  // The files are written in order, so the first is complete once the second has grown.
  while (std::filesystem::file_size(folder / "tracks/3.wav") < kept.size() * sizeof(float)) {
    let_the_disk_work();
  }
  EXPECT_EQ(on_disk("master.wav")[0], kept);
}

TEST_F(RecorderTest, PutsEachNewTakeInAFolderOfItsOwn) {
  tests::write_text(folder / "master.wav", "precious");
  for (const char* const take : {"take-2", "take-3"}) {
    Recorder recorder = start();
    recorder.finish();
    EXPECT_EQ(recorder.folder(), folder / take);
    EXPECT_THAT(tests::names_in(folder / take), ElementsAre("master.wav", "tracks"));
  }
  EXPECT_EQ(tests::read_text(folder / "master.wav"), "precious");
}

TEST_F(RecorderTest, MakesWhatASlowDiskLosesIntoSilenceOfTheSameLength) {
  Recorder recorder = start();
  const auto outrun_the_disk = [&] {
    while (offer(recorder)) {
    }
    offer(recorder, 100);
  };
  for (int stall = 0; stall < 3; ++stall) {
    outrun_the_disk();
    while (!offer(recorder)) {
      let_the_disk_work();
    }
  }
  outrun_the_disk();
  recorder.finish();
  EXPECT_EQ(on_disk("master.wav"), (std::vector{kept, kept_times(2)}));
  EXPECT_EQ(recorder.packets_lost(), std::count(kept.begin(), kept.end(), 0) / 70);
  EXPECT_THAT(reports(), AllOf(Not(IsEmpty()), Each(HasSubstr("the disk is too slow"))));
  EXPECT_FALSE(recorder.has_failed());
}

// While it lives, this process cannot make a file any larger than that.
class FullDisk {
 public:
  explicit FullDisk(rlim_t bytes) : old_handler_(std::signal(SIGXFSZ, SIG_IGN)) {
    getrlimit(RLIMIT_FSIZE, &old_limit_);
    const rlimit limit{bytes, old_limit_.rlim_max};
    setrlimit(RLIMIT_FSIZE, &limit);
  }
  ~FullDisk() {
    setrlimit(RLIMIT_FSIZE, &old_limit_);
    std::signal(SIGXFSZ, old_handler_);
  }

 private:
  void (*old_handler_)(int);
  rlimit old_limit_{};
};

TEST_F(RecorderTest, ReportsAFailingDiskOnceAndKeepsWhatItWrote) {
  Recorder recorder = start(48000);
  {
    const FullDisk full(100'000);
    offer(recorder, 1000);
    recorder.finish();
  }
  EXPECT_TRUE(recorder.has_failed());
  EXPECT_THAT(reports(), ElementsAre("recording has stopped: cannot write " +
                                     (folder / "master.wav") + ": File too large"));
  const Samples saved = on_disk("master.wav")[0];
  EXPECT_GT(saved.size(), 12'000);
  kept.resize(saved.size());
  EXPECT_EQ(saved, kept);
}

TEST_F(RecorderTest, RefusesAFolderThatCannotBeMade) {
  const std::string file = tests::write_text(folder / "file", "");
  const std::vector<RecordedFile> files = {{"master.wav", {0, 2}, 24}};
  EXPECT_THAT([&] { Recorder(file, files, kRateHz, reporter()).finish(); },
              testing::ThrowsMessage<std::exception>(HasSubstr("cannot record in " + file)));
}

}  // namespace
}  // namespace sigmix::tape
