// Works the tape machine as the desk's controls and the editor ask. For the control thread. What
// cannot be done changes nothing.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "desk/live/live_desk.h"
#include "server/engine/live_engine.h"
#include "server/tape/edit_session.h"
#include "server/tape/landmarks.h"
#include "server/tape/take_recorder.h"

namespace sigmix::server {

class TapeOperator {
 public:
  struct Hooks {
    std::function<void(const std::string&)> report;  // of trouble that nobody is waiting on
    std::function<void()> worked;                    // after the tape may have moved
  };

  TapeOperator(desk::LiveDesk& live, LiveEngine& engine, EditSession& edits, Jobs& jobs,
               Hooks hooks);

  // Of the tape, or of the LTC that time follows.
  double seconds() const;
  Landmarks landmarks() const;

  // For a setting of the tape's that the desk has no objection to.
  void set(desk::Setting setting, desk::Author author, const Done& done);

  void locate_when_ready(double seconds, const Done& done);

  // See TakeRecorder.
  void when_ready(std::function<void()> act, const Done& failed) {
    recorder_.when_ready(std::move(act), failed);
  }

  // These are for when it is ready. Each throws what it can find wrong at once.
  void set_points(const Points& points);
  enum class Side { kBoth, kLeadIn, kLeadOut };
  void rehearse(std::size_t edit, Side side, const Done& done);
  // From the pre-roll to the post-roll.
  void punch(bool is_rehearsal, const Done& done);
  // The sound cannot be edited while the tape records. Channels with an `auto` source are switched
  // to any tracks that such an edit brings.
  enum EditKind { kSilentEdit, kAudibleEdit, kNewList };
  void edit(EditKind kind, EditSession::Edit change, const Done& done);

  // Call after a channel has been armed.
  void follow();
  // Call often. It notices a tape that has stopped by itself, and a new deck.
  void maintain();

 private:
  using Row = const protocol::Parameter&;

  desk::Value setting(Row row) const { return live_.desk().get({desk::Target::tape(), row}); }
  double in_units(Row row) const { return row.in_units(setting(row)); }
  void put(Row row, desk::Value value) { live_.show({{desk::Target::tape(), row}, value}); }
  tape::Frames frames(double seconds) const {
    return tape::frames_in(seconds, engine_.machine().rate_hz);
  }
  double seconds_of(tape::Frames list_frame) const;
  double length_seconds() const { return seconds_of(edits_.state()->length); }

  void apply(desk::Setting wanted, desk::Author author, const Done& done);
  void fire(desk::Setting trigger);
  void prepare(desk::Setting wanted);
  void finish_move();
  void go_to(double seconds);
  void jog(int steps);
  void skip(int direction);
  void enter_loop();
  void play_once(double from_seconds, double to_seconds, bool may_pass_end);
  void end_once();
  void begin_recording(const Done& done);
  void end_recording();
  void refuse_while_recording() const;
  void hear_new_tracks(int had);

  std::optional<TakeRecorder::Punch> between(tape::Point from, tape::Point to) const;
  std::optional<TakeRecorder::Punch> loop_points() const;
  tape::Loop loop() const;

  const desk::TapeControls& rows_ = desk::rows().tape;
  desk::LiveDesk& live_;
  LiveEngine& engine_;
  EditSession& edits_;
  Jobs& jobs_;
  Hooks hooks_;
  TakeRecorder recorder_;
  std::optional<tape::Span> once_;           // all that is to be played
  std::optional<desk::Value> punch_before_;  // tape.punch, which punch() has borrowed
  // What the deck goes back to, while it has a list with a crossfade taken out.
  std::optional<tape::Programme> whole_programme_;
  int deck_rate_hz_;
};

}  // namespace sigmix::server
