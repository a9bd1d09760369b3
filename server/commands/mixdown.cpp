#include "server/commands/mixdown.h"

#include <algorithm>
#include <atomic>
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

using Job = std::function<void()>;

// The calling thread is one of the threads, and begins with the first job.
void share_out(std::span<const Job> jobs, int threads) {
  std::atomic<std::size_t> next_job = 1;
  const auto work = [&] {
    for (std::size_t job = next_job++; job < jobs.size(); job = next_job++) {
      jobs[job]();
    }
  };
  std::vector<std::future<void>> helpers(std::min<std::size_t>(threads, jobs.size()) - 1);
  std::ranges::generate(helpers, [&] { return std::async(std::launch::async, work); });
  jobs.front()();
  work();
  std::ranges::for_each(helpers, &std::future<void>::get);
}

// A block of the mix, and which of its frames are within the tracks.
struct Mixed {
  PacketBlock block;
  int first_frame = 0;
  int frames = 0;

  void write(BusFile& file) const {
    std::vector<float> interleaved(frames * file.bus.outputs.count);
    block.read({file.bus.outputs.first, file.bus.outputs.count}, first_frame, interleaved);
    file.writer.write(interleaved);
  }
};

// Steps the engine through a block. The tracks are known to last for `track_frames`.
void mix_block(const PacketBlock& input, std::int64_t track_frames, desk::MovesPlayer& moves,
               nodes::Engine& engine, std::span<BusFile> files, Mixed& mixed) {
  const auto next_frame = [&] { return engine.steps() * kPacketSamples - kLagFrames; };
  mixed.first_frame = engine.steps() == 0 ? kLagFrames : 0;
  mixed.frames = 0;
  for (int packet = 0; packet < input.packets() && next_frame() < track_frames; ++packet) {
    const auto samples = static_cast<int>(
        next_frame() < 0 ? 0 : std::min<std::int64_t>(track_frames - next_frame(), kPacketSamples));
    moves.before_step();
    engine.step(input[packet]);
    for (BusFile& file : files) {
      collect(engine, samples, file, mixed.block[packet]);
    }
    mixed.frames += samples;
  }
}

}  // namespace

std::int64_t mix_down(tape::Reel& reel, desk::MovesPlayer& moves, nodes::Engine& engine,
                      std::span<BusFile> files, int threads,
                      const std::function<void(std::int64_t)>& progress) {
  const int packets = packets_in_block(reel.tracks());
  // While one block is mixed, the next is read and the last is written.
  PacketBlock reading(reel.tracks(), packets);
  PacketBlock input = reading;
  Mixed mixing{PacketBlock(engine.machine().outputs(), packets)};
  Mixed writing = mixing;
  std::int64_t frames_read = 0;
  std::vector<int> frames_of_part(reel.parts());

  std::vector<Job> jobs = {[&] { mix_block(input, frames_read, moves, engine, files, mixing); }};
  for (BusFile& file : files) {
    jobs.emplace_back([&] { writing.write(file); });
  }
  for (int part = 0; part < reel.parts(); ++part) {
    jobs.emplace_back([&, part] { frames_of_part[part] = reel.read_part(part, reading, 0); });
  }
  const std::span<const Job> disk_jobs = std::span(jobs).subspan(1);
  // An engine that has workers of its own needs every core while it mixes.
  const bool takes_turns = !engine.helpers().empty();

  share_out(disk_jobs.subspan(files.size()), threads);
  std::int64_t frames_written = 0;
  for (;;) {
    frames_read += std::ranges::max(frames_of_part);
    if (frames_written == frames_read) {
      return frames_written;
    }
    std::swap(input, reading);
    std::swap(writing, mixing);
    if (takes_turns) {
      jobs.front()();
    }
    share_out(takes_turns ? disk_jobs : jobs, threads);
    frames_written += writing.frames;
    progress(frames_written);
  }
}

}  // namespace sigmix::server
