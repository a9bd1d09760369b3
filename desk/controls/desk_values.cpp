#include "desk/controls/desk_values.h"

#include <utility>

#include "desk/controls/catalogue.h"

namespace sigmix::desk {

Target partner_of(Target channel) {
  return Target::channel(channel.number + (channel.number % 2 == 1 ? 1 : -1));
}

DeskValues::SlotMap::SlotMap(protocol::ConsoleSize size) {
  for (const protocol::TargetKind& kind : protocol::kTargetKinds) {
    first_target[kind.kind] = static_cast<int>(targets.size());
    for (int index = 0; index < size.count(kind.kind); ++index) {
      const Target target = targets.emplace_back(kind.at(index));
      first_slot.push_back(static_cast<Slot>(controls.size()));
      controls.push_back(Control::label_of(target));
      for (const Parameter& row : rows().table.rows(kind.scope)) {
        if (const Control control = controls.emplace_back(target, row);
            row.is_kept() && size.has(control)) {
          kept.push_back(control);
        }
      }
    }
  }
}

DeskValues::DeskValues(protocol::ConsoleSize size, std::shared_ptr<TapLibrary> library)
    : size_(size),
      map_(std::make_shared<SlotMap>(size)),
      library_(std::move(library)),
      labels_(map_->targets.size()) {
  values_.reserve(map_->controls.size());
  for (const Control control : map_->controls) {
    values_.push_back(control.is_label() ? Value{0} : control.parameter().initial);
  }
}

protocol::Selection DeskValues::select(std::string_view name) const {
  return parse_name(name, rows().table, size_);
}

bool DeskValues::is_shared(Control control) const {
  return !control.is_label() && control.parameter().follows_link &&
         (is_link(control) || get({control.target, rows().link.on}) != 0);
}

Control DeskValues::leader_of(Control control) const {
  return control.target.number % 2 == 0 && is_shared(control)
             ? control.of(partner_of(control.target))
             : control;
}

}  // namespace sigmix::desk
