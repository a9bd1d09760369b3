// One target's controls, as a descriptor reads them. One thread at a time.
#pragma once

#include "desk/controls/buses.h"
#include "desk/controls/desk_values.h"
#include "dsp/decibels.h"
#include "nodes/machine.h"

namespace sigmix::desk {

struct Strip {
  const DeskValues& desk;
  Target target;
  const nodes::Machine& machine;

  Strip other(Target another) const { return {desk, another, machine}; }

  Value value(const protocol::Parameter& row) const { return desk.get({target, row}); }
  bool is_on(const protocol::Parameter& row) const { return value(row) != 0; }
  double units(const protocol::Parameter& row) const { return row.in_units(value(row)); }
  double gain(const protocol::Parameter& row) const {
    return value(row) == protocol::kOff ? 0 : dsp::gain_from_db(units(row));
  }
  // For a row whose words are in the order of the enum.
  template <typename Enum>
  Enum choice(const protocol::Parameter& row) const {
    return static_cast<Enum>(value(row));
  }

  // What the nodes call it: the channel or the effect from 0, or a bus's first output.
  int index() const {
    return target.scope() == protocol::Scope::kBus ? outputs_of(target, machine).first
                                                   : std::max(target.number - 1, 0);
  }
};

}  // namespace sigmix::desk
