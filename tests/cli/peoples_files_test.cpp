// Folders of tracks as people really have them.
#include <fmt/core.h>

#include <filesystem>

#include "tests/programs/matchers.h"
#include "tests/reference/signals.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

class PeoplesFiles : public testing::Test {
 protected:
  std::string converted(const std::string& name, const Arguments& flags = {}) const {
    std::filesystem::create_directories(stems);
    EXPECT_THAT(Process(Arguments{"ffmpeg", "-v", "error", "-i", original} + flags +
                        Arguments{stems + "/" + name})
                    .wait(),
                succeeds());
    return stems + "/" + name;
  }

  Outcome render(const Arguments& more = {}) const {
    return run_sigmix(Arguments{"render", stems, "--out", folder / "mix", "--bits", "float"} +
                      more);
  }

  ScratchFolder folder;
  std::string stems = folder / "stems";
  reference::Signal sound = reference::joined(
      {reference::Signal(3000), reference::tone(1234, -12, 9000), reference::Signal(3000)});
  std::string original = write_sound(folder / "original.wav", {{sound}});
};

TEST_F(PeoplesFiles, EveryKindLinesUpToTheSampleAmongWhateverElseIsInTheFolder) {
  const std::vector<std::pair<std::string, Arguments>> kinds = {{"1 Flöte.WAV", {}},
                                                                {"2.aiff", {}},
                                                                {"3.caf", {}},
                                                                {"4.w64", {}},
                                                                {"5.wav", {"-rf64", "always"}},
                                                                {"6.flac", {}},
                                                                {"7.ogg", {}},
                                                                {"8.mp3", {}},
                                                                {"9 $(x) -y.m4a", {}},
                                                                {"10.wav", {"-ar", "96000"}}};
  Arguments flags = {"--config", write_text(folder / "desk.toml", "auxes = 10"), "--buses", "all"};
  for (std::size_t number = 1; number <= kinds.size(); ++number) {
    converted(kinds[number - 1].first, kinds[number - 1].second);
    flags = flags + Arguments{"--set", fmt::format("ch.{0}.aux.{0}.level=0", number)};
  }
  for (const std::string name : {"._2.aiff", ".DS_Store", "5.wav.reapeaks", "notes.txt"}) {
    write_text(stems + "/" + name, "not audio");
  }
  write_text(stems + "/11.wav", "");
  const Outcome outcome = render(flags);
  ASSERT_THAT(outcome, succeeds());
  EXPECT_THAT(outcome.out, HasSubstr("10.wav (converted from 96000 to 44100 Hz)"));
  EXPECT_THAT(outcome.err, HasSubstr("11.wav is empty"));
  for (std::size_t number = 1; number <= kinds.size(); ++number) {
    const std::vector<float> got =
        read_sound(folder / fmt::format("mix/aux{}.wav", number)).channels[0];
    // One sample out would be 15 dB down.
    EXPECT_LT(reference::to_db(
                  reference::rms(reference::difference(reference::part(got, 0, 15'000), sound)) /
                  reference::rms(sound)),
              -22)
        << kinds[number - 1].first;
  }
}

TEST_F(PeoplesFiles, WithoutFfmpegAacSaysWhatToInstall) {
  const Outcome outcome =
      Process(sigmix_command({"render", converted("a.m4a"), "--out", folder / "mix"}),
              {"PATH=" + folder.path()})
          .wait();
  EXPECT_THAT(outcome, fails(1, "apt install ffmpeg"));
}

TEST_F(PeoplesFiles, SplitStereoIsALinkedPairAndIxmlNamesTracks) {
  std::string named = read_text(original);
  std::string xml =
      "<?xml "
      "version='1.0'?><BWFXML><TRACK_LIST><TRACK><INTERLEAVE_INDEX>1</INTERLEAVE_INDEX><NAME>Zoë "
      "&amp; Al</NAME></TRACK></TRACK_LIST></BWFXML>";
  xml.resize(200, ' ');
  named += "iXML" + std::string("\xC8\0\0\0", 4) + xml;
  write_text(stems + "/A.wav", named);
  write_sound(stems + "/Keys.L.wav", {{sound}});
  write_sound(stems + "/Keys.R.wav", {{sound}});
  const Server server({stems});
  EXPECT_EQ(work(server, {"get ch.1-4.name"}),
            "ch.1.name Zoë & Al\nch.2.name \nch.3.name Keys.L\nch.4.name Keys.R\n");
  EXPECT_EQ(work(server, {"get ch.3-4.pan"}), "ch.3.pan -1\nch.4.pan 1\n");
  EXPECT_EQ(server.get("ch.3.link"), "true");
}

TEST_F(PeoplesFiles, TimeStampsPlaceFilesOnRequestEvenAcrossMidnight) {
  const auto stamped = [&](const std::string& name, std::int64_t frame) {
    converted(name, {"-c:a", "pcm_f32le", "-write_bext", "1", "-metadata",
                     fmt::format("time_reference={}", frame)});
  };
  stamped("1.wav", 5000);
  stamped("2.wav", std::int64_t{86400} * 44100 - 123);
  const Arguments apart = {"--set", "ch.1.pan=-1", "--set", "ch.2.pan=1"};
  ASSERT_THAT(render(apart), succeeds());
  EXPECT_EQ(read_sound(folder / "mix/master.wav").channels[0], sound);
  const reference::Signals placed = {reference::joined({reference::Signal(5123), sound}),
                                     reference::joined({sound, reference::Signal(5123)})};
  ASSERT_THAT(Server(Arguments{stems, "--stamps", "--show", folder / "show"} + apart).stop(),
              succeeds());
  ASSERT_THAT(
      run_sigmix({"render", "--show", folder / "show", "--out", folder / "mix", "--bits", "float"}),
      succeeds());
  EXPECT_EQ(read_sound(folder / "mix/master.wav").channels, placed);
  converted("3.wav");
  EXPECT_THAT(render({"--stamps"}), fails(1, "3.wav has no Broadcast WAV time stamp"));
}

TEST_F(PeoplesFiles, WhatTheLibraryWouldStopShortInOrRefuseIsReadToItsEnd) {
  // The loud start makes a guess at the length from the first frames far too short.
  original = write_sound(folder / "long.wav",
                         {{reference::joined({reference::noise(1, -6, 44100),
                                              reference::tone(300, -20, 9 * 44100)})}});
  const auto frames_of = [&](const std::string& path) {
    EXPECT_THAT(run_sigmix({"render", path, "--out", folder / "mix"}), succeeds());
    return static_cast<double>(read_sound(folder / "mix/master.wav").channels[0].size());
  };
  EXPECT_NEAR(frames_of(converted("a.mp3", {"-q:a", "2", "-write_xing", "0"})), 441'000, 2500);
  EXPECT_EQ(frames_of(converted("a.caf", {"-c:a", "alac"})), 441'000);
  const std::string both = read_text(converted("a.ogg")) + read_text(converted("b.ogg"));
  EXPECT_NEAR(frames_of(write_text(folder / "both.ogg", both)), 882'000, 2500);
}

TEST_F(PeoplesFiles, AFileThatIsCutShortGetsAWarningAndAWholeOneDoesNot) {
  original = write_sound(folder / "long.wav", {{reference::noise(1, -6, 200'001)}});
  for (const std::string name : {"a.aiff", "a.w64", "a.au", "a.ogg", "a.wav"}) {
    const std::string path =
        converted(name, name == "a.wav" ? Arguments{"-rf64", "always"} : Arguments{});
    const Arguments command = {"render", path, "--out", folder / "mix"};
    EXPECT_EQ(run_sigmix(command).err, "") << name;
    std::filesystem::resize_file(path, std::filesystem::file_size(path) / 2);
    EXPECT_THAT(run_sigmix(command), fails(0, name + " breaks off"));
  }
}

}  // namespace
}  // namespace sigmix::tests
