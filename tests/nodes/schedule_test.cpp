// The paper's schedule, and what the NPI bus makes of right and wrong ones.
#include "nodes/schedule.h"

#include <gtest/gtest.h>

#include <array>

#include "nodes/line.h"
#include "nodes/npi_bus.h"

namespace sigmix::nodes {
namespace {

struct Console {
  int channels;
  int auxes;
  int nodes;
};
constexpr std::array<Console, 3> kConsoles = {{{32, 4, 48}, {44, 6, 64}, {60, 6, 80}}};

// A started bus on which every node has a packet of its own to send.
struct LoadedBus {
  explicit LoadedBus(const Schedule& schedule) : bus(schedule), packets(schedule.nodes()) {
    for (const dsp::Packet& packet : packets) {
      outgoing.push_back(&packet);
    }
    bus.start();
  }

  std::optional<BusFault> run_period() { return bus.run_period(outgoing); }

  NpiBus bus;
  std::vector<dsp::Packet> packets;
  std::vector<const dsp::Packet*> outgoing;
};

std::string outcome(const std::optional<BusFault>& fault, const Schedule& schedule) {
  return fault ? describe(*fault, schedule) : "no fault";
}

std::string first_period(const Schedule& schedule) {
  return outcome(LoadedBus(schedule).run_period(), schedule);
}

TEST(Schedule, ChannelKSendsToItsGroupAt69MinusK) {
  for (const Console& console : kConsoles) {
    const Schedule schedule = make_schedule(console.channels, console.auxes);
    EXPECT_EQ(schedule.nodes(), console.nodes);
    for (int number = 1; number <= console.channels; ++number) {
      const Send& send = schedule.sends.at(number - 1);
      EXPECT_EQ(schedule.node_name(send.from), "ch." + std::to_string(number));
      EXPECT_EQ(send.counter, 69 - number);
      EXPECT_EQ(schedule.address_name(send.to), number % 2 == 1 ? "odd" : "even");
    }
  }
}

TEST(Schedule, EachOddMixNodeSendsToItsMateAt8) {
  for (const Console& console : kConsoles) {
    std::vector<std::string> outputs;
    for (int number = 1; number <= console.auxes; ++number) {
      outputs.push_back("aux." + std::to_string(number));
    }
    outputs.insert(outputs.end(), {"monitor.left", "monitor.right", "master.left", "master.right"});

    const Schedule schedule = make_schedule(console.channels, console.auxes);
    ASSERT_EQ(schedule.sends.size(), console.channels + outputs.size());
    for (std::size_t output = 0; output < outputs.size(); ++output) {
      const Send& send = schedule.sends[console.channels + output];
      EXPECT_EQ(send.counter, 8);
      EXPECT_EQ(schedule.node_name(send.from), outputs[output] + ".odd");
      EXPECT_EQ(schedule.address_name(send.to), outputs[output] + ".even");
    }
  }
}

TEST(Schedule, ASecondLineCarriesOnTheNumbersAndStartsTheCountAfresh) {
  const Schedule schedule = line_schedule({.channels = 64}, 1);
  EXPECT_EQ(schedule.channels, 4);
  EXPECT_EQ(schedule.node_name(0), "ch.61");
  EXPECT_EQ(schedule.sends.front().counter, 68);
}

TEST(NpiBus, DeliversEveryPacketInOrderPeriodAfterPeriod) {
  for (const Console& console : kConsoles) {
    const Schedule schedule = make_schedule(console.channels, console.auxes);
    LoadedBus loaded(schedule);
    for (int period = 0; period < 3; ++period) {
      ASSERT_EQ(outcome(loaded.run_period(), schedule), "no fault");
      for (const Parity group : {kOdd, kEven}) {
        const auto arrivals = loaded.bus.arrivals(group);
        ASSERT_EQ(arrivals.size(), console.channels / 2);
        for (std::size_t place = 0; place < arrivals.size(); ++place) {
          EXPECT_EQ(arrivals[place], loaded.outgoing[2 * place + group]);
        }
      }
      for (int odd = console.channels; odd < console.nodes; odd += 2) {
        EXPECT_EQ(loaded.bus.arrival(odd + 1), loaded.outgoing[odd]);
      }
    }
  }
}

TEST(NpiBus, TwoChannelsInOneCountCollide) {
  Schedule schedule = make_schedule(32, 4);
  schedule.sends[3].counter = schedule.sends[2].counter;
  EXPECT_EQ(first_period(schedule), "at count 66, the packet from ch.4 collided at ch.5");
}

TEST(NpiBus, AChannelThatSendsTooSoonBlocksThoseToItsLeft) {
  Schedule schedule = make_schedule(32, 4);
  std::swap(schedule.sends[0].counter, schedule.sends[1].counter);
  EXPECT_EQ(first_period(schedule), "at count 67, the packet from ch.1 was blocked at ch.2");
}

TEST(NpiBus, ChannelsThatNeverSwitchBackBlockTheNextPeriod) {
  Schedule schedule = make_schedule(32, 4);
  schedule.switch_backs.erase(schedule.switch_backs.begin());
  LoadedBus loaded(schedule);
  EXPECT_EQ(outcome(loaded.run_period(), schedule), "no fault");
  EXPECT_EQ(outcome(loaded.run_period(), schedule),
            "at count 68, the packet from ch.1 was blocked at ch.2");
  // Only the last channel has a clear way.
  EXPECT_EQ(loaded.bus.arrivals(kOdd).size(), 0);
  EXPECT_EQ(loaded.bus.arrivals(kEven).size(), 1);
}

TEST(NpiBus, APacketCannotTravelLeft) {
  Schedule schedule = make_schedule(32, 4);
  std::swap(schedule.sends.back().from, schedule.sends.back().to.node);
  EXPECT_EQ(first_period(schedule),
            "at count 8, the packet from master.right.even was blocked at master.right.even");
}

TEST(NpiBus, ALineHasNoRoomForA61stChannel) {
  EXPECT_EQ(first_period(make_schedule(61, 6)),
            "at count 8, the packet from aux.1.odd collided at aux.1.even");
}

TEST(NpiBus, NothingMovesUntilNodeOneStartsTheCount) {
  const Schedule schedule = make_schedule(32, 4);
  NpiBus bus(schedule);
  EXPECT_EQ(outcome(bus.run_period(LoadedBus(schedule).outgoing), schedule),
            "at count 68, the packet from ch.1 was not started at ch.1");
  EXPECT_TRUE(bus.arrivals(kOdd).empty());
}

}  // namespace
}  // namespace sigmix::nodes
