// The one way in to a running console's desk. Every change, whether from a client, a recall, an
// undo or the automation, is a transaction that is checked and applied here. For the control
// thread.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "desk/automation/automation.h"
#include "desk/live/history.h"
#include "desk/live/touches.h"
#include "desk/scenes/fades.h"
#include "desk/scenes/parsed_scene.h"
#include "rt/clock.h"

namespace sigmix::desk {

struct Transaction {
  Author author;
  Origin origin;
  std::span<const Setting> settings;  // each has a value that its row allows
  std::span<const Label> labels = {};
  double fade_seconds = 0;
};

class LiveDesk {
 public:
  // What the rest of the console has against a setting just now.
  using Rule = std::function<std::optional<Error>(const Setting&)>;

  // Modes that would write come back as `read`. Changes to the takes go to `keep`.
  LiveDesk(Desk& desk, const ShowContents& stored, Keep keep, Rule rule);

  const Desk& desk() const { return desk_; }
  const History& history() const { return history_; }
  Automation& automation() { return automation_; }
  const Automation& automation() const { return automation_; }

  // Call often while it is busy, and otherwise a few times a second.
  void keep_time(rt::Instant now);
  bool is_busy() const { return !fades_.empty() || automation_.is_active(); }

  // What a hand asks for is refused whole if any of it cannot be done. Other origins bring back
  // values that the desk has had, and go on without those that it cannot take now.
  std::optional<Error> objection_to(const Transaction& transaction) const;
  // Applies it, or returns the objection.
  std::optional<Error> submit(const Transaction& transaction);
  // Shows a state of the console's own, such as that the tape has stopped.
  void show(Setting setting) { submit({{}, Origin::kConsole, {&setting, 1}}); }

  // These throw the objection.
  void recall(const ParsedScene& scene, double fade_seconds, Author author);
  void undo(Author author) { step_through(&History::undo, author); }
  void redo(Author author) { step_through(&History::redo, author); }

  // A finger has come down on a control, or left it.
  std::optional<Error> touch(Control control, bool is_touched, Author author);
  void release_all(Author author);

 private:
  std::optional<Error> objection_to(const Setting& setting) const;
  void apply(const Transaction& transaction, Desk::Writer& writer);
  void write(const Setting& setting, Origin origin, Desk::Writer& writer);
  void follow_links_and_modes(const Transaction& transaction);
  void step_through(ParsedScene (History::*step)(), Author author);

  Desk& desk_;
  Rule rule_;
  History history_;
  Fades fades_;
  Touches touches_;
  Automation automation_;
  rt::Instant now_;
  rt::Instant next_fade_step_;
};

// For an author who may not change anything.
std::optional<Error> objection_to(Author author);

}  // namespace sigmix::desk
