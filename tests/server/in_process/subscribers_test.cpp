// What a client is told: reports, banks, and the causes of refusals.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <random>

#include "tests/server/in_process/running_console.h"

namespace sigmix::tests {
namespace {

using protocol::kConsole;
using testing::ElementsAre;

class Subscribers : public testing::Test {
 protected:
  // The other's report is still on its way when the subscriber makes its own move.
  void cross() {
    subscriber.subscribe();
    other.move("ch.1.fader", "-10");
    subscriber.put_in_flight();
    subscriber.set("ch.1.fader", "-20");
    running.settle();
  }

  ScratchFolder folder;
  RunningConsole running{options_in(folder, 7)};
  WireClient subscriber{running};
  WireClient other{running};
};

TEST_F(Subscribers, AfterACrossingAPingBringsTheRightValue) {
  cross();
  subscriber.ping();
  EXPECT_EQ(subscriber.believes("ch.1.fader"), "-20");
}

TEST_F(Subscribers, AfterACrossingTheRightValueComesUnasked) {
  cross();
  subscriber.read();
  EXPECT_EQ(subscriber.believes("ch.1.fader"), "-10");
  running.play(0.11);
  subscriber.read();
  EXPECT_EQ(subscriber.believes("ch.1.fader"), "-20");
}

TEST_F(Subscribers, AnOscSubscriberIsPutRightAfterACrossing) {
  OscClients osc(running);
  osc.send({"/subscribe", {"/ch/1/fader"}});
  running.settle();
  other.move("ch.1.fader", "-10");
  osc.tick();
  osc.send({"/ch/1/fader", {-20.0}});
  running.settle();
  running.play(0.11);
  osc.tick();
  ASSERT_EQ(osc.received[9000].size(), 2);
  EXPECT_EQ(std::get<double>(osc.received[9000][1].arguments[0]), -20);
}

TEST_F(Subscribers, NobodyHearsOfAMoveOfTheirOwnThatCrossedNothing) {
  subscriber.subscribe();
  other.move("ch.1.fader", "-10");
  subscriber.ping();
  subscriber.received.clear();
  subscriber.move("ch.1.fader", "-20");
  running.play(0.2);
  subscriber.ping();
  EXPECT_THAT(subscriber.received, ElementsAre(Message{kConsole, protocol::kPing, 0}));
}

// A flood is merged into a few transactions.
TEST(Floods, EndAsTheyWouldOneMessageAtATime) {
  const auto outcome = [](bool is_flood) {
    const ScratchFolder folder;
    RunningConsole running(options_in(folder));
    WireClient client(running);
    client.move("ch.1.link", "true");
    client.move("ch.3.source", "fx.1");
    client.subscribe();
    const std::uint64_t first_commit = running.desk().sequence();
    const std::array names = {"ch.1.fader", "ch.2.fader", "ch.2.pan", "ch.4.aux.1.level"};
    std::mt19937 random(1);
    for (int count = 1; count <= 3000; ++count) {
      client.set(names[random() % names.size()],
                 std::to_string(-static_cast<double>(random() % 99 + 1) / 100));
      if (count % 1000 == 500) {
        client.set("ch.3.aux.1.level", "-6");  // which would howl
        client.set("ch.3.aux.1.level", "off");
      }
      if (!is_flood) {
        running.give_turns();
      }
    }
    client.ping();
    EXPECT_EQ(client.refusals, 3);
    EXPECT_EQ(running.desk().sequence() - first_commit < 2000, is_flood);
    std::vector<std::string> values;
    for (const char* const name : names) {
      EXPECT_EQ(client.believes(name), running.get(name));
      values.push_back(running.get(name));
    }
    return values;
  };
  EXPECT_EQ(outcome(true), outcome(false));
}

TEST_F(Subscribers, OnlyThoseWhoAskHearOfOtherBanks) {
  WireClient firmware(running);
  firmware.subscribe(protocol::kChanges);
  subscriber.subscribe();
  subscriber.received.clear();
  other.move("ch.3.aux.2.on", "false");
  other.move("ch.3.fader", "-6");
  subscriber.read();
  firmware.read();
  EXPECT_THAT(subscriber.received, ElementsAre(Message{kConsole, 0x0C, 1}, Message{3, 0x21, 0},
                                               Message{kConsole, 0x0C, 0}, Message{3, 0x01, -600}));
  EXPECT_EQ(firmware.believes("ch.3.aux.2.on"), "nothing");
  EXPECT_EQ(firmware.believes("ch.3.fader"), "-6");
  EXPECT_EQ(std::ranges::count(firmware.received, Message{kConsole, 0x0C, 1}), 0);
}

TEST_F(Subscribers, ARefusalSaysInWhichBankItWas) {
  other.send({{kConsole, 0x0C, 1}, {3, 0x01, 0}});
  running.settle();
  other.read();
  EXPECT_THAT(other.received, ElementsAre(Message{kConsole, 0x0C, 1}, Message{3, 0x7E, 0x0201}));
}

TEST_F(Subscribers, ACauseFollowsARefusalForThoseWhoAsk) {
  other.move("ch.7.link", "true");
  EXPECT_EQ(other.refusals, 1);
  EXPECT_THAT(other.texts, testing::IsEmpty());

  other.send({{kConsole, 0x0D, 1}});
  other.move("ch.7.link", "true");
  ASSERT_EQ(other.texts.size(), 1);
  EXPECT_EQ(other.texts[0]["event"], "refusal");
  EXPECT_EQ(other.texts[0]["name"], "ch.7.link");
  EXPECT_EQ(other.texts[0]["code"], "not_allowed");
}

}  // namespace
}  // namespace sigmix::tests
