// `sigmix serve` as a client of a real jackd, heard through its ports.
#include <fmt/core.h>

#include <cmath>

#include "tests/programs/matchers.h"
#include "tests/programs/sound_servers.h"

namespace sigmix::tests {
namespace {

using protocol::Figure;
using testing::HasSubstr;

class Jack : public testing::Test {
 protected:
  Jack() { sound.reserve_jack(); }

  // Input 1 reaches the master's left side unchanged.
  std::unique_ptr<Server> serve(const Arguments& flags = {}) {
    return std::make_unique<Server>(
        Arguments{"--audio", "jack", "--set", "ch.1.pan=-1", "--set", "master.bits=float"} + flags,
        sound.environment());
  }

  void patch_probe() const {
    sound.jack_tool({"jack_connect", "source:out", "sigmix:in_1"});
    sound.jack_tool({"jack_connect", "sigmix:master_l", "probe:in"});
  }

  std::string peers_of(const std::string& port) const {
    return sound.jack_tool({"jack_lsp", "--connections", port});
  }

  ScratchFolder folder;
  SoundServers sound;
};

class JackBuffer : public Jack, public testing::WithParamInterface<int> {};
INSTANTIATE_TEST_SUITE_P(Of, JackBuffer, testing::Values(16, 64, 256, 1024),
                         testing::PrintToStringParamName());

TEST_P(JackBuffer, TheDelayIs210SamplesOr70InLowLatencyAndIsReported) {
  sound.start_jack(GetParam());
  DelayProbe probe;
  for (const auto& [latency, samples] : {std::pair{"normal", 210}, {"low", 70}}) {
    const auto server = serve({"--latency", latency});
    patch_probe();
    EXPECT_EQ(probe.delay_samples(), samples);
    EXPECT_THAT(sound.jack_tool({"jack_lsp", "-l", "sigmix:aux_1"}),
                HasSubstr(fmt::format("capture latency = [ {0} {0} ]", samples)));
    EXPECT_EQ(server->figure(Figure::kBuffer), GetParam());
    EXPECT_THAT(server->stop(), succeeds());
  }
}

TEST_F(Jack, TheTapeRecordsAnArmedInputWithNoSampleMissing) {
  sound.start_jack(256);
  DelayProbe probe;
  const auto server = serve({"--sources", folder / "takes"});
  patch_probe();
  ASSERT_EQ(probe.delay_samples(), 210);
  work(*server, {"set ch.1.arm on", "record"});
  server->play_for(0.3);
  work(*server, {"stop"});
  EXPECT_THAT(server->stop(), succeeds());
  const std::vector<float> take = read_sound(folder / "takes/take-1/01.wav").channels.at(0);
  ASSERT_GT(take.size(), 14'000);
  for (std::size_t index = 1; index < take.size(); ++index) {
    ASSERT_EQ(take[index], std::fmod(take[index - 1] + DelayProbe::kCountStep, 1.0f)) << index;
  }
}

TEST_F(Jack, HasItsPortsAndConnectsOnlyTheMaster) {
  sound.start_jack(256);
  const auto server = serve({"--config", "32"});
  std::string wanted =
      "sigmix:master_l\n   system:playback_1\nsigmix:master_r\n   system:playback_2\n"
      "sigmix:monitor_l\nsigmix:monitor_r\nsigmix:aux_1\nsigmix:aux_2\nsigmix:aux_3\nsigmix:aux_"
      "4\n";
  for (int input = 1; input <= 32; ++input) {
    wanted += fmt::format("sigmix:in_{}\n", input);
  }
  EXPECT_EQ(peers_of("sigmix:"), wanted);
  EXPECT_THAT(server->stop(), succeeds());
}

TEST_F(Jack, ConnectsWhatTheConfigAndTheFlagAskFor) {
  sound.start_jack(256);
  const std::string config =
      write_text(folder / "live.toml",
                 "channels = 3\n[connect]\nmaster_l = []\naux_2 = [1, 'probe:in']\nin_1 = 2");
  const auto server = serve({"--config", config, "--connect-inputs"});
  EXPECT_EQ(peers_of("sigmix:master"), "sigmix:master_l\nsigmix:master_r\n   system:playback_2\n");
  EXPECT_EQ(peers_of("sigmix:in"),
            "sigmix:in_1\n   system:capture_2\nsigmix:in_2\n   system:capture_2\nsigmix:in_3\n");
  EXPECT_THAT(server->err(), HasSubstr("cannot connect sigmix:aux_2 to probe:in yet"));
  const DelayProbe latecomer;
  EXPECT_TRUE(eventually([&] {
    return peers_of("sigmix:aux_2") == "sigmix:aux_2\n   system:playback_1\n   probe:in\n";
  }));
  EXPECT_THAT(server->stop(), succeeds());
}

TEST_F(Jack, TheBufferMayChangeWhileItRuns) {
  sound.start_jack(256);
  DelayProbe probe;
  const auto server = serve();
  patch_probe();
  for (const std::uint64_t frames : {1024, 32, 4096}) {
    sound.jack_tool({"jack_bufsize", std::to_string(frames)});
    EXPECT_TRUE(eventually([&] { return server->figure(Figure::kBuffer) == frames; }));
    EXPECT_EQ(probe.delay_samples(), 210);
  }
  EXPECT_THAT(server->stop(), succeeds());
}

TEST_F(Jack, ControlStaysUpWhileJackIsAwayAndTheSoundReturnsEvenAtAnotherRate) {
  sound.start_jack(256);
  const std::string config =
      write_text(folder / "live.toml", "connect = {in_1 = 'source:out', master_l = 'probe:in'}");
  const auto server = serve({"--config", config, "--record", folder / "take"});
  const auto client = server->connect();
  sound.jack_tool({"jack_connect", "sigmix:aux_3", "system:playback_2"});
  server->play_for(1);  // for it to notice that

  for (const auto& [signal, rate_hz] : {std::pair{SIGKILL, 48000}, {SIGTERM, 44100}}) {
    sound.stop_jack(signal);
    ASSERT_TRUE(eventually([&] { return client->get(Figure::kBuffer) == 0; }));
    client->set(control_named("ch.1.delay"), static_cast<protocol::Value>(signal));
    client->ping();

    sound.start_jack(128, rate_hz);
    EXPECT_EQ(DelayProbe().delay_samples(), 210 + signal);
    EXPECT_EQ(client->get(Figure::kRate), rate_hz);
    EXPECT_THAT(peers_of("sigmix:aux_3"), HasSubstr("system:playback_2"));
  }
  EXPECT_THAT(server->stop(), succeeds());
  EXPECT_EQ(read_sound(folder / "take/master.wav").rate_hz, 48000);
  EXPECT_EQ(read_sound(folder / "take/take-2/master.wav").rate_hz, 44100);
}

TEST_F(Jack, TheSoundFadesInWhenJackReturns) {
  sound.start_jack(256);
  const auto server = serve({write_sound(folder / "a.wav", {{std::vector(100, 0.5f)}, 48000}),
                             "--record", folder / "take"});
  server->play_for(0.1);
  sound.stop_jack(SIGKILL);
  ASSERT_TRUE(eventually([&] { return server->figure(Figure::kBuffer) == 0; }));
  const std::uint64_t returned_at = 70 * (server->figure(Figure::kPackets) - 2);
  sound.start_jack(256);
  server->play_for(0.6);
  ASSERT_THAT(server->stop(), succeeds());
  const std::vector<float> left = read_sound(folder / "take/master.wav").channels[0];
  EXPECT_EQ(left.at(returned_at - 1), 0.5f);
  EXPECT_LT(left.at(returned_at), 0.001f);
  EXPECT_TRUE(std::is_sorted(&left.at(returned_at), &left.at(returned_at + 25000)));
  EXPECT_EQ(left.at(returned_at + 25000), 0.5f);
}

TEST_F(Jack, IsChosenIfItIsRunningAndTheClockIfNothingIs) {
  const auto choice = [&] {
    Process server(sigmix_command({"serve", "--port", "0"}), sound.environment());
    eventually([&] { return !server.out().empty() || !server.is_running(); });
    return server.stop().err;
  };
  EXPECT_THAT(choice(), HasSubstr("at 44100 Hz, on the system clock"));
  EXPECT_THAT(
      Process(sigmix_command({"serve", "--port", "0", "--audio", "jack"}), sound.environment())
          .wait(),
      fails(1, "JACK is not running"));
  sound.start_jack(64);
  EXPECT_THAT(choice(), HasSubstr("at 48000 Hz, on JACK as sigmix, with buffers of 64"));
  EXPECT_THAT(sound.jack_tool(sigmix_command({"devices"})),
              HasSubstr("output  2  system:playback_2"));
}

}  // namespace
}  // namespace sigmix::tests
