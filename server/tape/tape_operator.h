// Works the tape machine as the desk's controls and the editor ask. For the control thread. What
// cannot be done throws, with its cause, and changes nothing.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "desk/desk.h"
#include "server/engine/live_engine.h"
#include "server/tape/cutting_room.h"
#include "server/tape/take_recorder.h"

namespace sigmix::server {

class TapeOperator {
 public:
  TapeOperator(desk::Desk& desk, LiveEngine& engine, CuttingRoom& room,
               std::function<void(const std::string&)> report);

  CuttingRoom& room() { return room_; }
  tape::TimeBase time_base() const;
  // Of the tape, or of the LTC that time follows.
  double seconds() const;
  // "here", "in", "out", "end" or the name of a marker, as a frame of the list.
  std::optional<tape::Frames> landmark(const std::string& word) const;
  // That, or a time. It gives seconds.
  double parse_time(const std::string& text) const;

  // For a value of a control of the tape that its parameter allows.
  void obey(int code, desk::Value value, desk::Author author = desk::kDeskItself);
  void locate(double seconds);

  enum class Side { kBoth, kLeadIn, kLeadOut };
  void rehearse(std::size_t edit, Side side);
  // From the pre-roll to the post-roll.
  void punch(bool is_rehearsal);

  // For an `edit` of the editor's that can be heard. Channels with an `auto` source are switched to
  // any tracks that it brings.
  void change_list(const std::function<void()>& edit, bool is_new_list = false);
  // Returns its index among the markers or the labels.
  std::size_t add_mark(const tape::Mark& mark);

  // Call after the desk, the points or the editor may have changed.
  void follow();
  // Call often. It notices a tape that has stopped by itself, and a new deck.
  void tend();
  // Ends any recording.
  void stop() { obey(protocol::kPlay, 0); }

 private:
  desk::Value setting(int code) const { return desk_.get({desk::Target::tape(), code}); }
  void put(int code, desk::Value value) { desk_.set({desk::Target::tape(), code}, value); }
  double in_units(int code) const { return desk_.in_units({desk::Target::tape(), code}); }
  tape::Frames frames(double seconds) const {
    return tape::frames_in(seconds, engine_.machine().rate_hz);
  }
  double seconds_of(tape::Frames list_frame) const;

  void act(int code, desk::Value value);
  void prepare(int code, desk::Value value);
  void jog(int steps);
  void skip(int direction);
  void enter_loop();
  void play_once(double from_seconds, double to_seconds, bool may_pass_end);
  void end_once();
  void begin_recording();
  void end_recording();
  void refuse_while_recording() const;

  std::optional<TakeRecorder::Punch> between(tape::Point from, tape::Point to) const;
  std::optional<TakeRecorder::Punch> loop_points() const;
  tape::Loop loop() const;

  desk::Desk& desk_;
  LiveEngine& engine_;
  CuttingRoom& room_;
  std::function<void(const std::string&)> report_;
  TakeRecorder recorder_;
  std::optional<tape::Span> once_;           // all that is to be played
  std::optional<desk::Value> punch_before_;  // tape.punch, which punch() has borrowed
  bool is_splice_parted_ = false;            // the deck may have a list with a crossfade taken out
  int loaded_edition_;
  int deck_rate_hz_;
};

}  // namespace sigmix::server
