// The engine among threads: its workers, the host's buffers and the mailbox.
#include "nodes/engine.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <random>
#include <thread>

#include "dsp/audio_scope.h"
#include "nodes/mailbox.h"
#include "nodes/worker_pool.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

bool same_bits(const Signals& one, const Signals& other) {
  return std::ranges::equal(one, other, [](const Signal& left, const Signal& right) {
    return std::ranges::equal(std::as_bytes(std::span(left)), std::as_bytes(std::span(right)));
  });
}

// A busy, dithered mix, with changes that come faster than they can land.
Signals perform(const nodes::Machine& machine, int workers,
                const std::function<int()>& next_block) {
  constexpr int kMoveSamples = 601;
  constexpr std::array kMoves = {
      "ch.*.fader=-20 ch.*.delay=123 ch.*.eq.mid1.gain=12",
      "ch.3.solo=true ch.*.comp.threshold=-40 ch.*.lowcut.freq=300 master.fader=-9",
      "ch.*.delay=7 ch.*.gate.threshold=-20 ch.1.link=true ch.7-30.aux.1.level=0",
      "ch.1-20.fir.taps=[1;-0.5] generator.kind=sine fx.1.type=reverb fx.2.reverb.size=0.1",
      "ch.3.solo=false ch.*.phase=true ch.*.eq.high.type=bell ch.5.on=false",
      "ch.*.pan=0.3 aux.1.bits=20 ch.7.source=aux.2 ch.8.source=in.30",
      "",
  };
  Rig rig(machine,
          busy_mix(machine) + busy_rack(machine) +
              "master.bits=16 monitor.bits=16 monitor.dither=shaped",
          workers);
  const Signals inputs = bursts(machine.channels, kMoveSamples * kMoves.size());
  Signals outputs(machine.outputs());
  int now = 0;
  for (const char* move : kMoves) {
    for (const int end = now + kMoveSamples; now < end;) {
      const int frames = std::min(next_block(), end - now);
      const Signals block = rig.play(slice(inputs, now, frames));
      for (int output = 0; output < machine.outputs(); ++output) {
        outputs[output].insert(outputs[output].end(), block[output].begin(), block[output].end());
      }
      now += frames;
    }
    rig.set(move);
  }
  return outputs;
}

class WithChannels : public testing::TestWithParam<int> {};

// With five lines, one or two workers take whole lines, and three or four take parts of them.
INSTANTIATE_TEST_SUITE_P(Engine, WithChannels, testing::Values(32, 60, 250),
                         testing::PrintToStringParamName());

TEST_P(WithChannels, OutputIsBitIdenticalForAnyWorkersAndHostBuffers) {
  for (const bool low_latency : {false, true}) {
    const nodes::Machine machine{.channels = GetParam(), .low_latency = low_latency};
    const Signals wanted = perform(machine, 1, [] { return dsp::kPacketSamples; });
    ASSERT_GT(peak_db(wanted[machine.master().first]), -40);
    for (int workers = 1; workers <= 4; ++workers) {
      std::mt19937 random(workers);
      const auto any_size = [&] { return static_cast<int>(1 + random() % (2U << random() % 9)); };
      EXPECT_TRUE(same_bits(perform(machine, workers, any_size), wanted)) << workers << " workers";
    }
  }
}

TEST(WorkerPool, DoesEveryJobOnceARoundWhetherWorkersAreAwakeOrAsleep) {
  for (const int workers : {1, 2, 3, 4, 9}) {
    std::vector<int> times_done(7);
    nodes::WorkerPool pool(workers, 7, [&](int job) { ++times_done[job]; });
    for (int round = 1; round <= 5000; ++round) {
      pool.run();
      ASSERT_EQ(times_done, std::vector<int>(7, round)) << workers << " workers";
      if (round % 250 == 0) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
      }
    }
  }
}

TEST(WorkerPool, WakesASleepingWorkerIntoAnAudioScope) {
  // Neither job can end until the other has begun, so they must be on different threads.
  std::atomic<int> begun = 0;
  std::atomic<int> in_scope = 0;
  nodes::WorkerPool pool(2, 2, [&](int /*job*/) {
    in_scope += dsp::AudioScope::is_open() ? 1 : 0;
    ++begun;
    while (begun % 2 == 1) {
      std::this_thread::yield();
    }
  });
  for (int round = 1; round <= 20; ++round) {
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    pool.run();
    EXPECT_EQ(in_scope, round);
  }
}

