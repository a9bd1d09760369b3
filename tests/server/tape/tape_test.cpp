// The tape machine and the editor, as a user works them.
#include <filesystem>

#include "tests/programs/browser.h"
#include "tests/programs/matchers.h"
#include "tests/reference/signals.h"
#include "tests/tape/reels.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

class Tape : public testing::Test {
 protected:
  static bool comes_to_rest_at(const Server& server, const std::string& sample) {
    return eventually([&] {
      return server.get("tape.play") == "false" &&
             server.ctl({"position"}).out.ends_with(" sample " + sample + "  speed 0\n");
    });
  }

  ScratchFolder folder;
  std::string show = folder / "show";
  std::string sources = folder / "sources";
  std::string out = folder / "out.wav";
  reference::Signals sounds = {reference::noise(1, -12, 88200), reference::noise(2, -12, 88200)};
  std::string voice = write_sound(sources + "/voice.wav", {{sounds[0]}});
  std::string other = write_sound(sources + "/other.wav", {{sounds[1]}});
  std::string list = write_text(folder / "list.toml", R"(
    [[edit]]
    source = "voice"
    to = 0.3
    [[edit]]
    source = "other"
    from = 1
    to = 1.4
    crossfade = 20
    law = "power"
    offset = -3
    return = 100
    [[marker]]
    at = 0.5
    text = "Chorus")");
};

TEST_F(Tape, AListPlaysLiveJustAsItRenders) {
  ASSERT_THAT(run_sigmix({"edit", list, "--sources", sources, "--out", out, "--labels",
                          folder / "labels.txt"}),
              succeeds());
  const Samples rendered = read_sound(out).channels.at(0);
  ASSERT_EQ(rendered.size(), 30870);
  EXPECT_EQ(slice(rendered, 0, 12789), slice(sounds[0], 0, 12789));
  EXPECT_EQ(slice(rendered, 17640, 13230), slice(sounds[1], 48510, 13230));
  EXPECT_EQ(read_text(folder / "labels.txt"), "0.500000\t0.500000\tChorus\n");

  Server server({"--list", list, "--sources", sources, "--record", folder / "live"});
  server.play_for(0.8);
  ASSERT_THAT(server.stop(), succeeds());
  EXPECT_EQ(slice(read_sound(folder / "live/tracks/01.wav").channels[0], 0, 30870), rendered);
  ASSERT_THAT(run_sigmix({"render", "--list", list, "--sources", sources, "--out", folder / "mix"}),
              succeeds());
  EXPECT_EQ(read_sound(folder / "mix/master.wav").channels[0],
            slice(read_sound(folder / "live/master.wav").channels[0], 0, 30870));
}

TEST_F(Tape, AnEditNeverWritesOverASourceOrLeavesHalfAResult) {
  EXPECT_THAT(run_sigmix({"edit", list, "--sources", sources, "--out", voice}),
              fails(1, "is an input"));
  write_text(out, "precious");
  EXPECT_THAT(run_sigmix({"edit", list, "--sources", sources, "--out", out, "--labels", out}),
              fails(2, "--labels and --out"));
  std::filesystem::remove(other);
  EXPECT_THAT(run_sigmix({"edit", list, "--sources", sources, "--out", out}),
              fails(1, "list.toml:6: edit 2: there is no source \"other\""));
  EXPECT_EQ(read_text(out), "precious");
  EXPECT_EQ(read_sound(voice).channels[0], sounds[0]);
}

