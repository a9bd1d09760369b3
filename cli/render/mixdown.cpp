// The tracks pass in stretches of many packets down a production line, whose stations all work at
// once and meet only to pass their stretches on. A board reads its own files and unpacks each
// packet just as it needs it, so the audio stays in one processor's cache.
#include "cli/render/mixdown.h"

#include <algorithm>
#include <array>
#include <exception>
#include <vector>

#include "nodes/worker_pool.h"

namespace sigmix::cli {
namespace {

using dsp::kPacketSamples;
using tape::PacketBlock;

// Enough to make reading cheap, and few enough that a board's share stays in cache.
constexpr int kStretchPackets = 64;

struct Stretch {
  PacketBlock channels;
  PacketBlock outputs;
  std::vector<int> frames_of_file;
  // Those due before each step, and before the one after the last.
  std::array<std::vector<nodes::Change>, kStretchPackets + 1> changes = {};
  // The part of `outputs` that is within the tracks.
  int first_frame = 0;
  int frames = 0;
};

class Mixdown {
 public:
  Mixdown(tape::Reel& reel, desk::MovesPlayer& moves, nodes::Engine& engine,
          std::span<BusFile> files, int threads)
      : reel_(reel),
        moves_(moves),
        engine_(engine),
        files_(files),
        threads_(threads),
        boards_go_ahead_(!moves.patches_sources() && !engine.machine().low_latency) {
    plan_jobs();
    // Only the stations that use the channels have room for them, so that more stays in cache.
    for (int station = 0; station < kStations; ++station) {
      const bool has_channels = station >= first_reader_ && station <= kMixing;
      stretches_.push_back(
          {PacketBlock(has_channels ? engine.machine().channels : 0, kStretchPackets),
           PacketBlock(engine.machine().outputs(), kStretchPackets),
           std::vector<int>(reel.parts().size())});
    }
    moves_.next(at(kBoards).changes.back());
    if (boards_go_ahead_) {
      engine_.step_mix(at(kMixing).channels[0]);
    }
  }

  std::int64_t run(const std::function<void(std::int64_t)>& progress) {
    std::vector<std::exception_ptr> failures(jobs_.size());
    const auto do_job = [&](int job) {
      try {
        if (rounds_ >= jobs_[job].station) {
          jobs_[job].work(at(jobs_[job].station));
        }
      } catch (...) {
        failures[job] = std::current_exception();
      }
    };
    nodes::WorkerPool pool(threads_, static_cast<int>(jobs_.size()), do_job, false);
    std::int64_t frames_written = 0;
    for (; rounds_ <= kBoards || frames_written < frames_read_; ++rounds_) {
      pool.run();
      for (const std::exception_ptr& failure : failures) {
        if (failure) {
          std::rethrow_exception(failure);
        }
      }
      frames_read_ += std::ranges::max(at(kBoards).frames_of_file);
      frames_written += at(kWriting).frames;
      if (rounds_ >= kWriting) {
        progress(frames_written);
      }
      std::rotate(stretches_.begin(), stretches_.end() - 1, stretches_.end());
      std::swap(at(first_reader_).channels, at(kWriting).channels);
    }
    return frames_written;
  }

 private:
  enum Station { kPreparing, kBoards, kMixing, kWriting, kStations };

  struct Job {
    Station station;
    std::function<void(Stretch&)> work;
  };

  Stretch& at(Station station) { return stretches_[station]; }

  void plan_jobs() {
    const nodes::Machine& machine = engine_.machine();
    const std::vector<tape::Tracks> tracks = reel_.parts();
    std::vector<bool> is_read_by_a_board(tracks.size());
    std::vector<Job> large;
    std::vector<Job> small;
    large.push_back({kMixing, [this](Stretch& stretch) { mix(stretch); }});
    for (int first = 0; boards_go_ahead_ && first < machine.channels;
         first = machine.end_of_board(first)) {
      std::vector<int> own_files;
      for (int file = 0; file < std::ssize(tracks); ++file) {
        const auto [track, count] = tracks[file];
        if (track >= first && track + count <= machine.end_of_board(first)) {
          own_files.push_back(file);
          is_read_by_a_board[file] = true;
        }
      }
      large.push_back(
          {kBoards, [=, this](Stretch& stretch) { run_board(first, own_files, stretch); }});
    }
    for (int file = 0; file < std::ssize(tracks); ++file) {
      if (!is_read_by_a_board[file]) {
        first_reader_ = kPreparing;
        small.push_back({kPreparing, [=, this](Stretch& stretch) { read(file, stretch); }});
      }
    }
    for (BusFile& file : files_) {
      (file.loudness ? large : small).push_back({kWriting, [&file](Stretch& stretch) {
                                                   write(stretch, file);
                                                 }});
    }
    small.push_back({kPreparing, [this](Stretch& stretch) { play_moves(stretch); }});
    deal_jobs(large, small);
  }

