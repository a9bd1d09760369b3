// Where every control of a console stands, to be read. One thread at a time for each.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "desk/controls/tap_library.h"
#include "protocol/control.h"
#include "protocol/names.h"

namespace sigmix::desk {

using protocol::Control;
using protocol::Target;
using protocol::Value;

// A control's place in a desk's memory. Those of one target lie together, its label first.
using Slot = int;

struct Setting {
  Control control;
  Value value;
};

struct Label {
  Target target;
  std::string text;
};

// The other of an odd channel and the next.
Target partner_of(Target channel);

class DeskValues {
 public:
  const protocol::ConsoleSize& size() const { return size_; }
  TapLibrary& library() const { return *library_; }

  // In the order of their kinds.
  const std::vector<Target>& targets() const { return map_->targets; }
  int index_of(Target target) const {
    return map_->first_target[target.kind] + std::max(target.number - 1, 0);
  }
  // Every control that a show keeps.
  const std::vector<Control>& controls() const { return map_->kept; }
  // Throws a TextError.
  protocol::Selection select(std::string_view name) const;

  Value get(Control control) const { return values_[slot_of(control)]; }
  double in_units(Control control) const { return control.parameter().in_units(get(control)); }
  const std::string& label(Target target) const { return labels_[index_of(target)]; }

  // Whether the other channel of its pair moves with it just now.
  bool is_shared(Control control) const;
  // The odd channel's, for one that is shared. Otherwise the control itself.
  Control leader_of(Control control) const;

  // There are slots for labels and meters too, and for the sends that this console lacks.
  int slots() const { return static_cast<int>(values_.size()); }
  Slot slot_of(Control control) const {
    return map_->first_slot[index_of(control.target)] + control.id();
  }
  Control control_at(Slot slot) const { return map_->controls[slot]; }

 private:
  friend class Desk;

  // Copies of a desk share it.
  struct SlotMap {
    explicit SlotMap(protocol::ConsoleSize size);

    std::array<int, protocol::kTargetKinds.size()> first_target{};
    std::vector<Target> targets;
    std::vector<Slot> first_slot;   // by target
    std::vector<Control> controls;  // by slot
    std::vector<Control> kept;
  };

  // Every control is at its default.
  DeskValues(protocol::ConsoleSize size, std::shared_ptr<TapLibrary> library);
  DeskValues(const DeskValues&) = default;

  protocol::ConsoleSize size_;
  std::shared_ptr<const SlotMap> map_;
  std::shared_ptr<TapLibrary> library_;
  std::vector<Value> values_;
  std::vector<std::string> labels_;
};

}  // namespace sigmix::desk
