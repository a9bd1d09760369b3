// `sigmix ctl`, `sigmix schedule` and the command line itself, as a user runs them.
#include <fmt/core.h>

#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

TEST(Ctl, SetsAndGetsInRealUnitsAndWords) {
  const Server server;
  const std::vector<Arguments> cases = {{"ch.3.fader", "-6", "-6"},
                                        {"ch.3.fader", "off", "off"},
                                        {"ch.3.eq.mid1.freq", "1.2kHz", "1200"},
                                        {"ch.3.comp.ratio", "limit", "limit"},
                                        {"ch.3.pan", "-0.25", "-0.25"},
                                        {"aux.6.on", "0", "false"},
                                        {"group.2.name", "Flöten", "Flöten"}};
  for (const Arguments& each : cases) {
    EXPECT_THAT(server.ctl({"set", each[0], each[1]}), succeeds());
    EXPECT_EQ(server.ctl({"get", each[0]}).out, each[2] + "\n");
  }
}

TEST(Ctl, OneNameMayMeanSeveralChannels) {
  const Server server;
  EXPECT_THAT(server.ctl({"set", "ch.*.trim", "3"}), succeeds());
  EXPECT_THAT(server.ctl({"set", "ch.1-59.trim", "-3.5"}), succeeds());
  EXPECT_EQ(server.ctl({"get", "ch.59-60.trim"}).out, "ch.59.trim -3.5\nch.60.trim 3\n");
}

TEST(Ctl, WatchPrintsTheStateAndThenEachChangeUntilTheServerGoes) {
  Server server;
  Process watch(sigmix_command({"ctl", "--port", std::to_string(server.port()), "watch"}));
  ASSERT_TRUE(eventually([&] { return watch.out().ends_with("fx.2.reverb.damping 0.25\n"); }));
  server.ctl({"set", "ch.4.solo", "true"});
  EXPECT_TRUE(eventually([&] { return watch.out().ends_with("ch.4.solo true\n"); }));
  server.stop();
  EXPECT_THAT(watch.wait(), fails(1, "closed the connection"));
}

TEST(Ctl, StatusGivesSizeAndHealth) {
  const Server server({"--config", "32", "--rate", "22222"});
  EXPECT_THAT(server.ctl({"status"}).out, ContainsRegex("channels +32\n.*bus_faults +0\n"));
  EXPECT_THAT(server.ctl({"status", "--json"}).out,
              testing::StartsWith(R"({"version":1,"channels":32,"auxes":4,"rate":22222,)"));
}

TEST(Ctl, AMistakeGetsOneClearMessage) {
  Server server;
  EXPECT_THAT(server.ctl({"set", "ch.61.fader", "0"}), fails(2, "this console has 60 channels"));
  EXPECT_THAT(server.ctl({"get", "ch.9999.fader"}), fails(2, "this console has 60 channels"));
  EXPECT_THAT(server.ctl({"set", "ch.1.fader", "11"}), fails(2, "the range is -90 to 10 dB"));
  EXPECT_THAT(server.ctl({"set", "ch.1.name", "two\nlines"}), fails(1, "a name is one line"));
  EXPECT_THAT(server.ctl({"set", "ch.1.fader"}), fails(2, "VALUE is required"));
  server.stop();
  EXPECT_THAT(server.ctl({"get", "ch.1.fader"}), fails(1, "is `sigmix serve` running"));
  EXPECT_THAT(server.ctl({"get", "ch.1.fadre"}), fails(2, "did you mean ch.1.fader?"));
}

TEST(Schedule, JsonHasChannelKAt69MinusKAndTheMatesAt8) {
  for (const int channels : {32, 44, 60}) {
    const std::string json =
        run_sigmix({"schedule", "--config", std::to_string(channels), "--json"}).out;
    EXPECT_THAT(json, testing::StartsWith(R"({"nodes":["ch.1","ch.2",)"));
    EXPECT_THAT(json, HasSubstr(fmt::format(R"("ch.{}","aux.1.odd","aux.1.even",)", channels)));
    EXPECT_THAT(json, HasSubstr(R"("master.right.even"],"sends":[)"));
    for (int k = 1; k <= channels; ++k) {
      EXPECT_THAT(json, HasSubstr(fmt::format(R"({{"counter":{},"from":"ch.{}","to":"{}"}})",
                                              69 - k, k, k % 2 == 1 ? "odd" : "even")));
    }
    EXPECT_THAT(json, HasSubstr(R"({"counter":8,"from":"aux.1.odd","to":"aux.1.even"})"));
  }
}

TEST(Schedule, IsATableOfTheLargestConsoleByDefault) {
  EXPECT_THAT(run_sigmix({"schedule"}).out, ContainsRegex("\n +9 +ch.60 +even\n +8 +aux.1.odd"));
}

TEST(CommandLine, HelpIsAResultAndAWrongCallIsNot) {
  EXPECT_THAT(run_sigmix({"--help"}), succeeds());
  EXPECT_THAT(run_sigmix({"render", "--help"}).out, HasSubstr("--moves FILE"));
  EXPECT_THAT(run_sigmix({"--version"}).out, testing::StartsWith("sigmix "));
  EXPECT_THAT(run_sigmix({}), fails(2, "sigmix --help"));
  EXPECT_THAT(run_sigmix({"mix"}), fails(2, "unknown argument mix"));
}

}  // namespace
}  // namespace sigmix::tests
