// Plays the current take onto the desk, and writes the next, against tape time. For the control
// thread.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <queue>
#include <vector>

#include "desk/automation/take_moves.h"
#include "desk/automation/takes.h"
#include "desk/state/desk.h"
#include "desk/state/lane.h"
#include "rt/clock.h"

namespace sigmix::desk {

enum class Mode : Value { kOff, kRead, kWrite, kUpdate, kTouch, kLatch };

inline Mode mode_of(const Desk& desk, Target target) {
  const SetupControls* const setup = rows().setup_of(target);
  return setup == nullptr ? Mode::kOff : static_cast<Mode>(desk.get({target, setup->mode}));
}

// The lanes that this desk would play: those that it has a control for, where the mode is not off.
std::vector<Lane> playing_lanes(const Take& take, const Desk& desk);

// A pass lasts for as long as the tape runs on. If it has changed anything, it becomes a take.
class Automation {
 public:
  // `put` sets a value on the desk. Changes to the takes go to `keep`.
  Automation(const Desk& desk, const ShowContents& stored, Keep keep,
             std::function<void(Setting, Origin)> put);
  // Call once `put` works. Modes that would write come back as `read`.
  void start();

  const Takes& takes() const { return takes_; }

  // Whether any mode is not off. Until then, it need not be told the time.
  bool is_active() const { return is_active_; }
  bool is_comparing() const { return is_comparing_; }

  // Ends the pass, and chases every value. `went_round` if the tape has reached its end.
  void locate(double seconds, bool is_running, bool went_round = false);
  // Plays what is due by then, which may be ahead of what is heard. Returns whether anything was.
  bool play_until(double seconds);
  // Where the tape is heard to be, which is when a hand's moves happen.
  void hear(double seconds, rt::Instant now);

  // For a control that shapes the sound. Returns what it should be set to, which for an undo is
  // always `value`.
  Value move(Control control, Value value, rt::Instant now, bool is_undo = false);
  // For the leader of a linked pair, or a control that is not linked. The mode is that of the
  // strip that the finger is on.
  void touch(Control control, bool is_touched, Target strip);

  // Call after a mode has been set. An undo brings back values with the modes, and those stand
  // for as long as the tape does.
  void follow_modes(bool is_undo = false);

  // The rest throw, and change nothing, for a take that is not there.
  void name_take(int number, const std::string& name) { takes_.rename(number, name); }
  void keep_take(int number) { takes_.keep(number); }
  // With the take before the current one. Meanwhile nothing is written.
  void compare(bool is_comparing);

  // Each of these ends any pass and any comparison.
  void finish_pass();
  void select_take(int number);
  void drop_take(int number);
  void tidy_takes();
  // Strips that it moves are put in `read`, if they were off.
  void add_take(TakeDraft draft, const std::string& name);

 private:
  struct Track {
    Lane lane;
    std::size_t played = 1;
    Stroke pen = {};
    std::vector<Stroke> strokes = {};
    bool is_touched = false;
    std::optional<Value> hand = {};  // where the present gesture last put it
    rt::Instant last_move = {};
  };

  void change_takes(const std::function<void()>& change);
  void change_takes_and_hear_current(const std::function<void()>& change);
  void show_takes();
  void set_mode(Target target, Mode mode);
  Mode mode(Target target) const;
  Track& track_for(Control control);
  void put_pen(Track& track, Stroke stroke) const;
  void end_gesture(Track& track);
  void play(const Track& track);
  void chase();
  void load();
  void begin_pass();
  void end_pass(bool went_round);
  std::optional<std::vector<Lane>> lanes_so_far(bool went_round) const;

  const Desk& desk_;
  Takes takes_;
  std::function<void(Setting, Origin)> put_;
  std::map<Slot, Track> tracks_;
  std::vector<Mode> modes_;  // as last followed, in the order of the desk's targets
  using Due = std::pair<double, Track*>;
  std::priority_queue<Due, std::vector<Due>, std::greater<>> upcoming_;
  std::vector<Track*> in_hand_;

  bool is_active_ = false;
  bool is_comparing_ = false;
  bool is_running_ = false;
  double played_seconds_ = 0;
  double heard_seconds_ = 0;
  rt::Instant next_draft_;
};

}  // namespace sigmix::desk
