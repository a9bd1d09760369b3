// Scenes, takes and exact replay in a running server, as a user works them.
#include <fmt/core.h>

#include <cmath>
#include <random>
#include <sstream>
#include <thread>

#include "protocol/laws.h"
#include "tests/programs/browser.h"
#include "tests/programs/matchers.h"
#include "tests/reference/signals.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

class Mixing : public testing::Test {
 protected:
  // The names in the recording's moves, by their time.
  std::map<double, std::vector<std::string>> recorded_moves() const {
    std::map<double, std::vector<std::string>> moves;
    std::istringstream lines(read_text(take + "/moves.txt"));
    double seconds = 0;
    for (std::string name, value; lines >> seconds >> name >> value;) {
      moves[seconds].push_back(name);
    }
    return moves;
  }

  void expect_exact_replay() {
    ASSERT_THAT(run_sigmix({"render", take + "/tracks", "--scene", take + "/start.toml", "--moves",
                            take + "/moves.txt", "--out", folder / "again", "--buses", "all"}),
                succeeds());
    for (const std::string name : {"/master.wav", "/monitor.wav", "/aux1.wav"}) {
      const Sound live = read_sound(take + name);
      EXPECT_GT(reference::peak(live.channels[0]), 1e-3) << name;
      EXPECT_TRUE(live.channels == read_sound(folder / "again" + name).channels) << name;
    }
  }

  ScratchFolder folder;
  std::string take = folder / "take";
  std::string show = folder / "show";
  std::string band = write_sound(folder / "band.wav", {reference::bursts(5, 88200)});
  std::string small = write_text(folder / "small.toml", "channels = 6\nauxes = 2");
};

TEST_F(Mixing, ScenesAndTakesAreKeptInTheShow) {
  const std::string moves = write_text(folder / "ride.txt", "0 ch.2.pan -1\n1.5 ch.2.pan 1\n");
  {
    Server server({band, "--show", show});
    work(server, {"set ch.1.fader -7", "scene store Verse", "scene store 9 Spare",
                  "set ch.1.fader 0", "scene delete spare", "scene name 1 Intro",
                  "take import " + moves + " Ride", "take keep", "set ch.2.auto latch"});
    ASSERT_THAT(server.stop(), succeeds());
  }
  const Server server({band, "--show", show});
  EXPECT_EQ(work(server, {"scene recall intro", "scene list"}), "*   1  Intro\n");
  EXPECT_EQ(server.get("ch.1.fader"), "-7");
  EXPECT_EQ(work(server, {"take list"}), "*   1         2 moves  kept  Ride\n");
  EXPECT_EQ(work(server, {"stop", "locate 00:00:01:13", "get ch.2.pan"}), "1\n");
  EXPECT_EQ(server.get("tape.time.seconds"), "1.52");
  EXPECT_EQ(server.get("ch.2.auto"), "read");
}

TEST_F(Mixing, WhatCannotBeDoneChangesNothingAndSaysWhy) {
  const Server server({band});
  const std::string bad = write_text(folder / "bad.txt", "0 ch.1.fader -3\n1 ch.1.fadr 0\n");
  EXPECT_THAT(server.ctl({"take", "import", bad}), fails(1, "bad.txt:2: unknown name ch.1.fadr"));
  EXPECT_THAT(server.ctl({"scene", "import", bad}), fails(1, "bad.txt:1: this is not TOML"));
  EXPECT_THAT(server.ctl({"scene", "recall", "4"}), fails(1, "there is no scene 4"));
  EXPECT_THAT(server.ctl({"scene", "store", "1000"}), fails(1, "numbered from 1 to 999"));
  EXPECT_THAT(server.ctl({"set", "scene.recall", "4"}), fails(1, "not allowed now"));
  EXPECT_THAT(server.ctl({"take", "drop"}), fails(1, "there is no current take"));
  EXPECT_THAT(server.ctl({"locate", "0:02"}), fails(1, "the tape runs from 0 to 2.00 s"));
  EXPECT_THAT(server.ctl({"locate", "soon"}), fails(1, "is not a time"));
  EXPECT_THAT(server.ctl({"undo"}), fails(1, "nothing to undo"));
  EXPECT_EQ(work(server, {"scene list"}) + work(server, {"take list"}) + server.get("ch.1.fader"),
            "0");
}

