// The trap springs when it should, and the engine never springs it.
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <shared_mutex>
#include <thread>

#include "dsp/audio_scope.h"
#include "dsp/vector/instruction_set.h"
#include "nodes/mailbox.h"
#include "tests/reference/rig.h"

namespace sigmix::reference {
namespace {

// Stops the compiler from optimising an allocation away.
void* volatile kept = nullptr;

template <typename Deed>
void in_audio(Deed deed) {
  const dsp::AudioScope scope;
  deed();
}

TEST(RealtimeTrapDeathTest, CatchesAllocation) {
  EXPECT_DEATH(in_audio([] { kept = new int; }), "called malloc");
  EXPECT_DEATH(in_audio([] { kept = new dsp::Packet; }), "called aligned_alloc");
  EXPECT_DEATH(in_audio([] { kept = std::calloc(1, 1); }), "called calloc");
  kept = std::malloc(1);
  EXPECT_DEATH(in_audio([] { kept = std::realloc(kept, 100); }), "called realloc");
  EXPECT_DEATH(in_audio([] { std::free(kept); }), "called free");
  std::free(kept);
}

TEST(RealtimeTrapDeathTest, CatchesLocks) {
  std::mutex mutex;
  std::shared_mutex shared;
  EXPECT_DEATH(in_audio([&] { mutex.lock(); }), "called pthread_mutex_lock");
  EXPECT_DEATH(in_audio([&] { shared.lock_shared(); }), "called pthread_rwlock_rdlock");
}

TEST(RealtimeTrapDeathTest, CatchesInputAndOutput) {
  char letter = 'x';
  EXPECT_DEATH(in_audio([&] { std::ignore = read(-1, &letter, 1); }), "called read");
  EXPECT_DEATH(in_audio([&] { std::ignore = write(-1, &letter, 1); }), "called write");
  EXPECT_DEATH(in_audio([] { std::fprintf(stderr, "%d", 1); }), "called fprintf");
  EXPECT_DEATH(in_audio([] { std::cerr << "late"; }), "called f(write|flush)");
}

TEST(RealtimeTrap, LeavesOtherThreadsAlone) {
  std::atomic<int> turn = 0;
  std::thread audio([&] {
    const dsp::AudioScope scope;
    turn = 1;
    turn.notify_all();
    turn.wait(1);
  });
  turn.wait(0);
  kept = std::malloc(1);
  EXPECT_NE(kept, nullptr);
  std::free(kept);
  turn = 2;
  turn.notify_all();
  audio.join();
}

// Collects a change of every kind, then takes host buffers until the changes have landed.
void play_through_changes(const nodes::Machine& machine, int workers) {
  constexpr int kFrames = 2048;
  Rig rig(machine, "", workers);
  rig.set(busy_mix(machine) + busy_rack(machine) +
          "ch.2.solo=true ch.3.source=aux.1 master.bits=16 master.dither=shaped monitor.bits=24");
  nodes::Mailbox mailbox;
  nodes::Batch batch;
  rig.translator().translate(batch.changes);
  mailbox.post(nodes::kLevelTray, batch);

  Signal input = noise(1, -20, kFrames);
  input[100] = std::numeric_limits<float>::quiet_NaN();
  Signal output(kFrames);
  const std::vector<const float*> inputs(machine.channels, input.data());
  const std::vector<float*> outputs(machine.outputs(), output.data());
  nodes::SerialPort port(machine.channels);
  in_audio([&] {
    port.exchange(rig.engine(), inputs, outputs, kFrames, [&](auto packets) {
      mailbox.collect(rig.engine());
      rig.engine().step(packets);
    });
  });
  EXPECT_EQ(mailbox.collected(nodes::kLevelTray), 1);
  EXPECT_GT(peak(output), 0);
}

TEST(RealtimeTrap, IsNotSprungByTheEngineItsWorkersOrItsChanges) {
  for (const std::string& name : dsp::instruction_sets()) {
    dsp::use_instruction_set(name);
    for (int workers = 1; workers <= 4; ++workers) {
      play_through_changes({.channels = 60}, workers);
    }
    play_through_changes({.channels = 200}, 2);
    play_through_changes({.channels = 60, .low_latency = true}, 2);
  }
  dsp::use_instruction_set(dsp::instruction_sets().front());
}

}  // namespace
}  // namespace sigmix::reference