TEST(Engine, FlushesDenormalsAndLeavesTheCallersArithmeticAlone) {
  const Signal denormals(100, 1e-40f);
  EXPECT_EQ(Rig({1, 1}, direct_outs(1)).render({denormals})[0], Signal(100));
  EXPECT_GT(peak(denormals), 0);
}

TEST(Mailbox, ABatchWaitsForItsPacketAndHoldsUpOnlyItsOwnTray) {
  Rig rig({1, 1});
  nodes::Mailbox mailbox;
  nodes::Batch early{{}, 0};
  nodes::Batch timed{{}, 5};
  nodes::Batch behind{{}, 0};
  mailbox.post(nodes::kLevelTray, timed);
  mailbox.post(nodes::kLevelTray, behind);
  mailbox.post(nodes::kSwitchTray, early);
  for (int step = 0; step < 10; ++step) {
    mailbox.collect(rig.engine());
    rig.engine().step({});
  }
  EXPECT_EQ(early.packet, 0);
  EXPECT_EQ(timed.packet, 5);
  EXPECT_EQ(behind.packet, 6);
}

TEST(Mailbox, AWholeSetActsOnOnePacketInEveryStage) {
  Rig rig({1, 1});
  nodes::Mailbox mailbox;
  std::vector<nodes::Batch> whole(nodes::kTrays, {{}, 0, true});
  for (int step = 0; step < 10; ++step) {
    if (const int tray = nodes::kTrays - 1 - step; tray >= 0) {
      mailbox.post(static_cast<nodes::Tray>(tray), whole[tray]);
    }
    mailbox.collect(rig.engine());
    rig.engine().step({});
  }
  for (const nodes::Batch& batch : whole) {
    EXPECT_EQ(batch.packet, nodes::kTrays - 1);
  }
}

TEST(Mailbox, AWholeSetIsNotLateForABatchOnThePacketBefore) {
  Rig rig({1, 1});
  nodes::Mailbox mailbox;
  nodes::Batch before{{}, 4};
  mailbox.post(nodes::kLevelTray, before);
  std::vector<nodes::Batch> whole(nodes::kTrays, {{}, 5, true});
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    mailbox.post(static_cast<nodes::Tray>(tray), whole[tray]);
  }
  for (int step = 0; step < 12; ++step) {
    mailbox.collect(rig.engine());
    rig.engine().step({});
  }
  EXPECT_EQ(before.packet, 4);
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    EXPECT_EQ(mailbox.collected(static_cast<nodes::Tray>(tray)), tray == nodes::kLevelTray ? 2 : 1);
    EXPECT_EQ(whole[tray].packet, 5);
  }
}

TEST(Mailbox, BatchesCrossBetweenThreadsWholeAndTheLastValueWins) {
  // Two channels in opposite phase cancel for as long as their faders move together.
  constexpr nodes::Machine kMachine{.channels = 2, .auxes = 1};
  Rig rig(kMachine, direct_outs(1) + "ch.2.phase=true");
  const std::vector<dsp::Packet> packets = packets_of(Signals(2, steady(0, 70)), 0);
  nodes::Mailbox mailbox;
  constexpr int kMoves = 300;
  std::atomic<bool> finished = false;

  std::thread control([&] {
    for (int move = 0; move <= kMoves; ++move) {
      rig.set(fmt::format("ch.*.fader={}", -20 - (kMoves - move) % 40));
      nodes::Batch batch;
      rig.translator().translate(batch.changes);
      mailbox.post(nodes::kLevelTray, batch);
      while (std::cmp_less_equal(mailbox.collected(nodes::kLevelTray), move)) {
        std::this_thread::yield();
      }
    }
    finished = true;
  });
  double leak = 0;
  for (int steps_left = 30; steps_left > 0; steps_left -= finished ? 1 : 0) {
    mailbox.collect(rig.engine());
    rig.engine().step(packets);
    leak += peak(part(rig.engine().output(kMachine.master().first), 0, dsp::kPacketSamples));
    std::this_thread::yield();
  }
  control.join();
  EXPECT_EQ(leak, 0);
  EXPECT_EQ(rig.engine().output(0)[0], 0.1f);
}

}  // namespace
}  // namespace sigmix::reference