TEST_F(Mixing, ARecallOnTheWireLandsOnOnePacketInEveryStage) {
  const std::string scene =
      write_text(folder / "a.toml",
                 "[ch.1]\ntrim = 3\ncomp.on = true\nfader = -9\ncut = true\n[master]\nfader = -1");
  Server server({"--record", take, "--config", small});
  work(server, {"scene import " + scene + " 5", "set scene.recall 5"});
  ASSERT_THAT(server.stop(), succeeds());
  EXPECT_THAT(recorded_moves().begin()->second,
              testing::UnorderedElementsAre("ch.1.trim", "ch.1.comp.on", "ch.1.fader", "ch.1.cut",
                                            "master.fader"));
}

TEST_F(Mixing, ARecallDoesNotClickWithAFadeOrWithout) {
  const std::string scene =
      write_text(folder / "a.toml",
                 "[ch.1]\nphase = true\ndelay = 99\nfader = -20\npan = 1\neq.low.gain = "
                 "12\ngroup.1 = true\n[group.1]\nfader = -3");
  Server server({write_sound(folder / "tone.wav", {{reference::tone(100, -20, 44100)}}), "--record",
                 take, "--config", small, "--set", "master.bits=float"});
  work(server, {"scene store 1", "scene import " + scene + " 2", "scene recall 2"});
  server.play_for(0.1);
  work(server, {"scene recall 1 --fade 0.3"});
  ASSERT_TRUE(eventually([&] { return server.get("ch.1.fader") == "0"; }));
  ASSERT_THAT(server.stop(), succeeds());
  // As for any single change, what is up there stays 48 dB below the tone.
  EXPECT_LT(reference::to_db(
                reference::peak_above(4000, read_sound(take + "/master.wav").channels[0], 44100)),
            -68);
}

TEST_F(Mixing, APassIsWrittenLiveAndARenderOfTheShowMixesItDown) {
  // So long that the pass cannot come round to the top, even on a busy machine.
  band = write_sound(folder / "long.wav", {reference::bursts(2, 10 * 44100)});
  const Server server({band, "--show", show, "--config", small, "--set", "ch.1.auto=write"});
  work(server, {"stop", "locate 0", "set ch.1.auto latch", "set ch.1.fader -5", "play"});
  server.play_for(0.1);
  const std::string moves = work(server, {"set ch.1.fader -12", "stop", "take export"});
  EXPECT_THAT(moves, testing::ContainsRegex("ch.1.fader -5\n[0-9.]+ +ch.1.fader -12\n"));
  const std::string scene = write_text(
      folder / "start.toml", work(server, {"locate 0", "scene store 1", "scene export 1"}));
  ASSERT_THAT(run_sigmix({"render", band, "--config", small, "--scene", scene, "--moves",
                          write_text(folder / "moves.txt", moves), "--out", folder / "a"}),
              succeeds());
  EXPECT_TRUE(eventually([&] {
    return run_sigmix({"render", "--show", show, "--out", folder / "b"}).status == 0 &&
           read_sound(folder / "a/master.wav").channels ==
               read_sound(folder / "b/master.wav").channels;
  }));
}

