// The desk's text files: scenes, moves and configs.
#include "tests/support/files.h"

#include <gmock/gmock.h>

#include <string>
#include <tuple>
#include <vector>

#include "desk/automation/moves.h"
#include "desk/automation/take_moves.h"
#include "desk/automation/takes.h"
#include "desk/config/config.h"
#include "desk/scenes/scene.h"
#include "desk/state/pending_changes.h"
#include "tests/support/complaint.h"
#include "tests/support/controls.h"
#include "text/text_file.h"

namespace sigmix::desk {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

class DeskFile : public testing::Test {
 protected:
  Value get(std::string_view name) const { return desk.get(control_named(name)); }
  void scene(const std::string& text) { apply_scene({"mix.toml", text}, desk); }
  Moves moves(const std::string& text) const { return parse_moves({"moves.txt", text}, desk); }

  Desk desk{{.channels = 9, .auxes = 2}};
};
using Scene = DeskFile;
using MovesFile = DeskFile;

TEST_F(Scene, SetsWhatItNamesAndNothingElse) {
  PendingChanges changed(desk);
  scene("[ch.3]\nname = \"Snare\"\nfader = -6\neq.low.gain = 3\n");
  EXPECT_EQ(desk.label(Target::channel(3)), "Snare");
  EXPECT_EQ(get("ch.3.fader"), -600);
  EXPECT_EQ(get("ch.3.eq.low.gain"), 300);
  for (const char* name : {"ch.3.name", "ch.3.fader", "ch.3.eq.low.gain"}) {
    EXPECT_EQ(protocol::format_name(desk.control_at(changed.take())), name);
  }
  EXPECT_TRUE(changed.empty());
}

TEST_F(Scene, TakesAnyOfTomlsWaysToWriteANameOrValue) {
  scene(R"(
    "ch.1.fader" = -inf
    ch.2 = { solo = true, eq.mid2 = { freq = "1.2 kHz", q = 0.7 } }
    [master]
    bits = "float"
    [ch.4-5.aux.2]
    level = "-3 dB")");
  EXPECT_EQ(get("ch.1.fader"), -32768);
  EXPECT_EQ(get("ch.2.solo"), 1);
  EXPECT_EQ(get("ch.2.eq.mid2.freq"), 1200);
  EXPECT_EQ(get("ch.2.eq.mid2.q"), 70);
  EXPECT_EQ(get("master.bits"), 32);
  EXPECT_EQ(get("ch.5.aux.2.level"), -300);
}

TEST(SceneText, AQuantityNeedsNoQuotes) {
  const auto as_written = [](const std::string& text) {
    Desk desk({2, 0});
    apply_scene(TextFile::of("mix.toml", text), desk);
    return write_scene(desk, Desk(desk.size()));
  };
  EXPECT_EQ(as_written("ch.1.fader\u00A0= \u22126.5 # dB\n"
                       "ch.2 = { fader = -6dB, name = 'a = 1 b', highcut.freq = 12 kHz }"),
            as_written("ch.1.fader = -6.5\n"
                       "ch.2 = { fader = -6, name = 'a = 1 b', highcut.freq = 12000 }"));
}

TEST_F(Scene, WhatIsWrittenLaterWinsEvenWithinALine) {
  scene("ch.3.fader = -3\nch.'*'.fader = -9\nch.2.fader = -2");
  EXPECT_EQ(get("ch.2.fader"), -200);
  EXPECT_EQ(get("ch.3.fader"), -900);
  scene("ch = { 1-4.trim = 1, 1.trim = 2 }");
  EXPECT_EQ(get("ch.1.trim"), 200);
}

TEST_F(Scene, MakesAndBreaksLinksFirst) {
  scene("ch.2.fader = -6\nch.1.link = true");
  EXPECT_EQ(get("ch.1.fader"), -600);
  scene("ch.2.fader = -9\nch.1.link = false");
  EXPECT_EQ(get("ch.1.fader"), -600);
  EXPECT_EQ(get("ch.2.fader"), -900);
}

TEST_F(Scene, AMistakeIsReportedWithItsLineAndChangesNothing) {
  PendingChanges changed(desk);
  for (const auto& [mistake, cause] : std::vector<std::pair<std::string, std::string>>{
           {"ch.3.eq.low.freq = 500", "ch.3.eq.low.freq is 500 Hz; the range is 33 to 370 Hz"},
           {"ch.3.fadr = 0", "did you mean ch.3.fader?"},
           {"ch.10.fader = 0", "this console has 9 channels"},
           {"ch.9.link = true", "no partner"},
           {"ch.3.fader = nan", "cannot be \"nan\""},
           {"ch.3.fader = [1, 2]", "not a list"},
           {"ch.3.fader = 12:30:00", "not a date or time"},
           {"ch.3.fader = off", "need quotes"},
           {"ch.3.fader = -6 Hz", "cannot be \"-6 Hz\""},
           {"ch.3.fader = -6,5 dB", "this is not TOML"},
           {"ch.3.gate.mode = expand", "need quotes"},
           {"ch.3.comp.ratio = limit", "need quotes"},
           {"ch.3.name = Snare", "need quotes"},
           {"ch.3.name = fiddle", "need quotes"},
           {"ch.3.name = nylon", "need quotes"},
           {"ch.1.fader = 0", "not TOML"},
           {"[ch.3", "not TOML"}}) {
    const std::string text = "ch.1.name = 'Kick'\nch.1.fader = -6\n" + mistake + "\n# the end\n";
    const std::string message = complaint([&] { scene(text); });
    EXPECT_THAT(message, StartsWith("mix.toml:3: ")) << mistake;
    EXPECT_THAT(message, HasSubstr(cause)) << mistake;
  }
  EXPECT_TRUE(changed.empty());
  EXPECT_EQ(desk.label(Target::channel(1)), "");
}

TEST_F(Scene, AnEndlessNameIsRefusedButARowOfDotsInACommentIsNot) {
  std::string dots;
  for (int part = 0; part < 100'000; ++part) {
    dots += "a.";
  }
  EXPECT_EQ(complaint([&] { scene("# hello\n" + dots + "a = 1"); }),
            "mix.toml:2: a name may have 32 parts at most");
  EXPECT_EQ(complaint([&] { scene("'#'." + dots + "a = 1"); }),
            "mix.toml:1: a name may have 32 parts at most");
  for (const char* const string : {R"("\"#")", R"('\')", R"("""a"#"""")", "'''a'#''''"}) {
    EXPECT_EQ(complaint([&] { scene(std::string("a = {b = ") + string + ", " + dots + "a = 1}"); }),
              "mix.toml:1: a name may have 32 parts at most");
  }
  EXPECT_NO_THROW(scene("# " + dots));
}

TEST_F(MovesFile, IsSortedByTimeAndOtherwiseKeepsTheOrderOfTheFile) {
  std::vector<std::tuple<double, std::string, int>> read;
  const Moves all = moves(
      "# chorus\n"
      "2    ch.4.solo   true\n"
      "\n"
      "\t1.5\tch.3.fader\t-6 dB  # down\n"
      "2 ch.1.on 0");
  for (const auto& [seconds, selection, value] : all.moves) {
    read.emplace_back(seconds, format_name(all.selections[selection].controls().front()), value);
  }
  EXPECT_EQ(read,
            (decltype(read){{1.5, "ch.3.fader", -600}, {2, "ch.4.solo", 1}, {2, "ch.1.on", 0}}));
}

TEST_F(MovesFile, AMistakeIsReportedWithItsLine) {
  for (const auto& [mistake, cause] : std::vector<std::pair<std::string, std::string>>{
           {"1 ch.3.fader", "needs seconds, a name and a value"},
           {"1 ch.3.fader # -6", "needs seconds, a name and a value"},
           {"-1 ch.3.fader 0", "\"-1\" is not a time"},
           {"1:60 ch.3.fader 0", "\"1:60\" is not a time"},
           {"1 ch.3.fadr 0", "did you mean ch.3.fader?"},
           {"1 ch.3.fader 11", "the range is -90 to 10 dB or off"},
           {"1 ch.3.fader 1 2", "cannot be \"1 2\""},
           {"1 ch.9.link true", "no partner"},
           {"1 ch.3.name Snare", "put it in the scene"}}) {
    const std::string text = "0 ch.1.on 0\n\n" + mistake;
    const std::string message = complaint([&] { moves(text); });
    EXPECT_THAT(message, StartsWith("moves.txt:3: ")) << mistake;
    EXPECT_THAT(message, HasSubstr(cause)) << mistake;
  }
}

Config config(const std::string& text) { return Config::parse({"desk.toml", text}); }

std::tuple<int, int, int> shape(const nodes::Machine& machine) {
  return {machine.channels, machine.auxes, machine.rate_hz};
}

TEST(MovesOfASpreadsheet, AreThoseOfThePlainFile) {
  const Desk desk({8, 2});
  const auto as_written = [&](const std::string& text) {
    return write_moves(parse_moves(TextFile::of("ride.csv", text), desk), desk.library());
  };
  const std::string plain = as_written("1.5 ch.3.fader -6.5\n83.5 ch.4.eq.mid2.freq 1200");
  for (const char* const text : {
           "Verse "
           "ride,,\nTime,Control,Value,Remark\n1:23.5,ch.4.eq.mid2.freq,1.2kHz,brighter\n,,\n1.5,"
           "CH.03.Fader,-6.5 dB,",
           "Time (ms),Control,Value\n1500,ch.3.fader,-6.5\n1:23.5,ch.4.eq.mid2.freq,1200",
           "Cue;Value;Time (s);Control\nA;-6,5;1,5;ch.3.fader\nB;1200;83,5;ch.4.eq.mid2.freq",
           "sep=;\r\nZeit;Name;Wert\r\n1,5;ch.3.fader;\u22126,5\r\n0:01:23,5;ch.4.eq.mid2.freq;"
           "1200\r\n",
           R"("1,5","ch.3.fader","-6,5","a ""#1"" hit")"
           "\n"
           R"(,"83.5", "ch.4.eq.mid2.freq", "1200")",
           "1,5\tch.3.fader\t\t-6,5 dB\n83.5 s\tch.4.eq.mid2.freq\t1200\tlift",
           "1,5 ch.3.fader -6,5\n83500 ms\u00A0ch.4.eq.mid2.freq\t1.2 kHz # lift",
           R"("1.5" "ch.3.fader" "-6.5 dB")"
           "\n83.5, ch.4.eq.mid2.freq, 1200",
       }) {
    EXPECT_EQ(as_written(text), plain) << text;
  }
  for (const char* const text : {"\n1,5,ch.3.fader,-6", "\n1.5,ch.3.fader,-6,5"}) {
    EXPECT_THAT(complaint([&] { as_written(text); }), StartsWith("ride.csv:2: a comma here could"));
  }
  EXPECT_THAT(complaint([&] { as_written("x.5 ch.3.fader -6"); }),
              StartsWith("ride.csv:1: \"x.5\" is not a time"));
  EXPECT_THAT(complaint([&] { as_written("#REF!,ch.3.fader,-6"); }), HasSubstr("its error #REF!"));
  EXPECT_THAT(complaint([&] { as_written("Time [samples],Name,Value\n1,ch.3.fader,-6"); }),
              StartsWith("ride.csv:1: times are in seconds or ms"));
  EXPECT_THAT(complaint([&] { as_written("Time,Name,Value (kHz)\n1,ch.3.highcut.freq,9"); }),
              HasSubstr("cannot give the unit"));
  EXPECT_THAT(complaint([&] { as_written("Dear diary"); }), StartsWith("ride.csv has no moves"));
}

TEST(Config, MapsControllersOnAnyMidiChannelOrOnOne) {
  const Config mapped = config("midi = 'nano'\n[cc]\n7 = 'ch.1.fader'\n2.10 = 'ch.2.pan'");
  ASSERT_EQ(mapped.controllers.size(), 2);
  EXPECT_EQ(mapped.controllers[0].midi_channel, std::nullopt);
  EXPECT_EQ(mapped.controllers[0].number, 7);
  EXPECT_EQ(mapped.controllers[1].midi_channel, 2);
  EXPECT_EQ(mapped.controllers[1].number, 10);
  EXPECT_THAT(complaint([] { config("\ncc.128 = 'ch.1.on'"); }),
              StartsWith("desk.toml:2: the controller is 128"));
}

TEST(Config, TheBuiltInConsolesAreTheFilesInConfig) {
  for (const auto& [channels, auxes] : {std::pair{32, 4}, {44, 6}, {60, 6}}) {
    const std::string name = std::to_string(channels);
    const std::tuple expected{channels, auxes, 44100};
    EXPECT_EQ(shape(Config::load(name).machine()), expected);
    EXPECT_EQ(shape(Config::load(SIGMIX_SOURCE_DIR "/config/" + name + ".toml").machine()),
              expected);
  }
}

TEST(Config, LeftOutItIsTheSmallestConsoleThatHoldsTheTracksAtTheirRate) {
  EXPECT_EQ(shape(Config().machine()), std::tuple(60, 6, 44100));
  EXPECT_EQ(shape(Config().machine(1, 48000)), std::tuple(32, 4, 48000));
  EXPECT_EQ(shape(Config().machine(32, 48000)), std::tuple(32, 4, 48000));
  EXPECT_EQ(shape(Config().machine(33, 96000)), std::tuple(44, 6, 96000));
  EXPECT_EQ(shape(Config().machine(45, 32000)), std::tuple(60, 6, 32000));
  EXPECT_EQ(shape(Config().machine(61, 48000)), std::tuple(61, 6, 48000));
}

TEST(Config, NumbersMayHaveTheirUnits) {
  const Config config = Config::parse({"desk.toml", "rate = 44.1 kHz\nbuffer = '128 samples'"});
  EXPECT_EQ(config.rate_hz, 44100);
  EXPECT_EQ(config.buffer_frames, 128);
}

TEST(Config, EachSettingIsOptional) {
  EXPECT_EQ(shape(config("channels = 8").machine(2, 48000)), std::tuple(8, 4, 48000));
  EXPECT_EQ(shape(config("auxes = 0").machine(40, 48000)), std::tuple(44, 0, 48000));
  EXPECT_EQ(shape(config("rate = 96_000").machine(2, 48000)), std::tuple(32, 4, 96000));
}

TEST(Config, TooManyTracksAreRefusedWithBothCounts) {
  EXPECT_EQ(complaint([] { Config::load("44").machine(52, 48000); }),
            "the tracks need 52 channels, and this console has 44");
  EXPECT_EQ(complaint([] { Config().machine(2000, 48000); }),
            "the tracks need 2000 channels, and the largest console has 1920");
}

TEST(Config, TracksAtARateThatNoConsoleRunsAtAreConvertedToTheNearest) {
  EXPECT_EQ(Config().machine(1, 1234).rate_hz, 8000);
  EXPECT_EQ(Config().machine(1, 768000).rate_hz, 384000);
}

TEST(Config, AMistakeIsReportedWithItsLine) {
  EXPECT_EQ(complaint([] { config("auxes = 2\nchanels = 8"); }),
            "desk.toml:2: unknown setting chanels; did you mean channels?");
  EXPECT_EQ(complaint([] { config("auxes = 17"); }),
            "desk.toml:1: auxes is 17; it takes a whole number from 0 to 16");
  for (const char* const text : {"channels = 0", "channels = 2.5", "rate = 48", "rate = 'cd'"}) {
    EXPECT_THAT(complaint([&] { config(text); }), StartsWith("desk.toml:1: ")) << text;
  }
}

TEST(Config, APortIsConnectedToSocketsToJackPortsOrToNothing) {
  const Config live =
      config("connect_inputs = true\n[connect]\naux_1 = [3, 'amp:in']\nMaster_L = []");
  EXPECT_TRUE(live.connect_inputs);
  EXPECT_THAT(live.connections,
              testing::ElementsAre(testing::FieldsAre("aux_1", 3, "", "desk.toml:3"),
                                   testing::FieldsAre("aux_1", 0, "amp:in", "desk.toml:3"),
                                   testing::FieldsAre("master_l", 0, "", "desk.toml:4")));
  EXPECT_THAT(complaint([] { config("connect.in_1 = 'mic'"); }),
              EndsWith(R"(a JACK "client:port")"));
  EXPECT_THAT(complaint([] { config("channels = [8]"); }), EndsWith("not a list"));
}

TEST(Config, ANameThatIsNeitherAConsoleNorAFileGetsTheChoices) {
  EXPECT_THAT(complaint([] { Config::load("48"); }),
              EndsWith("a config is 32, 44, 60 or a TOML file"));
}

}  // namespace
}  // namespace sigmix::desk
