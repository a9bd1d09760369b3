// The real-time host's arithmetic: from where the controls stand to the numbers that nodes run on.
// The descriptors do the sums, and this finds which are needed. For the desk's own thread.
#pragma once

#include <bitset>
#include <cstdint>
#include <span>
#include <vector>

#include "desk/state/pending_changes.h"
#include "nodes/change.h"
#include "nodes/engine.h"
#include "nodes/machine.h"

namespace sigmix::desk {

// For a control that shapes the sound.
inline nodes::Tray tray_of(Control control) { return *rows().descriptor_of(control).tray(); }

class Translator : PendingChanges {
 public:
  using Trays = std::bitset<nodes::kTrays>;

  Translator(const Desk& desk, const nodes::Machine& machine);

  // Gives an engine that has not yet started the whole desk.
  void preset(nodes::Engine& engine);

  // Looks at what has changed on the desk since the last call. Returns the trays that it concerns.
  Trays sort();
  // Whether what has been sorted must act in every tray on the same packet: a recall, an undo, a
  // link, or a control that more than one tray depends on.
  bool ties_trays() const { return ties_trays_; }

  // Appends the changes for those trays, and the controls behind them. A filter is designed once,
  // however many of its controls have moved, and however often. A control that is back where it
  // was has not moved.
  void translate(Trays trays, Changes& changes, std::vector<Setting>* moved);
  // All of it.
  void translate(Changes& changes);

  std::uint64_t filter_designs() const { return filter_designs_; }

 private:
  // What one descriptor has to work out again.
  struct Stale {
    std::vector<Descriptor::Part> parts;
    std::vector<bool> is_listed;  // by target and part
    bool is_whole = false;
  };

  void read(const Commit& commit) override;
  void mark(Control control);
  void mark(int descriptor, Target target, int part);
  void mark_whole(int descriptor);
  void translate_stale(Changes& changes);

  const nodes::Machine machine_;
  std::vector<SlotSet> sorted_;    // by tray
  std::vector<Value> translated_;  // by slot
  std::vector<Stale> stale_;       // by descriptor
  bool ties_trays_ = false;
  std::uint64_t filter_designs_ = 0;
};

}  // namespace sigmix::desk
