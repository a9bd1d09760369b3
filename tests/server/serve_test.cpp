// `sigmix serve` on the system clock, as a user runs it.
#include <cmath>
#include <filesystem>
#include <random>

#include "protocol/laws.h"
#include "tests/server/matchers.h"

namespace sigmix::tests {
namespace {

using protocol::Figure;
using testing::HasSubstr;
using Samples = std::vector<float>;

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
  client->set({protocol::Target::channel(1), protocol::kOn}, 0);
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
  Server server({"--demo", "--record", take, "--workers", "3", "--set", "master.bits=float"});
  const auto client = server.connect();
  std::minstd_rand random(1);
  const protocol::ConsoleSize size = client->size();
  using protocol::Target;
  for (int round = 0; round < 40; ++round) {
    for (const Target target : {Target::channel(1), Target::channel(2), Target::channel(17),
                                Target::aux(1), Target::master(), Target::monitor()}) {
      for (const protocol::Parameter& parameter : parameters(target.scope())) {
        if (const protocol::Control control{target, parameter.code}; size.has(control)) {
          client->set(control,
                      value_at(parameter, static_cast<protocol::Position>(random() % 32768)));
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
  EXPECT_FALSE(std::filesystem::exists(take));
}

}  // namespace
}  // namespace sigmix::tests
