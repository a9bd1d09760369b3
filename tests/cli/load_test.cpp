// `sigmix load` against the real server.
#include <fmt/core.h>

#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using namespace protocol;
using testing::ContainsRegex;
using testing::HasSubstr;

Arguments load_command(const Server& server, const Arguments& flags) {
  return sigmix_command(Arguments{"load", "--port", std::to_string(server.port())} + flags);
}

Outcome load(const Server& server, const Arguments& flags) {
  return Process(load_command(server, flags)).wait();
}

std::uint64_t number_in(const std::string& json, const std::string& name) {
  const std::string key = fmt::format("\"{}\":", name);
  return std::stoull(json.substr(json.find(key)).substr(key.size()));
}

TEST(Load, FlatOutItLosesNothingAndLeavesTheDeskAsItWas) {
  const Server server({"--demo"});
  const std::string before =
      server.ctl({"get", "ch.*.fader"}).out + server.ctl({"get", "ch.*.eq.low.freq"}).out;
  const Outcome outcome = load(server, {"--clients", "3", "--seconds", "0.2", "--json"});
  ASSERT_THAT(outcome, succeeds());
  EXPECT_THAT(outcome.out, HasSubstr(R"("refusals":0,"lost":0})"));
  EXPECT_GT(number_in(outcome.out, "messages_per_second"), 0);
  EXPECT_EQ(number_in(outcome.out, "period_us"), 70'000'000 / 44100);
  EXPECT_GT(server.figure(Figure::kMessages), number_in(outcome.out, "messages"));
  EXPECT_EQ(server.ctl({"get", "ch.*.fader"}).out + server.ctl({"get", "ch.*.eq.low.freq"}).out,
            before);
}

TEST(Load, AtASetRateEachConsoleSendsItsShareEvenIfTheyMustShareFaders) {
  const Outcome outcome = load(Server({"--config", "32"}), {"--clients", "40", "--seconds", "0.5",
                                                            "--rate", "1000", "--faders-only"});
  EXPECT_THAT(outcome, succeeds());
  EXPECT_THAT(outcome.out,
              ContainsRegex("\nmessages +20000\n.*\nping_p99_ms +[0-9.]+\n.*\nlost +0\n"));
}

TEST(Load, ReachesChannelsOnLaterPages) {
  const ScratchFolder folder;
  const Server server({"--config", write_text(folder / "c.toml", "channels = 200\nrate = 8000")});
  EXPECT_THAT(load(server, {"--clients", "1", "--seconds", "0.1", "--faders-only"}), succeeds());
}

TEST(Load, CountsAValueThatDidNotEndAsLastSentAndFails) {
  // At this rate it moves channel 1 once, and does not come round to it again.
  const Server server;
  Process run(
      load_command(server, {"--clients", "1", "--seconds", "50", "--rate", "10", "--json"}));
  const auto meddler = server.connect();
  const Control fader = control_named("ch.1.fader");
  ASSERT_TRUE(eventually([&] { return meddler->get(fader) != 0; }));
  meddler->set(fader, 1000);
  meddler->ping();
  const Outcome outcome = run.stop(SIGINT);
  EXPECT_THAT(outcome, fails(1, "1 of 540 controls did not end as last sent"));
  EXPECT_EQ(number_in(outcome.out, "lost"), 1);
}

TEST(Load, AMistakeGetsOneClearMessage) {
  Server server({"--max-clients", "3"});
  EXPECT_THAT(load(server, {"--clients", "5"}), fails(1, "console 3 of 5"));
  EXPECT_THAT(load(server, {"--clients", "0"}), fails(2, "--clients"));
  EXPECT_THAT(load(server, {"--seconds", "-1"}), fails(2, "--seconds"));
  server.stop();
  EXPECT_THAT(load(server, {}), fails(1, "is `sigmix serve` running"));
}

}  // namespace
}  // namespace sigmix::tests
