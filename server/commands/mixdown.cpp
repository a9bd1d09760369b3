#include "server/commands/mixdown.h"

#include <algorithm>
#include <array>
#include <future>
#include <vector>

namespace sigmix::server {
namespace {

using dsp::kPacketSamples;
using tape::PacketBlock;

// A block's mix begins this long before its input does.
constexpr int kLagFrames = nodes::kMixStage * kPacketSamples;

// Large enough to repay starting a thread, and small enough to stay in cache between threads.
int packets_in_block(int tracks) {
  constexpr int kBlockBytes = 4 << 20;
  return std::clamp(kBlockBytes / (tracks * int{sizeof(dsp::Packet)}), 32, 512);
}

// Takes one bus's packet from the last step, of which the first `samples` are within the tracks.
void collect(const nodes::Engine& engine, int samples, BusFile& file, std::span<dsp::Packet> mix) {
  const auto [first, count] = file.bus.outputs;
  dsp::Peak peak;
  for (int output = first; output < first + count; ++output) {
    mix[output] = engine.output(output);
    peak.add(engine.unrounded_output(output), samples);
  }
  file.peak = std::max(file.peak, peak.highest);
  file.clipped_samples += engine.format(first).bits == dsp::kFloatBits ? 0 : peak.overs;
}

void write(const PacketBlock& mix, int first_frame, int frames, std::span<BusFile> files) {
  std::vector<float> interleaved;
  for (BusFile& file : files) {
    interleaved.resize(frames * file.bus.outputs.count);
    mix.read({file.bus.outputs.first, file.bus.outputs.count}, first_frame, interleaved);
    file.writer.write(interleaved);
  }
}

}  // namespace

std::int64_t mix_down(tape::Reel& reel, desk::MovesPlayer& moves, nodes::Engine& engine,
                      std::span<BusFile> files, const std::function<void(std::int64_t)>& progress) {
  const int packets = packets_in_block(reel.tracks());
  // While one of each pair is mixed, the other is being read or written.
  std::vector inputs(2, PacketBlock(reel.tracks(), packets));
  std::vector mixes(2, PacketBlock(engine.machine().outputs(), packets));
  const auto start_reading = [&](PacketBlock& block) {
    return std::async(std::launch::async, [&] { return reel.read(block, 0); });
  };

  std::future<int> reading = start_reading(inputs[0]);
  std::future<void> writing = std::async(std::launch::deferred, [] {});
  std::int64_t frames_read = 0;
  std::int64_t frames_written = 0;
  for (int turn = 0; frames_written < frames_read || engine.steps() == 0; turn ^= 1) {
    frames_read += reading.get();
    reading = start_reading(inputs[turn ^ 1]);

    const auto next_frame = [&] { return engine.steps() * kPacketSamples - kLagFrames; };
    const auto first_frame = static_cast<int>(frames_written - next_frame());
    for (int packet = 0; packet < packets; ++packet) {
      const std::int64_t left = next_frame() < 0 ? 0 : frames_read - next_frame();
      const auto samples = static_cast<int>(std::clamp<std::int64_t>(left, 0, kPacketSamples));
      moves.before_step();
      engine.step(inputs[turn][packet]);
      for (BusFile& file : files) {
        collect(engine, samples, file, mixes[turn][packet]);
      }
    }

    const auto frames = static_cast<int>(std::min(next_frame(), frames_read) - frames_written);
    writing.get();
    writing =
        std::async(std::launch::async, write, std::cref(mixes[turn]), first_frame, frames, files);
    frames_written += frames;
    progress(frames_written);
  }
  writing.get();
  return frames_written;
}

}  // namespace sigmix::server
