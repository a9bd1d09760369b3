// `sigmix serve` on the system clock, as a user runs it.
#include <sys/resource.h>

#include <cmath>
#include <filesystem>
#include <random>

#include "protocol/laws.h"
#include "tests/programs/matchers.h"
#include "tests/tape/reels.h"

namespace sigmix::tests {
namespace {

using protocol::Figure;
using testing::HasSubstr;

class Serve : public testing::Test {
 protected:
  Sound recorded(const std::string& name = "master.wav") { return read_sound(take + "/" + name); }

  ScratchFolder folder;
  std::string take = folder / "take";
};

TEST_F(Serve, PlaysItsTracksInALoopAndRecordsThemToTheSample) {
  constexpr int kFrames = 1234;
  Samples ramp(kFrames);
  std::generate(ramp.begin(), ramp.end(), [step = 0.0f]() mutable { return ++step / 2048; });
  Server server({write_sound(folder / "a.wav", {{ramp, ramp}, 48000}), "--record", take, "--set",
                 "master.dither=off"});
  server.play_for(0.3);
  ASSERT_THAT(server.stop(SIGTERM), succeeds());

  const Sound master = recorded();
  EXPECT_EQ(master.rate_hz, 48000);
  ASSERT_GT(master.channels[1].size(), 10 * kFrames);
  for (int frame = 0; frame < 10 * kFrames; ++frame) {
    ASSERT_EQ(master.channels[1][frame], ramp[frame % kFrames]) << "frame " << frame;
  }
}

TEST_F(Serve, AChangeHasReachedTheAudioWhenItsPingComesBack) {
  Server server({write_sound(folder / "a.wav", {{Samples(1000, 0.5f)}}), "--record", take, "--set",
                 "master.bits=float"});
  const auto client = server.connect();
  const std::uint64_t packets_before = client->get(Figure::kPackets);
  client->set(control_named("ch.1.on"), 0);
  client->ping();
  const std::uint64_t packets_after = client->get(Figure::kPackets);
  server.play_for(0.1);
  ASSERT_THAT(server.stop(), succeeds());

  // Step N mixes packet N - 2, and a switch takes less than 10 ms.
  const Samples left = recorded().channels[0];
  const auto silent_from = std::find(left.begin(), left.end(), 0.0f) - left.begin();
  EXPECT_GT(silent_from, (static_cast<long>(packets_before) - 2) * 70);
  EXPECT_LT(silent_from, (static_cast<long>(packets_after) - 2) * 70 + 441);
}

TEST_F(Serve, RefusesAWordLengthThatTheRecordingCannotHold) {
  const Server server({"--record", take});
  EXPECT_THAT(server.ctl({"set", "master.bits", "float"}), fails(1, "not allowed now"));
  EXPECT_THAT(server.ctl({"set", "master.bits", "16"}), succeeds());
}

TEST_F(Serve, NeverOverwritesARecording) {
  write_text(take + "/master.wav", "last night");
  Server server({"--record", take});
  server.play_for(0.05);
  EXPECT_THAT(server.stop().err, HasSubstr("take-2"));
  EXPECT_EQ(read_text(take + "/master.wav"), "last night");
  EXPECT_GT(recorded("take-2/master.wav").channels[0].size(), 0);
}

TEST_F(Serve, RecordsEveryBusAndTracksThatCanStandInForTheBand) {
  const Arguments mix = {"--config",          "32",    "--set",
                         "ch.*.comp.on=true", "--set", "ch.*.aux.2.level=-9"};
  Samples wave(999);
  std::generate(wave.begin(), wave.end(), [step = 0.0f]() mutable { return std::sin(++step / 9); });
  Server server(mix + Arguments{write_sound(folder / "Lead: 1.wav", {{wave}}), "--record", take});
  server.play_for(0.3);
  ASSERT_THAT(server.stop(), succeeds());
  EXPECT_THAT(names_in(take),
              testing::ElementsAre("aux1.wav", "aux2.wav", "aux3.wav", "aux4.wav", "master.wav",
                                   "monitor.wav", "moves.txt", "start.toml", "tracks"));
  const Samples heard = recorded("tracks/01 Lead_ 1.wav").channels[0];
  EXPECT_EQ(Samples(heard.begin(), heard.begin() + 999), wave);

  const std::string again = folder / "again";
  ASSERT_THAT(
      run_sigmix(Arguments{"render", take + "/tracks", "--out", again, "--buses", "all"} + mix),
      succeeds());
  for (const std::string name : {"/master.wav", "/aux2.wav"}) {
    const Samples live = read_sound(take + name).channels[0];
    const Samples rendered = read_sound(again + name).channels[0];
    ASSERT_EQ(live.size(), rendered.size());
    EXPECT_TRUE(std::equal(live.begin(), live.begin() + 13000, rendered.begin())) << name;
  }
}

TEST_F(Serve, ARecordingIsBroadcastWavWithOneTimeStamp) {
  Server server({"--record", take});
  server.play_for(0.05);
  ASSERT_THAT(server.stop(), succeeds());
  const auto tags_of = [&](const std::string& name) {
    return Process({"ffprobe", "-v", "error", "-show_entries",
                    "format_tags=encoded_by,time_reference", take + name})
        .wait()
        .out;
  };
  EXPECT_THAT(tags_of("/master.wav"), testing::ContainsRegex("=Sigmix\n.*time_reference=[0-9]+"));
  EXPECT_EQ(tags_of("/master.wav"), tags_of("/tracks/60.wav"));
}

TEST_F(Serve, AFullDiskIsReportedAndTheMixGoesOn) {
  Server server({"--record", take});
  const rlimit small_files{100'000, 100'000};
  ASSERT_EQ(prlimit(server.pid(), RLIMIT_FSIZE, &small_files, nullptr), 0);
  EXPECT_TRUE(eventually([&] { return server.figure(Figure::kRecordingFailed) == 1; }));
  server.play_for(0.1);
  const Outcome outcome = server.stop();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("recording has stopped: cannot write " + take));
  EXPECT_GT(recorded().channels[0].size(), 4000);
}

TEST_F(Serve, ASignalFadesOutAndAShowRisesFromSilence) {
  const Arguments flags = {write_sound(folder / "a.wav", {{Samples(1000, 0.5f)}}),
                           "--show",
                           folder / "show",
                           "--record",
                           take,
                           "--set",
                           "master.bits=float",
                           "--set",
                           "ch.1.pan=-1"};
  const auto night = [&](int signal, const std::string& name) {
    Server server(flags);
    server.play_for(0.6);
    EXPECT_THAT(server.stop(signal), succeeds());
    return recorded(name).channels[0];
  };
  const Samples first = night(SIGINT, "master.wav");
  const Samples second = night(SIGTERM, "take-2/master.wav");
  EXPECT_EQ(first.front(), 0.5f);
  EXPECT_LT(second.front(), 0.001f);
  for (const Samples& left : {first, second}) {
    EXPECT_THAT(left, testing::Contains(0.5f));
    EXPECT_EQ(left.back(), 0);
    const auto jumps = [](float one, float next) { return std::abs(next - one) > 0.001f; };
    EXPECT_EQ(std::ranges::adjacent_find(left, jumps), left.end());
  }
}

TEST_F(Serve, TheDemoPlaysAndItsPrintedLineWorks) {
  Server server({"--demo", "--record", take});
  constexpr std::string_view kInvitation = "try: ";
  ASSERT_TRUE(eventually([&] { return server.out().find(kInvitation) != std::string::npos; }));
  EXPECT_THAT(server.out(), testing::ContainsRegex("ch.1 +Kick\n.*ch.12 +[A-Z]"));
  const std::string line = server.out().substr(server.out().find(kInvitation) + kInvitation.size());
  EXPECT_THAT(Process({"sh", "-c", line}).wait(), succeeds());
  EXPECT_EQ(server.ctl({"get", "ch.13.fader"}).out, "-20\n");
  server.play_for(0.2);
  ASSERT_THAT(server.stop(), succeeds());
  EXPECT_THAT(recorded().channels[0], testing::Contains(testing::Gt(0.1f)));
}

// The server under test aborts if one of its audio threads breaks the rule.
TEST_F(Serve, AudioThreadsNeverAllocateLockOrWriteWhileEveryControlMoves) {
  Server server({"--demo", "--config", write_text(folder / "quad.toml", "quad = true"), "--set",
                 "ch.1.fir.taps=[0.5 0.5]", "--record", take, "--workers", "3", "--set",
                 "master.bits=float", "--set", "monitor.bits=float", "--set", "aux.1.bits=float"});
  const auto client = server.connect();
  std::minstd_rand random(1);
  const protocol::ConsoleSize size = client->size();
  using protocol::Target;
  for (int round = 0; round < 40; ++round) {
    for (const Target target :
         {Target::channel(1), Target::channel(2), Target::channel(19), Target::aux(1),
          Target::master(), Target::monitor(), Target::generator(), Target::effect(2)}) {
      for (const protocol::Parameter& parameter : desk::rows().table.parameters(target.scope())) {
        if (const protocol::Control control{target, parameter}; size.has(control)) {
          const protocol::Value value =
              value_at(parameter, static_cast<protocol::Position>(random() % 32768));
          client->set(control, parameter.name == "fir.taps"
                                   ? static_cast<protocol::Value>(value % 2)
                               : parameter.name == "aux" ? protocol::Value{3}
                                                         : value);
        }
      }
    }
    client->ping();
  }
  EXPECT_EQ(client->get(Figure::kBusFaults), 0);
  ASSERT_THAT(server.stop(), succeeds());
  const auto is_finite = [](float sample) { return std::isfinite(sample); };
  EXPECT_THAT(recorded().channels[0], testing::Each(testing::Truly(is_finite)));
}

TEST_F(Serve, AMistakeGetsOneClearMessageAndLeavesNothing) {
  const Server other;
  const auto serve = [&](const Arguments& flags) {
    return run_sigmix(Arguments{"serve", "--record", take} + flags);
  };
  const Arguments quietly = {"--audio", "none", "--port", "0"};
  EXPECT_THAT(serve({"--audio", "none", "--port", std::to_string(other.port())}),
              fails(1, "another --port"));
  EXPECT_THAT(serve({"--port", "70000"}), fails(2, "--port"));
  EXPECT_THAT(serve({"--audio", "tape"}), fails(2, "--audio"));
  EXPECT_THAT(serve(quietly + Arguments{"--rate", "44.1"}), fails(2, "--rate"));
  EXPECT_THAT(serve(quietly + Arguments{"--demo", "a.wav"}), fails(2, "--demo"));
  EXPECT_THAT(serve(quietly + Arguments{folder / "a.wav"}), fails(1, "a.wav"));
  EXPECT_THAT(serve(quietly + Arguments{"--set", "ch.1.pan=2"}), fails(2, "the range is -1 to 1"));
  EXPECT_THAT(serve(quietly + Arguments{"--latency", "0"}), fails(2, "--latency"));
  EXPECT_THAT(
      serve(quietly + Arguments{"--config", write_text(folder / "c.toml", "\nconnect.aux_7 = 1")}),
      fails(1, "c.toml:2: there is no port aux_7"));
  EXPECT_FALSE(std::filesystem::exists(take));
}

}  // namespace
}  // namespace sigmix::tests
