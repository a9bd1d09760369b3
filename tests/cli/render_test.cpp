// `sigmix render`, as a user runs it.
#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <limits>
#include <random>

#include "tests/programs/matchers.h"
#include "tests/tape/reels.h"

namespace sigmix::tests {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::FloatNear;
using testing::HasSubstr;
using testing::IsEmpty;

Samples noise(int frames, unsigned seed) {
  std::minstd_rand random(seed);
  std::uniform_real_distribution<float> level(-0.25f, 0.25f);
  Samples samples(frames);
  std::generate(samples.begin(), samples.end(), [&] { return level(random); });
  return samples;
}

class Render : public testing::Test {
 protected:
  std::string track(const std::string& name, const std::vector<Samples>& channels,
                    int rate_hz = 44100) {
    return write_sound(tracks + "/" + name, {channels, rate_hz});
  }
  Outcome render(const Arguments& flags = {}) {
    return run_sigmix(Arguments{"render", tracks, "--out", out} + flags);
  }
  Sound result(const std::string& bus = "master") { return read_sound(out + "/" + bus + ".wav"); }

  ScratchFolder folder;
  std::string tracks = folder / "tracks";
  std::string out = folder / "mixes/first";
};

TEST_F(Render, AStereoFileComesThroughUnchangedAtAnyLength) {
  // About a packet, the pipeline's depth, and a block of the reader.
  for (const int frames : {0, 1, 70, 139, 141, 35'699, 35'700, 35'840, 35'841, 100'000}) {
    std::filesystem::remove_all(tracks);
    const std::vector<Samples> stereo = {noise(frames, 1), noise(frames, 2)};
    track("a.wav", stereo, 48000);
    ASSERT_THAT(render({"--bits", "float"}), succeeds());
    EXPECT_TRUE(result().channels == stereo) << frames << " frames";
    EXPECT_EQ(result().rate_hz, 48000);
    EXPECT_THAT(names_in(out), ElementsAre("master.wav"));
  }
}

TEST_F(Render, SaysWhereEachFileWentAndIsAsLongAsTheLongest) {
  track("10 keys.wav", {Samples(500), Samples(500)});
  track("2 bass.wav", {Samples(1000, 0.5f)});
  track("11 choir.wav", {Samples(10), Samples(10), Samples(10)});
  const Outcome outcome = render({"--bits", "float"});
  EXPECT_THAT(outcome.out, testing::ContainsRegex("ch.1 +2 bass.wav\n"
                                                  "ch.3-4 +10 keys.wav\n"
                                                  "ch.5-7 +11 choir.wav\n"));
  EXPECT_THAT(outcome.err, IsEmpty());
  EXPECT_THAT(result().channels, Each(testing::SizeIs(1000)));
  EXPECT_THAT(result().channels, Each(Each(FloatNear(0.5f / std::sqrt(2.0f), 1e-7f))));
}

TEST_F(Render, EndsWithEachBusesPeakAndClippedSamples) {
  Samples left(1000, 0.1f);
  std::fill_n(left.begin() + 990, 10, 0.5f);
  track("a.wav", {left, Samples(1000)});
  const Outcome outcome =
      render({"--buses", "master,aux2", "--set", "ch.1.trim=12", "--set", "ch.1.aux.2.level=-20"});
  EXPECT_THAT(outcome.out, testing::ContainsRegex("master.wav .* \\+5.98 dBFS +10 samples clipped\n"
                                                  "aux2.wav .* -14.02 dBFS +0 samples clipped\n$"));
  EXPECT_EQ(result().channels[0].back(), 1 - 0x1p-23f);
  EXPECT_EQ(result("aux2").channels.size(), 1);
}

TEST_F(Render, WritesEveryBusAtTheWordLengthAsked) {
  track("a.wav", {noise(1000, 1)});
  ASSERT_THAT(render({"--buses", "all", "--bits", "16", "--set", "monitor.bits=20"}), succeeds());
  EXPECT_THAT(names_in(out), ElementsAre("aux1.wav", "aux2.wav", "aux3.wav", "aux4.wav",
                                         "master.wav", "monitor.wav"));
  constexpr int kHeaderBytes = 44;
  EXPECT_EQ(std::filesystem::file_size(out + "/master.wav"), kHeaderBytes + 1000 * 2 * 2);
  const auto in_steps_of = [](float step) {
    return Each(testing::ResultOf([=](float sample) { return std::fmod(sample, step); }, 0));
  };
  EXPECT_THAT(result("monitor").channels[0], in_steps_of(0x1p-19f));
  EXPECT_THAT(result("monitor").channels[0], testing::Not(in_steps_of(0x1p-18f)));
}

TEST_F(Render, TheSceneHoldsFromTheFirstSampleAndAMoveStartsAtItsPacket) {
  track("a.wav", {Samples(8000, 0.5f)});
  const std::string scene = write_text(folder / "mix.toml", "[ch.1]\nfader = -20\npan = -1\n");
  const std::string moves = write_text(folder / "moves.txt", "0.1001 ch.1.fader 0  # 4414.4\n");
  ASSERT_THAT(render({"--scene", scene, "--moves", moves, "--bits", "float"}), succeeds());
  const Samples left = result().channels[0];
  constexpr int kBoundary = 64 * 70;
  EXPECT_THAT(Samples(left.begin(), left.begin() + kBoundary), Each(testing::FloatEq(0.05f)));
  EXPECT_GT(left[kBoundary], left[0]);
  EXPECT_THAT(Samples(left.begin() + kBoundary + 2205, left.end()), Each(0.5f));
}

TEST_F(Render, GivesTheSameFileForAnyNumberOfWorkers) {
  for (int number = 1; number <= 20; ++number) {
    track(std::to_string(number) + ".wav", {noise(5000, number)});
  }
  const Arguments mix = {"--set",   "ch.*.comp.on=true",
                         "--set",   "ch.*.eq.mid1.gain=4",
                         "--moves", write_text(folder / "moves.txt", "0.02 ch.*.fader -12")};
  ASSERT_THAT(render(mix + Arguments{"--workers", "1"}), succeeds());
  const std::string alone = read_text(out + "/master.wav");
  for (const char* workers : {"2", "3", "4"}) {
    ASSERT_THAT(render(mix + Arguments{"--workers", workers}), succeeds());
    EXPECT_TRUE(read_text(out + "/master.wav") == alone) << workers << " workers";
  }
}

TEST_F(Render, BoardsThatRunAheadGiveTheSameFilesAsAnEngineThatKeepsStep) {
  // Two lines, with a file across two boards, and moves in every stage about the end of a stretch.
  for (unsigned file = 1; file <= 50; ++file) {
    track(std::to_string(file) + ".wav",
          std::vector(file == 14 ? 20 : 1, noise(9000 + 9 * file, file)));
  }
  std::string moves;
  for (int packet = 60; packet < 68; ++packet) {
    for (const char* const name :
         {"ch.*.trim", "ch.*.eq.mid1.gain", "ch.*.fader", "master.fader"}) {
      moves += fmt::format("{} {} {}\n", packet * 70 / 44100.0, name, 55 - packet);
    }
  }
  const Arguments mix = {"--moves", write_text(folder / "moves.txt", moves),
                         "--bits",  "16",
                         "--set",   "master.dither=shaped",
                         "--set",   "ch.*.comp.on=true"};
  // A source with a number, even the channel's own, makes the engine keep step.
  ASSERT_THAT(render(mix + Arguments{"--set", "ch.1.source=tape.1"}), succeeds());
  const std::string wanted = read_text(out + "/master.wav");
  for (const char* const workers : {"1", "2", "5"}) {
    ASSERT_THAT(render(mix + Arguments{"--workers", workers}), succeeds());
    EXPECT_TRUE(read_text(out + "/master.wav") == wanted) << workers;
  }
}

TEST_F(Render, AChannelMayHearAnyTrackOrBus) {
  const Samples sound = noise(5000, 1);
  track("a.wav", {sound});
  ASSERT_THAT(
      render({"--bits", "float", "--buses", "aux1,aux2", "--set", "ch.20.source=tape.1", "--set",
              "ch.20.aux.1.level=0", "--set", "ch.3.source=aux.1", "--set", "ch.3.aux.2.level=0"}),
      succeeds());
  const Samples returned = result("aux2").channels[0];
  EXPECT_TRUE(std::equal(returned.begin() + 210, returned.end(), sound.begin(), sound.end() - 210));
}

TEST_F(Render, MemoryGrowsWithChannelsAndNotWithLength) {
  const auto memory_kb = [&](int channels, int seconds) {
    std::filesystem::remove_all(tracks);
    track("a.wav", {Samples(seconds * 8000, 0.5f)}, 8000);
    const Outcome outcome =
        render({"--config", write_text(folder / "c.toml", fmt::format("channels = {}", channels))});
    EXPECT_THAT(outcome, succeeds());
    return outcome.peak_memory_kb;
  };
  EXPECT_LT(memory_kb(1, 100), memory_kb(1, 1) * 3 / 2);
  EXPECT_LT(memory_kb(1920, 1), 4 * memory_kb(480, 1));
}

TEST_F(Render, SaysWhatItConvertedAndWhatItMended) {
  track("a.wav", {Samples(4800), Samples(4800)}, 48000);
  track("b.wav", {Samples(8820)});
  track("c.wav", {{0, std::numeric_limits<float>::quiet_NaN(), 0}}, 48000);
  const Outcome outcome = render({"--bits", "float"});
  EXPECT_THAT(outcome.out, HasSubstr("b.wav (converted from 44100 to 48000 Hz)"));
  EXPECT_THAT(outcome.err, HasSubstr("NaN"));
  EXPECT_EQ(result().channels[0], Samples(9600));
}

TEST_F(Render, ShowsAProgressBarOnATerminal) {
  track("a.wav", {noise(1000, 1)});
  const std::string command = sigmix_command({}).front() + " render " + tracks + " --out " + out;
  EXPECT_THAT(Process({"script", "-qec", command, "/dev/null"}).wait().out,
              HasSubstr("####] 100%"));
}

TEST_F(Render, AMistakeGetsOneMessageWithItsPlaceAndLeavesNothing) {
  track("a.wav", {noise(100, 1), noise(100, 2)});
  const auto file = [&](const char* name, const char* text) {
    return write_text(folder / name, text);
  };
  struct Case {
    Arguments flags;
    int status;
    std::string text;
  };
  const std::vector<Case> cases = {
      {{"--loud"}, 2, "unknown argument --loud"},
      {{"--bits", "12"}, 2, "--bits is 12; the range is 16 to 24 or float"},
      {{"--buses", "aux5"}, 2, "aux1 to aux4"},
      {{"--workers", "0"}, 2, "--workers"},
      {{"--config", "48"}, 2, "32, 44, 60 or a TOML file"},
      {{"--set", "ch.1.fader"}, 2, "NAME=VALUE"},
      {{"--set", "ch.1.fadre=0"}, 2, "did you mean ch.1.fader?"},
      {{"--set", "ch.33.fader=0"}, 2, "this console has 32 channels"},
      {{"--set", "ch.1.fader=loud"}, 2, "ch.1.fader cannot be \"loud\""},
      {{folder / "missing.wav"}, 1, "missing.wav"},
      {{file("text.wav", "not a sound")}, 1, "text.wav"},
      {{"--scene", folder / "missing.toml"}, 1, "missing.toml: No such file"},
      {{"--scene", file("a.toml", "[ch.3]\neq.low.freq = 500")},
       1,
       "a.toml:2: ch.3.eq.low.freq is 500 Hz; the range is 33 to 370 Hz"},
      {{"--scene", file("b.toml", "\n\n[ch.3")}, 1, "b.toml:3: "},
      {{"--moves", file("a.txt", "1 ch.1.on 0\nsoon ch.1.on 1")}, 1, "a.txt:2: "},
      {{"--config", file("c.toml", "chanels = 8")}, 1, "c.toml:1: "},
      {{"--config", file("d.toml", "channels = 1")}, 1, "need 2 channels, and this console has 1"},
  };
  for (const auto& [flags, status, text] : cases) {
    EXPECT_THAT(render(flags), fails(status, text));
    EXPECT_FALSE(std::filesystem::exists(folder / "mixes")) << text;
  }
  EXPECT_THAT(run_sigmix({"render", tracks}), fails(2, "--out is required"));
  EXPECT_THAT(run_sigmix({"render", tracks, "--out", file("f", "")}), fails(1, "not a folder"));
}

TEST_F(Render, AFullDiskLeavesTheLastResultAsItWas) {
  track("a.wav", {noise(200'000, 1)});
  write_text(out + "/master.wav", "yesterday's mix");
  Process limited(Arguments{"prlimit", "--fsize=100000"} +
                  sigmix_command({"render", tracks, "--out", out}));
  EXPECT_THAT(limited.wait(), fails(1, "File too large"));
  EXPECT_THAT(names_in(out), ElementsAre("master.wav"));
  EXPECT_EQ(read_text(out + "/master.wav"), "yesterday's mix");
}

TEST_F(Render, AnInterruptionLeavesNothing) {
  // Hours of silence that take no room: a header that gives no length, and a hole.
  const std::string path = write_text(
      tracks + "/a.au", {".snd\0\0\0\x18\xFF\xFF\xFF\xFF\0\0\0\3\0\0\xAC\x44\0\0\0\1", 24});
  std::filesystem::resize_file(path, 1'000'000'000);
  Process rendering(sigmix_command({"render", tracks, "--out", out}));
  ASSERT_TRUE(eventually([&] { return !names_in(out).empty(); }));
  EXPECT_THAT(rendering.stop(SIGTERM), fails(1, "interrupted"));
  EXPECT_FALSE(std::filesystem::exists(out));
}

TEST_F(Render, NeverOverwritesAnInputByAnyPath) {
  const std::string before = read_text(track("master.wav", {noise(100, 1)}));
  std::filesystem::create_directory_symlink(tracks, folder / "link");
  for (const std::string& way : {tracks, folder / "link", folder / "new/../tracks"}) {
    EXPECT_THAT(run_sigmix({"render", tracks, "--out", way}), fails(1, "is an input"));
  }
  EXPECT_THAT(names_in(folder.path()), ElementsAre("link", "tracks"));
  EXPECT_THAT(names_in(tracks), ElementsAre("master.wav"));
  EXPECT_EQ(read_text(tracks + "/master.wav"), before);
}

TEST(RenderedDelay, MayMoveFarPastWhatTheSceneHas) {
  const ScratchFolder folder;
  std::vector<float> click(20'000);
  click[9000] = 0.5f;
  ASSERT_THAT(
      run_sigmix({"render", write_sound(folder / "click.wav", {{click}}, 24), "--bits", "float",
                  "--set", "ch.1.pan=-1", "--set", "ch.1.delay=3", "--out", folder / "mix",
                  "--moves", write_text(folder / "moves.txt", "0.1 ch.1.delay 4000")}),
      succeeds());
  EXPECT_EQ(read_sound(folder / "mix/master.wav").channels[0].at(13'000), 0.5f);
}

}  // namespace
}  // namespace sigmix::tests
