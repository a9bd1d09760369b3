// The desk's memory, and how its changes reach the engine.
#include "desk/state/desk.h"

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <string>
#include <vector>

#include "desk/automation/moves.h"
#include "desk/automation/moves_player.h"
#include "desk/scenes/scene.h"
#include "desk/state/pending_changes.h"
#include "desk/state/translator.h"
#include "tests/desk/commit_log.h"
#include "tests/support/controls.h"

namespace sigmix::desk {
namespace {

using Names = std::vector<std::string>;

constexpr nodes::Machine kMachine{.channels = 5, .auxes = 2, .rate_hz = 44100};

class DeskTest : public testing::Test {
 protected:
  Value get(std::string_view name) const { return desk.get(control_named(name)); }
  void set(std::string_view name, int value) {
    desk.set(control_named(name), static_cast<Value>(value));
  }
  Names take_all(PendingChanges& changed) const {
    Names names;
    while (!changed.empty()) {
      names.push_back(protocol::format_name(desk.control_at(changed.take())));
    }
    return names;
  }

  Desk desk{size_of(kMachine)};
};

TEST_F(DeskTest, HasEachControlOnceAtItsDefault) {
  constexpr int kStripControls = 60 + protocol::kGroups;
  constexpr int kBusControls = 7 + 25;  // with the compressor and the EQ
  constexpr int kGroupControls = 6;
  constexpr int kOtherControls =
      3 + 13 + 1 + 21 + 2 * 13;  // analyser, tape, scenes, generator, effects
  const std::vector<Control> controls = desk.controls();
  EXPECT_EQ(controls.size(), 5 * (kStripControls + 2 * 3) + (2 + 2) * kBusControls +
                                 16 * kGroupControls + kOtherControls);
  for (const Control each : controls) {
    EXPECT_EQ(desk.control_at(desk.slot_of(each)), each);
    EXPECT_EQ(desk.get(each), each.parameter().initial);
  }
}

TEST_F(DeskTest, ALinkedPairSharesEverythingButSourcePanDelayAndPhase) {
  set("ch.3.link", 1);
  for (const protocol::Parameter& parameter : rows().table.parameters(protocol::Scope::kChannel)) {
    const Control even{Target::channel(4), parameter};
    if (parameter.name == "link" || !desk.size().has(even)) {
      continue;
    }
    Value value = 0;
    while (value == parameter.initial || !parameter.allows(value)) {
      ++value;
    }
    desk.set(even, value);
    const bool is_own = parameter.name == "source" || parameter.name == "pan" ||
                        parameter.name == "delay" || parameter.name == "phase";
    EXPECT_EQ(get("ch.3." + parameter.name), is_own ? parameter.initial : value) << parameter.name;
    EXPECT_EQ(get("ch.5." + parameter.name), parameter.initial) << parameter.name;
  }
}

TEST_F(DeskTest, LinkingFromEitherSideGivesTheEvenChannelTheOddOnesSettings) {
  set("ch.1.fader", -300);
  set("ch.2.fader", -900);
  set("ch.2.pan", 5000);
  set("ch.2.link", 1);
  EXPECT_EQ(get("ch.1.link"), 1);
  EXPECT_EQ(get("ch.1.fader"), -300);
  EXPECT_EQ(get("ch.2.fader"), -300);
  EXPECT_EQ(get("ch.2.pan"), 5000);
}

TEST_F(DeskTest, UnlinkedChannelsKeepTheirSettingsAndGoTheirOwnWays) {
  set("ch.1.link", 1);
  set("ch.1.fader", -300);
  set("ch.2.link", 0);
  set("ch.1.fader", -600);
  EXPECT_EQ(get("ch.1.link"), 0);
  EXPECT_EQ(get("ch.2.fader"), -300);
}

TEST_F(DeskTest, AnOddLastChannelCannotBeLinked) {
  EXPECT_FALSE(desk.accepts({control_named("ch.5.link"), 1}));
  EXPECT_TRUE(desk.accepts({control_named("ch.5.link"), 0}));
  EXPECT_TRUE(desk.accepts({control_named("ch.4.link"), 1}));
}

TEST_F(DeskTest, PendingChangesHaveEachChangedControlOnceInOrder) {
  set("ch.1.trim", 100);
  PendingChanges changed(desk);
  set("master.fader", -100);
  set("ch.2.pan", 100);
  set("master.fader", -200);
  set("ch.1.trim", 100);
  EXPECT_EQ(take_all(changed), (Names{"master.fader", "ch.2.pan"}));
  set("ch.2.pan", 200);
  EXPECT_EQ(take_all(changed), Names{"ch.2.pan"});
}

TEST_F(DeskTest, ReadersComeAndGoWithoutDisturbingEachOther) {
  PendingChanges staying(desk);
  {
    PendingChanges leaving(desk);
    set("ch.1.on", 0);
    EXPECT_EQ(take_all(leaving), Names{"ch.1.on"});
  }
  set("aux.2.on", 0);
  EXPECT_EQ(take_all(staying), (Names{"ch.1.on", "aux.2.on"}));
}

TEST_F(DeskTest, WhatFollowsThroughALinkIsNewsEvenToTheAuthor) {
  set("ch.1.link", 1);
  PendingChanges changed(desk);
  CommitLog log(desk);
  desk.transact({7}, Origin::kHand, [](Desk::Writer& writer) {
    writer.set({control_named("ch.1.fader"), -300}, Change::kAsAsked);
  });
  EXPECT_EQ(take_all(changed), (Names{"ch.1.fader", "ch.2.fader"}));
  ASSERT_EQ(log.entries.size(), 1);
  EXPECT_EQ(log.entries[0].author.id, 7);
  EXPECT_EQ(log.entries[0].as_asked, Names{"ch.1.fader"});
}

TEST_F(DeskTest, AFloodOfChangesToOneFilterCostsOneDesignAndTheLastValueWins) {
  Translator translator(desk, kMachine);
  for (int step = 0; step <= 1000; ++step) {
    set("ch.2.eq.mid1.freq", 200 + step);
    set("ch.2.eq.mid1.gain", step);
  }
  std::vector<nodes::Change> flood;
  translator.translate(flood);
  EXPECT_EQ(translator.filter_designs(), 1);
  EXPECT_TRUE(translator.sort().none());

  Desk calm_desk(desk.size());
  Translator calm_translator(calm_desk, kMachine);
  calm_desk.set(control_named("ch.2.eq.mid1.freq"), 1200);
  calm_desk.set(control_named("ch.2.eq.mid1.gain"), 1000);
  std::vector<nodes::Change> calm;
  calm_translator.translate(calm);

  ASSERT_EQ(flood.size(), 1);
  EXPECT_EQ(flood[0].index, 1);
  const auto coefficients = [](const nodes::Change& change) {
    return std::bit_cast<std::array<float, 5>>(std::get<nodes::EqBand>(change.setting).filter);
  };
  EXPECT_EQ(coefficients(flood[0]), coefficients(calm.at(0)));
}

// The left of the master, lined up with a steady tone on channel 1 of a desk with this scene.
std::vector<float> mix_tone(const std::string& scene, const std::string& moves_text) {
  constexpr int kPackets = 120;
  constexpr int kStepsBehind = 2;
  Desk desk(size_of(kMachine));
  apply_scene({"scene", "master.bits = 'float'\n" + scene}, desk);
  const Moves moves = parse_moves({"moves", moves_text}, desk);
  nodes::Engine engine(kMachine, 1);
  MovesPlayer player(desk, engine, moves);
  std::vector<dsp::Packet> inputs(1);
  std::vector<float> left;
  for (int step = 0; step < kPackets + kStepsBehind; ++step) {
    for (int index = 0; index < dsp::kPacketSamples; ++index) {
      inputs[0][index] = 0.5f * std::cos(0.1f * static_cast<float>(step * 70 + index));
    }
    std::vector<nodes::Change> due;
    player.next(due);
    for (const nodes::Change& change : due) {
      engine.apply(change);
    }
    engine.step(inputs);
    if (step >= kStepsBehind) {
      const dsp::Packet& output = engine.output(kMachine.master().first);
      left.insert(left.end(), output.begin(), output.begin() + dsp::kPacketSamples);
    }
  }
  return left;
}

// The packet in which the moves are first heard.
std::ptrdiff_t first_packet_moved(const std::string& moves, const std::string& scene = "") {
  const std::vector<float> still = mix_tone(scene, "");
  const std::vector<float> moved = mix_tone(scene, moves);
  return (std::mismatch(still.begin(), still.end(), moved.begin()).first - still.begin()) / 70;
}

TEST(MovesPlayer, AMoveBeginsAtTheNextPacketBoundaryWhicheverStageItActsIn) {
  // 0.05 s is 2205 samples, or 31.5 packets.
  for (const std::string move :
       {"ch.1.trim -6", "ch.1.delay 9", "ch.1.lowcut.on true", "ch.1.eq.mid1.gain 6",
        "ch.1.fader -6", "ch.1.pan 1", "ch.1.on false", "master.fader -6"}) {
    EXPECT_EQ(first_packet_moved("0.05 " + move), 32) << move;
  }
  EXPECT_EQ(first_packet_moved("0.05 ch.1.comp.makeup 6", "ch.1.comp.on = true"), 32);
}

TEST(MovesPlayer, AMoveOnAPacketBoundaryBeginsThere) {
  // 0.1 s is exactly 63 packets.
  EXPECT_EQ(first_packet_moved("0.1 ch.1.fader -6"), 63);
  EXPECT_EQ(first_packet_moved("0.10001 ch.1.fader -6"), 64);
  EXPECT_EQ(first_packet_moved("0 ch.1.fader -6"), 0);
}

TEST(MovesPlayer, ASceneHoldsFromTheFirstSampleAndAMoveLandsOnItsValue) {
  const std::vector<float> left = mix_tone("ch.1.fader = -20", "0.01 ch.1.fader -40");
  const double centred = 0.5 / std::numbers::sqrt2;
  EXPECT_NEAR(left[0], centred * 0.1, 1e-7);
  EXPECT_NEAR(left[8000], centred * 0.01 * std::cos(800.0), 1e-7);
}

}  // namespace
}  // namespace sigmix::desk
