#include "desk/state/desk.h"

#include <algorithm>
#include <utility>

namespace sigmix::desk {

void put_links_first(std::vector<Setting>& settings) {
  std::stable_partition(settings.begin(), settings.end(),
                        [](const Setting& each) { return is_link(each.control); });
}

Desk::Desk(const Desk& other, std::shared_ptr<TapLibrary> library) : DeskValues(other) {
  library_ = std::move(library);
}

std::shared_ptr<Desk> Desk::draft() const {
  return std::shared_ptr<Desk>(new Desk(*this, std::make_shared<TapLibrary>(*library_)));
}

std::optional<Error> Desk::objection_to(const Setting& setting) const {
  std::optional<Error> objection =
      setting.control.parameter().role == Role::kMeter
          ? Error(ErrorCode::kNotAllowed, "a meter can only be read")
          : rows().descriptor_of(setting.control).objection_to(*this, setting);
  if (objection) {
    objection->control = setting.control;
  }
  return objection;
}

void Desk::Writer::set(const Setting& setting, Change::Kind kind) {
  const auto& [control, value] = setting;
  if (desk_.get(control) == value) {
    return;
  }
  store(control, value, kind);
  if (!desk_.is_shared(control)) {
    return;
  }
  const Target partner = partner_of(control.target);
  store(control.of(partner), value);
  if (is_link(control) && value != 0) {
    const Target odd = desk_.leader_of(control).target;
    for (const Parameter& row : rows().table.parameters(odd.scope())) {
      if (row.follows_link) {
        store({partner_of(odd), row}, desk_.get({odd, row}));
      }
    }
  }
}

void Desk::Writer::set_label(Label label) {
  if (std::string& text = desk_.labels_[desk_.index_of(label.target)]; text != label.text) {
    desk_.changes_.push_back(
        {desk_.slot_of(Control::label_of(label.target)), 0, 0, Change::kLabel});
    desk_.old_labels_.push_back({label.target, std::exchange(text, std::move(label.text))});
  }
}

void Desk::Writer::redirect(Control control, Value from, Value to) {
  desk_.changes_.push_back({desk_.slot_of(control), from, to, Change::kDestination});
  if (desk_.is_shared(control)) {
    desk_.changes_.push_back(
        {desk_.slot_of(control.of(partner_of(control.target))), from, to, Change::kDestination});
  }
}

void Desk::Writer::store(Control control, Value value, Change::Kind kind) {
  const Slot slot = desk_.slot_of(control);
  if (Value& stored = desk_.values_[slot]; stored != value) {
    desk_.changes_.push_back({slot, stored, value, kind});
    stored = value;
  }
}

void Desk::commit(Author author, Origin origin) {
  if (changes_.empty()) {
    return;
  }
  const Commit done{++sequence_, author, origin, changes_, old_labels_};
  for (CommitReader* const reader : readers_) {
    reader->read(done);
  }
  changes_.clear();
  old_labels_.clear();
}

void Desk::set(Control control, Value value) {
  transact({}, Origin::kConsole, [&](Writer& writer) { writer.set({control, value}); });
}

void Desk::set_label(Target target, std::string label) {
  transact({}, Origin::kConsole, [&](Writer& writer) {
    writer.set_label({target, std::move(label)});
  });
}

void Desk::copy_controls(const Desk& other) {
  transact({}, Origin::kConsole, [&](Writer& writer) {
    for (const Control control : controls()) {
      writer.store(control, other.get(control));
    }
  });
}

CommitReader::CommitReader(const Desk& desk) : desk_(desk) { desk_.readers_.push_back(this); }

CommitReader::~CommitReader() { std::erase(desk_.readers_, this); }

}  // namespace sigmix::desk
