// The numbered sequence of a desk's changes, and how to read it. For the desk's own thread.
#pragma once

#include <cstdint>
#include <span>

#include "desk/controls/desk_values.h"
#include "protocol/user_role.h"

namespace sigmix::desk {

// Who made a transaction. By default, the console itself.
struct Author {
  std::uint32_t id = 0;
  protocol::UserRole role = protocol::UserRole::kEngineer;

  bool operator==(const Author&) const = default;
};

// How it came about.
enum class Origin {
  kConsole,  // from a file, or to show the state of the tape or the automation
  kHand,
  kRecall,
  kFade,  // a step of a recall that takes its time
  kUndo,  // or redo
  kAutomation,
};

struct Change {
  enum Kind : std::uint8_t {
    kValue,
    kAsAsked,      // a value, and the very one that its author gave
    kLabel,        // the text that it had is in the commit
    kDestination,  // where a fade is taking the control; its value has not changed
  };

  Slot slot;
  Value before;
  Value after;
  Kind kind;
};

// A transaction that has been applied. Its spans last only for the call that it is given to.
struct Commit {
  std::uint64_t number;  // from 1
  Author author;
  Origin origin;
  std::span<const Change> changes;  // in order, with those that a link made
  std::span<const Label> old_labels;
};

class Desk;

// While it lives, it is told of every commit. It may not change the desk meanwhile.
class CommitReader {
 public:
  explicit CommitReader(const Desk& desk);
  virtual ~CommitReader();
  CommitReader(const CommitReader&) = delete;
  CommitReader& operator=(const CommitReader&) = delete;

  virtual void read(const Commit& commit) = 0;

 protected:
  const Desk& desk() const { return desk_; }

 private:
  const Desk& desk_;
};

}  // namespace sigmix::desk
