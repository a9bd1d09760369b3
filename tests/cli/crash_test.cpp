// What is left of a show and a recording when the server is killed, and how it starts again.
#include <deque>
#include <future>
#include <random>

#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using namespace protocol;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int kChannels = 8;

Control counter(int channel) { return control_named("ch.1.delay").of(Target::channel(channel)); }

class Crash : public testing::Test {
 protected:
  ScratchFolder folder;
  std::string config = write_text(folder / "small.toml", "channels = 8\nrate = 8000");
  std::string show = folder / "show";
};

// Counts up on every channel without a pause, and kills the server after a second or so. Returns
// the count that the server had taken a second before.
Value count_and_kill(Server& server, Value& count, std::chrono::milliseconds life) {
  const auto client = server.connect();
  std::deque<std::pair<Clock::time_point, Value>> taken = {{{}, count}};
  for (const Clock::time_point end = Clock::now() + life; Clock::now() < end;) {
    ++count;
    for (int channel = 1; channel <= kChannels; ++channel) {
      client->set(counter(channel), count);
    }
    client->ping();
    taken.emplace_back(Clock::now(), count);
  }
  while (taken.back().first > Clock::now() - 1s) {
    taken.pop_back();
  }
  server.stop(SIGKILL);
  return taken.back().second;
}

void kill_again_and_again(const std::string& config, const std::string& show, int rounds,
                          int seed) {
  std::minstd_rand random(seed);
  Value last_sent = 0;
  Value must_be_kept = 0;
  for (int round = 0;; ++round) {
    Server server({"--config", config, "--show", show});
    Value lowest = last_sent;
    for (int channel = 1; channel <= kChannels; ++channel) {
      const Value kept = server.connect()->get(counter(channel));
      ASSERT_THAT(kept, testing::AllOf(testing::Ge(must_be_kept), testing::Le(last_sent)));
      lowest = std::min(lowest, kept);
    }
    if (round == rounds) {
      return;
    }
    const Value first = last_sent;
    must_be_kept = count_and_kill(server, last_sent, 1100ms + random() % 200 * 1ms);
    must_be_kept = must_be_kept > first ? must_be_kept : lowest;
  }
}

TEST_F(Crash, AfterEachOf100KillsTheShowOpensWithEveryChangeOlderThanASecond) {
  std::vector<std::future<void>> shows;
  for (int number = 1; number <= 10; ++number) {
    shows.push_back(std::async(std::launch::async, kill_again_and_again, config,
                               show + std::to_string(number), 10, number));
  }
  for (std::future<void>& each : shows) {
    EXPECT_NO_THROW(each.get());
  }
}

TEST_F(Crash, ARecordingPlaysUpToItsLastSecond) {
  Server server(
      {write_sound(folder / "a.wav", {{std::vector(100, 0.5f)}}), "--record", folder / "take"});
  server.play_for(1.5);
  const std::uint64_t frames = 70 * server.figure(Figure::kPackets);
  server.stop(SIGKILL);
  // SoX believes the header, where libsndfile would mend it.
  for (const std::string name : {"take/master.wav", "take/tracks/01 a.wav"}) {
    EXPECT_GT(std::stoul(Process({"soxi", "-s", folder / name}).wait().out), frames - 44100);
    EXPECT_GT(read_sound(folder / name).channels[0].back(), 0.35);
  }
}

TEST_F(Crash, TheSameCommandBringsBackTheDeskAndANewSettingGoesOnTop) {
  const auto faders_with = [&](const Arguments& flags) {
    Server server(Arguments{"--show", show} + flags);
    std::string faders = server.ctl({"get", "ch.7-8.fader"}).out;
    server.ctl({"set", "ch.*.fader", "-1"});
    EXPECT_EQ(server.connect()->size().channels, kChannels);
    EXPECT_THAT(server.stop(), succeeds());
    return faders;
  };
  const Arguments first = {"--config", config, "--set", "ch.7.fader=-7"};
  EXPECT_EQ(faders_with(first), "ch.7.fader -7\nch.8.fader 0\n");
  EXPECT_EQ(faders_with(first), "ch.7.fader -1\nch.8.fader -1\n");
  EXPECT_EQ(faders_with({"--set", "ch.8.fader=-8"}), "ch.7.fader -1\nch.8.fader -8\n");
}

TEST_F(Crash, AShowInUseOrDamagedIsRefusedByName) {
  const Arguments serve = {"serve", "--audio", "none", "--port", "0", "--show", show};
  Server first({"--show", show});
  EXPECT_THAT(run_sigmix(serve), fails(1, "the show " + show + " is in use"));
  EXPECT_THAT(first.stop(), succeeds());
  write_text(show + "/show.db", "notes");
  EXPECT_THAT(run_sigmix(serve), fails(1, show + "/show.db is damaged"));
}

}  // namespace
}  // namespace sigmix::tests