TEST_F(Mixing, LivePlaybackNeverBeginsAMoveBeforeItsPacketAndMostlyOnIt) {
  std::string moves;
  for (int move = 1; move <= 40; ++move) {
    moves += fmt::format("{0} ch.{1}.fader -{2}\n{0} ch.{1}.trim {2}e-1\n", move * 0.02,
                         move % 5 + 1, move);
  }
  {
    Server server({band, "--show", show, "--config", small});
    work(server, {"stop", "locate 0", "take import " + write_text(folder / "moves.txt", moves)});
    ASSERT_THAT(server.stop(), succeeds());
  }
  Server server({band, "--show", show, "--record", take, "--set", "ch.*.aux.1.level=0"});
  server.play_for(1);
  ASSERT_THAT(server.stop(), succeeds());
  std::istringstream lines(read_text(take + "/moves.txt"));
  int on_time = 0;
  for (std::string time, name, value; lines >> time >> name >> value && std::stod(time) < 1.9;) {
    if (name != "console.fade") {
      const double due = std::ceil(
          std::abs(std::stod(value)) * (name.ends_with("trim") ? 10 : 1) * 882 / 70 - 1e-6);
      const double acted = std::round(std::stod(time) * 630);
      EXPECT_GE(acted, due) << name << " " << value;
      on_time += acted == due ? 1 : 0;
    }
  }
  // The first are cued before the sound starts, so no stall of this machine can make them late.
  EXPECT_GE(on_time, 2);
  expect_exact_replay();
}

TEST_F(Mixing, TheRackIsWorkedLiveKeptInTheShowAndReplayedExactly) {
  const std::string soft = write_text(folder / "soft.txt", "0.25\n0.5\n0.25");
  const std::string late = write_sound(folder / "late.wav", {{reference::impulse(900, 1024)}});
  const std::string quad = write_text(folder / "quad.toml", "channels = 8\nauxes = 2\nquad = true");
  {
    Server server({band, "--config", quad, "--record", take, "--show", show, "--set",
                   "ch.1.fir.taps=" + soft, "--set", "ch.1.aux.1.level=0"});
    work(server, {"set ch.2.fir.taps " + late, "set ch.3.compander.system nicam3",
                  "set ch.4.word.bits 8", "set ch.4.word.mode dither", "set ch.7-8.source fx.1",
                  "set fx.1.type reverb", "set ch.6.source generator", "set ch.7.frontback 1",
                  "set master.comp.detector rms", "set master.comp.threshold -50",
                  "set master.comp.on on", "scene store 1", "set ch.1.fir.taps [1;-1]"});
    EXPECT_THAT(server.ctl({"set", "ch.8.aux.1.level", "0"}), fails(1, "it would howl"));
    EXPECT_THAT(server.ctl({"set", "ch.1.fir.taps", band}), fails(1, "has 5 channels"));
    EXPECT_THAT(server.ctl({"set", "ch.1.fir.taps", quad}),
                fails(1, "quad.toml:1: \"channels\" is not a tap"));
    server.play_for(0.5);
    EXPECT_LT(std::stod(server.get("master.meter.comp")), -1);
    EXPECT_NE(server.get("master.meter.rear.left.peak"), "off");
    ASSERT_THAT(server.stop(), succeeds());
  }
  expect_exact_replay();
  // The mask of WAVE_FORMAT_EXTENSIBLE: front left and right, back left and right.
  for (const std::string& path : {take + "/master.wav", folder / "again/master.wav"}) {
    const std::string bytes = read_text(path);
    EXPECT_EQ(bytes.substr(bytes.find("fmt ") + 28, 4), std::string("\x33\0\0\0", 4)) << path;
    EXPECT_GT(reference::peak(read_sound(path).channels.at(2)), 1e-4);
  }
  const Server server({band, "--show", show});
  EXPECT_EQ(server.get("ch.7.frontback"), "1");
  EXPECT_THAT(work(server, {"scene store 2", "scene export 2"}),
              HasSubstr("fir.taps = \"[1 -1]\""));
  EXPECT_EQ(work(server, {"scene recall 1", "get ch.1.fir.taps"}), "1\n");
}

TEST_F(Mixing, BrowsersHearOfScenesAndTakesAndCanDrawALane) {
  const Server server;
  WebSocket browser(server.web_port(), "/control");
  work(server, {"scene store Verse"});
  EXPECT_THAT(browser.next_event(), HasSubstr(R"("scenes":[{"number":1,"name":"Verse"}])"));
  EXPECT_EQ(
      browser.ask(
          R"({"do":"import_take","text":"0 ch.1.pan 0\n1 ch.1.pan 1\n1.1 ch.1.pan -1\n1.2 ch.1.pan 0.1\n1.3 ch.1.pan 0.2"})"),
      R"({"take":1})");
  EXPECT_THAT(browser.next_event(), HasSubstr(R"("moves":5}],"current":1)"));
  EXPECT_EQ(browser.ask(R"({"do":"lane","name":"ch.1.pan","from":0.5,"to":2,"columns":1})"),
            R"({"moves":[[0.0,0],[1.0,10000],[1.1,-10000],[1.3,2000]]})");
}