TEST_F(Tape, ALoopIsAsLongAsArithmeticSays) {
  const auto looped = [&](const Arguments& more) {
    EXPECT_THAT(
        run_sigmix(Arguments{"loop", voice, "--from", "1", "--to", "1.01", "--out", out} + more),
        succeeds());
    return read_sound(out).channels.at(0);
  };
  const Samples once = slice(sounds[0], 44100, 441);
  EXPECT_EQ(looped({"--repeats", "3"}), reference::joined({once, once, once}));
  EXPECT_EQ(looped({"--repeats", "1", "--speed", "-1"}), Samples(once.rbegin(), once.rend()));
  // 441,000 / 0.73 is 604,109.6.
  EXPECT_EQ(
      looped({"--repeats", "1000", "--speed", "0.73", "--crossfade", "2", "--quality", "linear"})
          .size(),
      604'110);
  EXPECT_EQ(looped({"--speed", "1/64", "--pause", "10"}).size(), 2 * 64 * 441 + 441);
  EXPECT_THAT(run_sigmix({"loop", voice, "--from", "1", "--to", "3", "--out", out}),
              fails(1, "the loop ends at 3.000 s"));
  EXPECT_THAT(
      run_sigmix({"loop", voice, "--from", "1", "--to", "1.1", "--crossfade", "200", "--out", out}),
      fails(1, "crossfade is too long"));
  EXPECT_THAT(
      run_sigmix({"loop", voice, "--from", "0", "--to", "1", "--speed", "31", "--out", out}),
      fails(2, "1/64 to 30"));
}

TEST_F(Tape, TheTransportGoesToMarkersFollowsTheWheelAndRehearses) {
  Server server({"--list", list, "--sources", sources, "--set", "tape.preroll=0.1", "--set",
                 "tape.postroll=0.1"});
  work(server, {"stop", "locate chorus"});
  EXPECT_TRUE(comes_to_rest_at(server, "22050"));
  work(server, {"jog 100", "jog -30", "jog 10"});
  EXPECT_TRUE(comes_to_rest_at(server, "25578"));
  work(server, {"set tape.skip -1"});
  EXPECT_TRUE(comes_to_rest_at(server, "22050"));
  work(server, {"edit rehearse 2"});
  EXPECT_TRUE(comes_to_rest_at(server, "17640"));
  work(server, {"edit rehearse 2 in"});
  EXPECT_TRUE(comes_to_rest_at(server, "13230"));
  work(server, {"speed -8", "play"});
  EXPECT_TRUE(comes_to_rest_at(server, "0"));

  work(server, {"points --loop-from 0.1 --loop-to 0.15", "locate 0.6", "speed 1.5",
                "set tape.loop.on on", "play"});
  server.play_for(0.3);
  EXPECT_THAT(std::stod(work(server, {"position"})),
              testing::AllOf(testing::Ge(0.1), testing::Le(0.15)));
  EXPECT_THAT(server.ctl({"locate", "Bridge"}), fails(1, "no marker has that name"));
  EXPECT_THAT(server.stop(), succeeds());
}

TEST_F(Tape, TheShowKeepsItsEditsMarksAndDirectoryAndRendersThem) {
  std::string edits;
  {
    Server server({voice, "--show", show, "--sources", sources});
    work(server, {"mark add --at 1.5 Late", "edit cut --from 0.5 --to 1",
                  "edit append other --to 0.5 --gap 0.1", "edit undo", "edit redo",
                  "directory describe other --title Aside --take 4 --comment Good"});
    EXPECT_THAT(server.ctl({"edit", "splice", "2", "--crossfade", "5000"}),
                fails(1, "edit 2: its crossfade"));
    edits = work(server, {"edit export"});
    ASSERT_THAT(server.stop(), succeeds());
  }
  ASSERT_THAT(run_sigmix({"render", "--show", show, "--sources", sources, "--out", folder / "mix"}),
              succeeds());
  EXPECT_EQ(read_sound(folder / "mix/master.wav").channels[0].size(), 92610);
  {
    Server server({voice, "--show", show, "--sources", sources});
    EXPECT_EQ(work(server, {"edit export"}), edits);
    EXPECT_THAT(work(server, {"mark export"}), HasSubstr("1.000000\t1.000000\tLate"));
    EXPECT_THAT(work(server, {"directory list --sort take --reverse"}),
                testing::ContainsRegex("^other.wav +Aside +take 4 .*Good"));
    ASSERT_THAT(server.stop(), succeeds());
  }
  const Server server({other, "--show", show});
  EXPECT_EQ(read_text(show + "/list-1.toml"), edits);
}

TEST_F(Tape, APunchIsLaidBetweenItsPointsAndCanBeUndone) {
  Server server(
      {voice, "--sources", sources, "--set", "tape.preroll=0.1", "--set", "tape.postroll=0.1"});
  work(server, {"stop", "points --in 0.5 --out 0.6"});
  EXPECT_THAT(server.ctl({"punch"}), fails(1, "no channel is armed"));
  work(server, {"set ch.1.arm on", "punch --rehearse"});
  ASSERT_TRUE(comes_to_rest_at(server, "30870"));
  EXPECT_THAT(names_in(sources), testing::SizeIs(2));
  work(server, {"punch"});
  ASSERT_TRUE(comes_to_rest_at(server, "30870"));
  write_text(list, work(server, {"edit export"}));
  ASSERT_THAT(run_sigmix({"edit", list, "--sources", sources, "--out", out}), succeeds());
  // The clock's inputs are silent, and the crossfades are of 353 samples.
  const Samples punched = read_sound(out).channels.at(0);
  EXPECT_EQ(slice(punched, 0, 21874), slice(sounds[0], 0, 21874));
  EXPECT_EQ(slice(punched, 22227, 4057), Samples(4057));
  EXPECT_EQ(slice(punched, 26637, 60000), slice(sounds[0], 26637, 60000));
  EXPECT_THAT(work(server, {"edit undo", "edit list"}), testing::Not(HasSubstr("take-1")));
  EXPECT_THAT(work(server, {"edit compile take-1 --track 1", "edit list"}),
              HasSubstr("take-1 0.100000 to 0.200000"));
}

TEST_F(Tape, AWaveformHasTheLowestAndHighestSampleOfEachColumn) {
  Samples steps(8192, 0.5f);
  std::fill(steps.begin() + 4096, steps.end(), -0.25f);
  const Server server({write_sound(folder / "steps.wav", {{steps, steps}, 8192})});
  WebSocket socket(server.web_port(), "/control");
  const std::string request =
      R"({"do": "waveform", "from": 0, "to": 1, "columns": 2, "track": 2, "tracks": 1})";
  EXPECT_TRUE(eventually([&] {
    return socket.ask(request) == R"({"peaks":[[8192,8192,-4096,-4096]],"whole":true})";
  }));
}

TEST_F(Tape, WhileItRecordsItTakesMarkersAndRefusesToMove) {
  Server server({"--sources", sources});
  work(server, {"stop", "locate 0", "set ch.2-3.arm on", "record"});
  server.play_for(0.2);
  work(server, {"set tape.mark 1"});
  EXPECT_THAT(server.ctl({"locate", "0"}), fails(1, "the tape is recording"));
  EXPECT_THAT(server.ctl({"speed", "2"}), fails(1, "not allowed now"));
  EXPECT_THAT(work(server, {"stop", "edit list"}),
              testing::ContainsRegex("at +0.000000 +track 2-3 +take-1"));
  EXPECT_THAT(work(server, {"mark list"}), HasSubstr("marker   1"));
  EXPECT_THAT(names_in(sources + "/take-1"), testing::ElementsAre("02.wav", "03.wav"));
}

TEST_F(Tape, APunchTakesFromARunningTapeAtAnySpeedAndLeavesNoModeBehind) {
  Server server(
      {voice, "--sources", sources, "--set", "tape.preroll=0.2", "--set", "tape.postroll=0.1"});
  work(server, {"points --in 0.5 --out 0.6", "set ch.1.arm on"});
  for (const std::string speed : {"1", "0.73", "1/64"}) {
    work(server, {"locate 1", "speed " + speed, "play", "punch"});
    ASSERT_TRUE(comes_to_rest_at(server, "30870"));
    EXPECT_THAT(work(server, {"edit list"}),
                testing::ContainsRegex("0.500000 +track 1 +take-.*\n.*0.600000 +track 1 +voice"))
        << speed;
    EXPECT_EQ(server.get("tape.punch"), "off");
    work(server, {"edit undo"});
  }
}

TEST_F(Tape, APunchOfManyTracksWaitsForItsFilesEvenFromFullSpeed) {
  Server server(
      {voice, "--sources", sources, "--set", "tape.preroll=0", "--set", "tape.postroll=0"});
  work(server, {"points --in 0.5 --out 0.6", "set ch.*.arm on", "speed 30", "punch"});
  ASSERT_TRUE(comes_to_rest_at(server, "27342"));
  EXPECT_THAT(work(server, {"edit list"}), testing::ContainsRegex("0.500000 +track 1-32 +take-1"));
}

TEST_F(Tape, RecordingEndsTheRestOfALoopsPause) {
  Server server({voice, "--sources", sources, "--set", "tape.loop.wrap=pause", "--set",
                 "tape.loop.pause=2000"});
  work(server,
       {"points --in 0.5 --out 0.51", "set ch.1.arm on", "locate 0.5", "set tape.loop.on on"});
  server.play_for(0.1);
  work(server, {"record"});
  server.play_for(0.2);
  work(server, {"stop"});
  EXPECT_GT(read_sound(sources + "/take-1/01 voice.wav").channels[0].size(), 8000);
}

TEST_F(Tape, APunchThatCannotRecordLeavesTheTapeAsItWas) {
  Server server({voice, "--sources", voice + "/sources"});
  work(server, {"stop", "locate 1", "speed 2", "points --in 0.5 --out 0.6", "set ch.1.arm on"});
  EXPECT_THAT(server.ctl({"punch"}), fails(1, "cannot record in"));
  EXPECT_TRUE(comes_to_rest_at(server, "44100"));
  EXPECT_EQ(server.get("tape.speed") + " " + server.get("tape.punch"), "2 off");
}

TEST_F(Tape, ATakeFromTheTopIsStampedWhereItIsLaidWhateverTheLag) {
  Server server({"--sources", sources, "--set", "tape.lag=1000"});
  work(server, {"stop", "locate 0", "set ch.1.arm on", "record"});
  server.play_for(0.3);
  // The first packet after the lag begins 50 samples later.
  EXPECT_THAT(
      work(server, {"stop", "edit compile take-1 --track 2 --from 0.1 --to 0.2", "edit list"}),
      testing::AllOf(testing::ContainsRegex("0.001134 +track 1 +take-1 0.000000"),
                     testing::ContainsRegex("0.100000 +track 2 +take-1 0.098866")));
}

}  // namespace
}  // namespace sigmix::tests
