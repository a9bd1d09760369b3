// A console's controls, and the one way in which they change: by numbered transactions. One thread
// at a time for each. A server's desk is behind a LiveDesk, which checks each transaction first.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "desk/controls/catalogue.h"
#include "desk/state/commit.h"

namespace sigmix::desk {

// A link overwrites its even channel, so it must be made before the rest is set.
void put_links_first(std::vector<Setting>& settings);

class Desk : public DeskValues {
 public:
  // Every control starts at its default.
  explicit Desk(protocol::ConsoleSize size,
                std::shared_ptr<TapLibrary> library = std::make_shared<TapLibrary>())
      : DeskValues(size, std::move(library)) {}
  Desk& operator=(const Desk&) = delete;

  // Each shares this desk's library of taps. Nobody is reading a copy's commits.
  Desk copy() const { return {*this, library_}; }
  Desk blank(protocol::ConsoleSize size) const { return Desk(size, library_); }
  // A copy with a library of its own, on which a file can be tried on any thread.
  std::shared_ptr<Desk> draft() const;

  // For a value that the row allows: why this console could never take it.
  std::optional<Error> objection_to(const Setting& setting) const;
  bool accepts(const Setting& setting) const { return !objection_to(setting); }

  // The changes of one transaction.
  class Writer {
   public:
    // For a value that the desk accepts. A linked partner follows, if the row says so. When a pair
    // is linked, the even channel takes the odd one's settings.
    void set(const Setting& setting, Change::Kind kind = Change::kValue);
    void set_label(Label label);
    // Tells the readers that a fade, which would have left the control at one value, now leads to
    // another.
    void redirect(Control control, Value from, Value to);

   private:
    friend class Desk;
    explicit Writer(Desk& desk) : desk_(desk) {}
    void store(Control control, Value value, Change::Kind kind = Change::kValue);

    Desk& desk_;
  };

  // Readers hear of all that `write` does at once, under one number, unless it changes nothing.
  template <typename Write>
  void transact(Author author, Origin origin, Write write) {
    Writer writer(*this);
    write(writer);
    commit(author, origin);
  }
  // Of the last commit.
  std::uint64_t sequence() const { return sequence_; }

  // Each of these is a transaction of the console's own.
  void set(Control control, Value value);
  void set_label(Target target, std::string label);
  // From a desk of the same size, whose sets of taps have the same numbers.
  void copy_controls(const Desk& other);

 private:
  friend class CommitReader;

  Desk(const Desk& other, std::shared_ptr<TapLibrary> library);
  void commit(Author author, Origin origin);

  std::uint64_t sequence_ = 0;
  std::vector<Change> changes_;
  std::vector<Label> old_labels_;
  mutable std::vector<CommitReader*> readers_;
};

}  // namespace sigmix::desk
