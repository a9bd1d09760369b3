#include "desk/state/translator.h"

#include <algorithm>
#include <utility>

namespace sigmix::desk {
namespace {

bool is_read_by_other_trays(Control control) {
  return std::ranges::any_of(rows().readers_of(control), [&](const Registry::Reader& reader) {
    return reader.descriptor->tray() != tray_of(control);
  });
}

bool is_channel_filter(const nodes::Change& change) {
  return std::holds_alternative<nodes::Cut>(change.setting) ||
         std::holds_alternative<nodes::EqBand>(change.setting);
}

}  // namespace

Translator::Translator(const Desk& desk, const nodes::Machine& machine)
    : PendingChanges(desk), machine_(machine), sorted_(nodes::kTrays, SlotSet(desk.slots())) {
  translated_.reserve(desk.slots());
  for (Slot slot = 0; slot < desk.slots(); ++slot) {
    translated_.push_back(desk.get(desk.control_at(slot)));
  }
  for (const Descriptor* const descriptor : rows().descriptors) {
    stale_.emplace_back().is_listed.resize(desk.targets().size() * descriptor->parts());
  }
}

void Translator::read(const Commit& commit) {
  PendingChanges::read(commit);
  ties_trays_ = ties_trays_ || commit.origin == Origin::kRecall || commit.origin == Origin::kUndo;
}

void Translator::preset(nodes::Engine& engine) {
  for (int descriptor = 0; descriptor < std::ssize(stale_); ++descriptor) {
    mark_whole(descriptor);
  }
  Changes changes;
  translate(changes);
  for (const nodes::Change& change : changes) {
    engine.preset(change);
  }
}

Translator::Trays Translator::sort() {
  Trays trays;
  while (!empty()) {
    const Slot slot = take();
    const Control control = desk().control_at(slot);
    if (!control.is_label() && control.parameter().role == Role::kMix) {
      trays.set(tray_of(control));
      sorted_[tray_of(control)].add(slot);
      ties_trays_ = ties_trays_ || is_link(control) || is_read_by_other_trays(control);
    }
  }
  return trays;
}

void Translator::translate(Changes& changes) {
  sort();
  translate(Trays().set(), changes, nullptr);
}

void Translator::translate(Trays trays, Changes& changes, std::vector<Setting>* moved) {
  ties_trays_ = false;
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    while (trays[tray] && !sorted_[tray].empty()) {
      const Slot slot = sorted_[tray].take();
      const Setting setting{desk().control_at(slot), desk().get(desk().control_at(slot))};
      if (std::exchange(translated_[slot], setting.value) == setting.value) {
        continue;
      }
      mark(setting.control);
      if (moved != nullptr) {
        moved->push_back(setting);
      }
    }
  }
  const auto first_new = std::ssize(changes);
  translate_stale(changes);
  filter_designs_ += std::count_if(changes.begin() + first_new, changes.end(), is_channel_filter);
}

void Translator::mark(Control control) {
  for (const auto& [row, descriptor, part, reach, place] : rows().readers_of(control)) {
    if (reach == nullptr) {
      mark(place, control.target, part);
    } else if (reach == every_target) {
      mark_whole(place);
    } else {
      for (const Target target : desk().targets()) {
        if (target.scope() == descriptor->scope() && reach(desk(), control.target, target)) {
          mark(place, target, part);
        }
      }
    }
  }
}

void Translator::mark(int descriptor, Target target, int part) {
  Stale& stale = stale_[descriptor];
  const int parts = rows().descriptors[descriptor]->parts();
  for (int each = 0; each < parts; ++each) {
    const int place = desk().index_of(target) * parts + each;
    if ((part == each || part == Registry::kEveryPart) && !stale.is_listed[place]) {
      stale.is_listed[place] = true;
      stale.parts.push_back({target, each});
    }
  }
}

void Translator::mark_whole(int descriptor) {
  if (std::exchange(stale_[descriptor].is_whole, true)) {
    return;
  }
  for (const Target target : desk().targets()) {
    if (target.scope() == rows().descriptors[descriptor]->scope()) {
      mark(descriptor, target, Registry::kEveryPart);
    }
  }
}

void Translator::translate_stale(Changes& changes) {
  for (std::size_t index = 0; index < stale_.size(); ++index) {
    Stale& stale = stale_[index];
    if (stale.parts.empty()) {
      continue;
    }
    const Descriptor& descriptor = *rows().descriptors[index];
    descriptor.translate_parts(desk(), machine_, stale.parts, changes);
    for (const auto [target, part] : stale.parts) {
      stale.is_listed[desk().index_of(target) * descriptor.parts() + part] = false;
    }
    stale.parts.clear();
    stale.is_whole = false;
  }
}

}  // namespace sigmix::desk
