// No client, and no slow work, holds up another client's mute.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/server/in_process/running_console.h"

namespace sigmix::tests {
namespace {

using server::Jobs;

class TakingTurns : public testing::Test {
 protected:
  // With no help from any job thread.
  void expect_a_mute_to_be_heard() {
    bystander.set("ch.1.on", "false");
    bystander.send({{protocol::kConsole, protocol::kPing, 0}});
    running.give_turns();
    running.play(0.01);
    bystander.read();
    EXPECT_EQ(running.get("ch.1.on"), "false");
    EXPECT_EQ(bystander.echoes, 1);
  }

  // Returns the reply, which must not come until the queue is free.
  Json ask_while_blocked(Jobs::Queue queue, const Json& request) {
    {
      const BlockedQueue blocked(running.console().jobs(), queue);
      client.post(request);
      running.give_turns();
      expect_a_mute_to_be_heard();
      client.read();
      EXPECT_THAT(client.texts, testing::IsEmpty());
    }
    running.settle();
    client.read();
    return client.texts.at(0);
  }

  ScratchFolder folder;
  RunningConsole running{options_in(folder)};
  WireClient client{running};
  WireClient bystander{running};
};

TEST_F(TakingTurns, AMutePassesARescan) {
  write_sound(folder / "show/sources/late.wav", {{std::vector<float>(100)}});
  const Json reply = ask_while_blocked(Jobs::kEditor, {{"do", "directory"}, {"rescan", true}});
  EXPECT_EQ(reply["takes"][0]["source"], "late.wav");
}

TEST_F(TakingTurns, AMutePassesTheOpeningOfARecording) {
  client.move("ch.*.arm", "true");
  EXPECT_EQ(
      ask_while_blocked(Jobs::kRecorder, {{"do", "set"}, {"name", "tape.record"}, {"value", "on"}}),
      Json::object());
  EXPECT_EQ(running.get("tape.record"), "true");
}

TEST_F(TakingTurns, AMutePassesAnImport) {
  EXPECT_EQ(ask_while_blocked(Jobs::kGeneral,
                              {{"do", "import_take"}, {"text", "1 ch.2.fader -6"}})["take"],
            1);
}

TEST_F(TakingTurns, AMutePassesTheStoringOfAScene) {
  EXPECT_EQ(ask_while_blocked(Jobs::kScenes, {{"do", "store_scene"}})["scene"], 1);
}

TEST_F(TakingTurns, ARecallNeedsNoJob) {
  client.move("ch.2.fader", "-6");
  client.move("scene.store", "1");
  client.move("ch.2.fader", "0");
  const BlockedQueue scenes(running.console().jobs(), Jobs::kScenes);
  const BlockedQueue general(running.console().jobs(), Jobs::kGeneral);
  client.set("scene.recall", "1");
  running.give_turns();
  EXPECT_EQ(running.get("ch.2.fader"), "-6");
}

TEST_F(TakingTurns, AMuteWaitsForNoFlood) {
  client.move("scene.store", "1");
  running.clock.ns_per_reading = 100'000;
  std::deque<WireClient> crowd;
  for (int index = 0; index < 20; ++index) {
    WireClient& each = crowd.emplace_back(running);
    for (int count = 0; count < 2000; ++count) {
      each.set(index < 8 ? "scene.recall" : "ch.2.fader",
               index < 8 ? "1" : std::to_string(-(count % 50)));
    }
  }
  server::Turns& turns = running.console().turns();
  for (int turn = 0; turn < 50; ++turn) {
    ASSERT_TRUE(turns.give_next());
  }
  bystander.set("ch.1.cut", "true");
  turns.give_next();
  EXPECT_EQ(running.get("ch.1.cut"), "true");
  EXPECT_FALSE(turns.empty());

  running.settle();
  EXPECT_EQ(running.console().traffic().refusals, 0);
  EXPECT_EQ(running.console().traffic().messages, 1 + 20 * 2000 + 1);
}

TEST_F(TakingTurns, AMuteGoesBeforeACrowdThatHasJustCome) {
  running.clock.ns_per_reading = 100'000;
  bystander.move("ch.1.fader", "-1");
  std::deque<WireClient> crowd;
  const Message fader = protocol::set_message(control_named("ch.2.fader"), -100);
  for (int index = 0; index < 20; ++index) {
    crowd.emplace_back(running).send(std::vector(1000, fader));
  }
  bystander.set("ch.1.cut", "true");
  running.console().turns().give_next();
  EXPECT_EQ(running.get("ch.1.cut"), "true");

  // However long its last turn took.
  running.console().turns().give_next();
  running.clock.ns_per_reading = 50'000'000;
  bystander.set("ch.1.cut", "false");
  running.console().turns().give_next();
  running.clock.ns_per_reading = 100'000;
  bystander.set("ch.1.on", "false");
  running.console().turns().give_next();
  running.console().turns().give_next();
  EXPECT_EQ(running.get("ch.1.on"), "false");
}

TEST_F(TakingTurns, APingWaitsForNoMovesThatAreCuedAhead) {
  std::string moves;
  for (int step = 0; step < 100; ++step) {
    moves += fmt::format("{} ch.2.fader {}\n", step / 100.0, -step % 50);
  }
  client.ask({{"do", "import_take"}, {"text", moves}});
  client.move("tape.play", "true");
  running.play(0.1);
  ASSERT_NE(running.get("ch.2.fader"), "0");
  expect_a_mute_to_be_heard();
}

TEST_F(TakingTurns, AnOscFloodDelaysNoOtherSender) {
  running.clock.ns_per_reading = 100'000;
  OscClients osc(running);
  for (int count = 0; count < 1000; ++count) {
    osc.send({"/ch/*/fader", {-1.0 * (count % 50)}});
  }
  running.console().turns().give_next();
  osc.send({"/ch/1/cut", {1}}, 9001);
  running.console().turns().give_next();
  EXPECT_EQ(running.get("ch.1.cut"), "true");
  running.settle();
  EXPECT_EQ(running.get("ch.8.fader"), "-49");
}

TEST_F(TakingTurns, WhatAClientSendsAfterSlowWorkWaitsForIt) {
  {
    const BlockedQueue blocked(running.console().jobs(), Jobs::kGeneral);
    client.post({{"do", "import_scene"}, {"text", "ch.2.fader = -6"}});
    client.set("scene.recall", "1");
    client.set("ch.3.fader", "-9");
    running.give_turns();
    EXPECT_EQ(running.get("ch.3.fader"), "0");
  }
  running.settle();
  EXPECT_EQ(running.get("ch.2.fader"), "-6");
  EXPECT_EQ(running.get("ch.3.fader"), "-9");
}

TEST_F(TakingTurns, ARecallWaitsForAnotherClientsStore) {
  {
    const BlockedQueue blocked(running.console().jobs(), Jobs::kScenes);
    client.set("ch.2.fader", "-6");
    client.set("scene.store", "1");
    running.give_turns();
    bystander.set("ch.2.fader", "0");
    bystander.set("scene.recall", "1");
    running.give_turns();
  }
  running.settle();
  EXPECT_EQ(running.get("ch.2.fader"), "-6");
}

TEST_F(TakingTurns, ARequestInTheBackgroundHoldsNothingUp) {
  {
    const BlockedQueue blocked(running.console().jobs(), Jobs::kGeneral);
    client.post({{"id", 1}, {"do", "captures"}, {"background", true}});
    client.set("ch.3.fader", "-9");
    client.post({{"id", 2}, {"do", "names"}});
    running.give_turns();
    EXPECT_EQ(running.get("ch.3.fader"), "-9");
  }
  running.settle();
  client.read();
  ASSERT_EQ(client.texts.size(), 2);
  EXPECT_EQ(client.texts[0]["id"], 2);
  EXPECT_EQ(client.texts[1]["id"], 1);
}

TEST_F(TakingTurns, WorkIsFinishedForAClientThatHasGone) {
  {
    const BlockedQueue blocked(running.console().jobs(), Jobs::kGeneral);
    WireClient leaving(running);
    leaving.post({{"do", "import_take"}, {"text", "0 ch.2.fader -6"}});
    running.give_turns();
  }
  running.settle();
  EXPECT_EQ(running.get("automation.take"), "1");
}

}  // namespace
}  // namespace sigmix::tests