  // Each thread's share ends in small jobs, which whoever is done first can take over.
  void deal_jobs(std::span<const Job> large, std::span<const Job> small) {
    const std::size_t jobs = large.size() + small.size();
    for (int thread = 0; thread < threads_; ++thread) {
      const std::size_t end = (thread + 1) * jobs / threads_;
      const std::size_t large_left = large.size() - large.size() / (threads_ - thread);
      while (jobs_.size() < end) {
        std::span<const Job>& pile = large.size() > large_left || small.empty() ? large : small;
        jobs_.push_back(pile.front());
        pile = pile.subspan(1);
      }
    }
  }

  void read(int file, Stretch& stretch) {
    stretch.frames_of_file[file] = reel_.read(file, stretch.channels);
  }

  void play_moves(Stretch& stretch) {
    stretch.changes.front() = at(kBoards).changes.back();
    for (std::vector<nodes::Change>& due : std::span(stretch.changes).subspan(1)) {
      moves_.next(due);
    }
  }

  void run_board(int first_channel, std::span<const int> own_files, Stretch& stretch) {
    for (const int file : own_files) {
      stretch.frames_of_file[file] = reel_.fetch(file, kStretchPackets);
    }
    const int end = engine_.machine().end_of_board(first_channel);
    for (int packet = 0; packet < kStretchPackets; ++packet) {
      for (const nodes::Change& change : stretch.changes[packet]) {
        if (change.index >= first_channel && change.index < end &&
            change.stage() != nodes::kMixStage) {
          engine_.apply(change);
        }
      }
      for (const int file : own_files) {
        reel_.unpack(file, packet, stretch.channels);
      }
      engine_.step_board(first_channel, stretch.channels[packet]);
    }
  }

  // What the boards made in one step is mixed in the next.
  void step(Stretch& stretch, int packet) {
    for (const nodes::Change& change : stretch.changes[packet + (boards_go_ahead_ ? 1 : 0)]) {
      if (!boards_go_ahead_ || change.stage() == nodes::kMixStage) {
        engine_.apply(change);
      }
    }
    if (boards_go_ahead_) {
      engine_.step_mix(stretch.channels[packet]);
    } else {
      engine_.step(stretch.channels[packet]);
    }
  }

  void mix(Stretch& stretch) {
    const auto next_frame = [&] {
      return (engine_.steps() - engine_.machine().mix_lag()) * kPacketSamples;
    };
    stretch.first_frame = static_cast<int>(std::max<std::int64_t>(-next_frame(), 0));
    stretch.frames = 0;
    for (int packet = 0; packet < kStretchPackets && next_frame() < frames_read_; ++packet) {
      const std::int64_t left = next_frame() < 0 ? 0 : frames_read_ - next_frame();
      const auto samples = static_cast<int>(std::min<std::int64_t>(left, kPacketSamples));
      // Another processor may have written them out.
      for (const dsp::Packet& output : stretch.outputs[packet]) {
        dsp::prefetch<dsp::Access::kWrite>(output);
      }
      step(stretch, packet);
      for (BusFile& file : files_) {
        collect(samples, file, stretch.outputs[packet]);
      }
      stretch.frames += samples;
    }
  }

  // Takes one bus's packet from the last step, of which the first `samples` are within the tracks.
  void collect(int samples, BusFile& file, std::span<dsp::Packet> outputs) const {
    const auto [first, count] = file.bus.outputs;
    dsp::Peak peak;
    for (int output = first; output < first + count; ++output) {
      outputs[output] = engine_.output(output);
      peak.add(engine_.unrounded_output(output), samples);
    }
    file.peak = std::max(file.peak, peak.highest);
    file.clipped_samples += engine_.format(first).bits == dsp::kFloatBits ? 0 : peak.overs;
  }

  static void write(const Stretch& stretch, BusFile& file) {
    thread_local std::vector<float> buffer;  // one for all the files, so that it stays in cache
    const auto [first, count] = file.bus.outputs;
    buffer.resize(std::max<std::size_t>(buffer.size(), stretch.frames * count));
    const auto frames = std::span(buffer).first(stretch.frames * count);
    stretch.outputs.read({first, count}, stretch.first_frame, frames);
    file.writer.write(frames);
    if (file.loudness) {
      file.loudness->add(frames);
    }
  }

  tape::Reel& reel_;
  desk::MovesPlayer& moves_;
  nodes::Engine& engine_;
  std::span<BusFile> files_;
  const int threads_;
  // Low latency, or a channel that hears another's track or a bus, needs the whole engine in step.
  const bool boards_go_ahead_;
  Station first_reader_ = kBoards;
  std::vector<Stretch> stretches_;  // by station
  std::vector<Job> jobs_;
  std::int64_t rounds_ = 0;
  std::int64_t frames_read_ = 0;
};

}  // namespace

std::int64_t mix_down(tape::Reel& reel, desk::MovesPlayer& moves, nodes::Engine& engine,
                      std::span<BusFile> files, int threads,
                      const std::function<void(std::int64_t)>& progress) {
  return Mixdown(reel, moves, engine, files, threads).run(progress);
}

}  // namespace sigmix::cli