TEST_F(Mixing, ATakeLongerThanAnyBufferGoesBothWaysInFourByteMessages) {
  std::string moves;
  for (int move = 0; move < 60'000; ++move) {
    moves += fmt::format("{:<11} ch.1.fader {}\n", move, -(move % 50));
  }
  const Server server({"--config", small});
  EXPECT_TRUE(work(server, {"take import " + write_text(folder / "long.txt", moves),
                            "take export"}) == moves);
}

// Any control of the mix to anywhere, and now and then a recall, an undo or a jump of the tape.
void flood(const Server& server, unsigned seed, bool has_companders) {
  using protocol::Target;
  std::minstd_rand random(seed);
  const auto client = server.connect();
  const std::vector<Target> targets = {Target::channel(1), Target::channel(2), Target::channel(3),
                                       Target::channel(4), Target::channel(5), Target::channel(6),
                                       Target::group(1),   Target::aux(1),     Target::master(),
                                       Target::monitor()};
  const protocol::ConsoleSize size = client->size();
  for (const std::uint64_t end = client->get(protocol::Figure::kPackets) + 700;
       client->get(protocol::Figure::kPackets) < end;) {
    for (int count = 0; count < 200; ++count) {
      const Target target = targets[random() % targets.size()];
      const auto rows = desk::rows().table.parameters(target.scope());
      const protocol::Parameter& parameter = rows[random() % rows.size()];
      if (size.has({target, parameter}) && parameter.name != "safe" && parameter.name != "bits" &&
          parameter.name != "frontback" &&
          (has_companders || parameter.name != "compander.system")) {
        const protocol::Value value =
            value_at(parameter, static_cast<protocol::Position>(random() % 32768));
        client->set({target, parameter},
                    parameter.name == "fir.taps" ? static_cast<protocol::Value>(value % 3) : value);
      }
    }
    const std::array requests = {R"({"do":"store_scene","scene":1})",
                                 R"({"do":"recall_scene","scene":1})", R"({"do":"undo"})",
                                 R"({"do":"recall_scene","scene":1,"fade":0.1})",
                                 R"({"do":"locate","seconds":1})"};
    if (const std::size_t choice = random() % 100; choice < requests.size()) {
      client->ask(requests[choice]);
    }
  }
}

class Replay : public Mixing, public testing::WithParamInterface<const char*> {};
INSTANTIATE_TEST_SUITE_P(Latency, Replay, testing::Values("normal", "low"),
                         [](const auto& each) { return each.param; });

TEST_P(Replay, IsExactUnderARandomFloodFromSeveralClients) {
  Server server({band,
                 "--record",
                 take,
                 "--config",
                 small,
                 "--latency",
                 GetParam(),
                 "--workers",
                 "2",
                 "--set",
                 "ch.6.source=aux.2",
                 "--set",
                 "ch.*.aux.1.level=0",
                 "--set",
                 "master.bits=16",
                 "--set",
                 "master.dither=shaped",
                 "--set",
                 "ch.1.fir.taps=[0.5 0.5]",
                 "--set",
                 "ch.2.fir.taps=[0 0 1]"});
  server.play_for(0.05);
  {
    std::vector<std::jthread> clients;
    for (unsigned seed = 1; seed <= 3; ++seed) {
      clients.emplace_back(flood, std::cref(server), seed, GetParam() == std::string("normal"));
    }
  }
  ASSERT_EQ(server.figure(protocol::Figure::kRecordingLost), 0);
  ASSERT_THAT(server.stop(), succeeds());
  expect_exact_replay();
}

}  // namespace
}  // namespace sigmix::tests
