// The transport, and the keeper of tape time: that of the programme, or with none a clock's, or
// that of the LTC on an input. Built on the control side.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dsp/glides.h"
#include "rt/seq_lock.h"
#include "tape/record/overdub.h"
#include "tape/transport/ltc_reader.h"
#include "tape/transport/motion.h"
#include "tape/transport/play_head.h"
#include "tape/transport/read_ahead.h"

namespace sigmix::tape {

// A run lasts for as long as time goes forwards, or does not, without a jump.
struct TapeTime {
  std::int64_t packet = 0;  // the next that the deck will give
  Frames frame = 0;         // where that begins; it counts on as the tape goes round
  Frames length = 0;        // of one time round, or 0 if there is no end
  std::int64_t run = 0;
  Frames first_frame = 0;        // of the run
  Ticks speed = 0;               // 0 at a stand
  Frames loop_ahead = -1;        // how far off the end of a loop is, if one is ahead
  std::int32_t locates = 0;      // that have been applied
  std::int32_t is_running = 0;   // forwards, under its own power
  std::int32_t is_moving = 0;    // at all
  std::int32_t has_stopped = 0;  // by itself, at an end
  std::int64_t starts = 0;       // that have been applied

  Frames on_reel(Frames any_frame) const { return length > 0 ? any_frame % length : any_frame; }
  double seconds(int rate_hz) const { return static_cast<double>(on_reel(frame)) / rate_hz; }
};

class Deck {
 public:
  // It starts to play at once.
  Deck(Programme programme, int most_tracks, int rate_hz,
       std::function<void(const std::string&)> report);

  // Audio thread. The next packet of every track, which lasts until the next call; or none. If the
  // disk has fallen behind, the tape waits, unless it is spooling or recording.
  std::span<const dsp::Packet> step(std::span<const dsp::Packet> inputs);
  // Audio thread. Where the mix ends that is this many packets behind.
  double seconds(int lag) const;

  // The rest is for the control thread.

  struct Settings {
    std::int64_t is_playing = 1;
    Ticks speed = kFrameTicks;
    std::int64_t is_linear = 0;
    std::int64_t goes_round = 1;
    Loop loop = {};
    std::int32_t ltc_input = 0;  // from 1, and 0 is none
    std::int32_t origin_minutes = 0;
  };
  void set(const Settings& settings);
  void locate(Frames frame);
  // While it is not playing.
  void jog(Ticks by);
  // It goes on from the same frame, with a crossfade as soon as the disk has caught up.
  void load(Programme programme);
  Overdub& overdub() { return overdub_; }

  TapeTime time() const;
  // Packets that were silent for want of the disk.
  std::uint64_t underruns() const { return underruns_.load(std::memory_order_relaxed); }

 private:
  struct Commands {
    Settings settings = {};
    Edition edition = {};
    Frames frame = 0;  // of the latest locate
    std::int32_t locates = 0;
    std::int32_t starts = 0;
    Ticks wheel = 0;  // all its turns
    Ticks wheel_at_locate = 0;
  };
  // Where the sound comes from.
  struct Layer {
    Edition edition;
    bool is_spool;
  };

  Course course() const;
  bool apply_commands();
  bool is_steady() const;
  bool is_cued();
  int roll();
  int play_passage();
  bool play_layer(const Layer& layer, std::span<dsp::Packet> out);
  void tell_tape_time(bool has_jumped);
  void chase_ltc(std::span<const dsp::Packet> inputs);
  void tell(Frames frame, bool is_running, bool has_jumped);

  const int rate_hz_;
  ReadAhead pages_;
  Overdub overdub_;
  Commands given_;
  rt::SeqLock<Commands> commands_;
  rt::SeqLock<TapeTime> published_;
  std::atomic<std::uint64_t> underruns_{0};

  // The audio thread's.
  Commands applied_;
  Ticks wheel_applied_ = 0;
  TapeTime time_{.speed = kFrameTicks, .is_running = 1, .is_moving = 1};
  Motion motion_;
  Passage passage_{};
  PlayHead head_;
  std::optional<Layer> heard_;
  bool is_rolling_ = true;
  dsp::Glide level_{.target = 1};
  std::vector<dsp::Packet> packets_;
  std::vector<dsp::Packet> leaving_packets_;
  LtcReader ltc_;
};

}  // namespace sigmix::tape
