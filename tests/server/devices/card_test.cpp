// `sigmix serve` on a sound card, which here is a real PulseAudio server with no hardware.
#include <cstring>

#include "tests/programs/matchers.h"
#include "tests/programs/sound_servers.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

class Card : public testing::Test {
 protected:
  void SetUp() override {
    if (Process({"pulseaudio", "--version"}).wait().status != 0) {
      GTEST_SKIP() << "PulseAudio is not installed";
    }
    sound.start_pulse_audio();
  }

  Arguments playing(float left, float right) const {
    return {
        write_sound(folder / "a.wav", {{std::vector(100, left), std::vector(100, right)}, 48000}),
        "--audio", "card", "--set", "master.bits=float"};
  }

  // Waits for the card to play these two samples.
  bool plays(float left, float right) const {
    const Process listener({"parec", "--device=stage.monitor", "--format=float32le", "--rate=48000",
                            "--latency-msec=20"},
                           sound.environment());
    const std::array frame = {left, right};
    std::string bytes(sizeof frame, 0);
    std::memcpy(bytes.data(), frame.data(), sizeof frame);
    return eventually([&] { return listener.out().ends_with(bytes); });
  }

  ScratchFolder folder;
  SoundServers sound;
};

TEST_F(Card, IsListedAndIsChosenWhenJackIsNotRunning) {
  const auto run = [&](const Arguments& arguments) {
    return Process(sigmix_command(arguments), sound.environment()).wait();
  };
  EXPECT_THAT(run({"devices"}).out, HasSubstr("JACK: not running\nCards:\n  \"stage\" (Pulse"));
  EXPECT_THAT(run({"serve", "--port", "0", "--device", "nowhere"}),
              fails(1, "no sound card named \"nowhere\""));
  const Process server(sigmix_command({"serve", "--port", "0"}), sound.environment());
  EXPECT_TRUE(
      eventually([&] { return server.err().find("on the card \"stage\"") != std::string::npos; }));
}

TEST_F(Card, PlaysTheMasterAndComesBackAfterTheCardHasGone) {
  Server server(playing(0.25f, -0.5f), sound.environment());
  EXPECT_TRUE(plays(0.25f, -0.5f));
  sound.stop_pulse_audio();
  ASSERT_TRUE(eventually([&] { return server.err().find("has gone") != std::string::npos; }));
  EXPECT_THAT(server.ctl({"set", "ch.1.phase", "true"}), succeeds());
  sound.start_pulse_audio();
  EXPECT_TRUE(plays(-0.25f, -0.5f));
  EXPECT_THAT(server.stop(), succeeds());
}

TEST_F(Card, ItsInputsAreHeardOnlyOnRequest) {
  // The card's input is its output, so the left side comes back, and channel 2 puts it on the
  // right.
  const Arguments flags = playing(0.25f, 0) + Arguments{"--set", "ch.2.source=in.1"};
  {
    const Server server(flags, sound.environment());
    server.play_for(0.5);
    EXPECT_TRUE(plays(0.25f, 0));
  }
  const Server server(flags + Arguments{"--connect-inputs"}, sound.environment());
  EXPECT_TRUE(plays(0.25f, 0.25f));
}

}  // namespace
}  // namespace sigmix::tests
