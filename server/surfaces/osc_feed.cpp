#include "server/surfaces/osc_feed.h"

#include <fmt/core.h>

#include <functional>

namespace sigmix::server {
namespace {

constexpr std::size_t kMostLeases = 32;
// Well within what a receiver's socket holds by default.
constexpr std::size_t kMostAtOnce = 100;
constexpr std::array kReportedAspects = {OscAddress::kValue, OscAddress::kPosition};

}  // namespace

OscMessage osc_answer(Console& console, desk::Control control, OscAddress::Aspect aspect) {
  if (control.is_label()) {
    return {osc_address_of(control), {console.desk().label(control.target)}};
  }
  return osc_report(control, console.get(control), aspect);
}

OscFeed::OscFeed(Console& console)
    : console_(console),
      changed_(console.desk().slots()),
      backlogs_{Backlog(console.desk().slots()), Backlog(console.desk().slots())},
      crossings_(console.desk().slots()),
      told_(console.desk().slots()) {}

void OscFeed::ask(const OscAddress& address) {
  for (const desk::Control control : address.controls) {
    backlogs_[address.aspect].asked.add(console_.desk().slot_of(control));
  }
}

void OscFeed::subscribe(const std::string& name, const OscAddress& address, rt::Instant until) {
  if (const auto lease = leases_.find(name); lease != leases_.end()) {
    lease->second.until = until;
    return;
  }
  if (leases_.size() == kMostLeases) {
    throw std::runtime_error(fmt::format("a client may have {} subscriptions", kMostLeases));
  }
  for (const desk::Control control : address.controls) {
    const desk::Slot slot = console_.desk().slot_of(control);
    if (!backlogs_[0].is_covered[slot] && !backlogs_[1].is_covered[slot]) {
      told_[slot] = stamp_of(control);
    }
  }
  leases_[name] = {address, until};
  follow_leases();
}

void OscFeed::unsubscribe(const std::optional<std::string>& name) {
  std::erase_if(leases_, [&](const auto& lease) { return !name || lease.first == name; });
  follow_leases();
}

void OscFeed::follow_leases() {
  meters_.clear();
  for (Backlog& backlog : backlogs_) {
    backlog.is_covered.assign(backlog.is_covered.size(), false);
  }
  for (const auto& [name, lease] : leases_) {
    for (const desk::Control control : lease.address.controls) {
      backlogs_[lease.address.aspect].is_covered[console_.desk().slot_of(control)] = true;
      if (!control.is_label() && control.parameter().role == protocol::Role::kMeter) {
        meters_.push_back(console_.desk().slot_of(control));
      }
    }
  }
}

void OscFeed::note_change(desk::Slot slot) {
  if (backlogs_[0].is_covered[slot] || backlogs_[1].is_covered[slot]) {
    changed_.add(slot);
  }
}

void OscFeed::note_own(desk::Control control, std::optional<desk::Value> value) {
  const desk::Slot slot = console_.desk().slot_of(control);
  told_[slot] = value ? static_cast<std::uint32_t>(*value) : stamp_of(control);
  crossings_.note_move(slot, console_.now());
  note_change(slot);  // in case the console has made something else of it
}

std::uint32_t OscFeed::stamp_of(desk::Control control) {
  return control.is_label() ? static_cast<std::uint32_t>(
                                  std::hash<std::string>()(console_.desk().label(control.target)))
                            : static_cast<std::uint32_t>(console_.get(control));
}

std::vector<OscMessage> OscFeed::next(rt::Instant now) {
  if (std::erase_if(leases_, [&](const auto& lease) { return lease.second.until < now; }) > 0) {
    follow_leases();
  }
  for (const desk::Slot meter : meters_) {
    changed_.add(meter);
  }
  std::vector<OscMessage> messages;
  for (const desk::Slot slot : crossings_.take_due(now, kMostAtOnce / 2)) {
    report(slot, messages);
  }
  // In turn, so that neither answers nor news can hold up the other.
  for (bool has_more = true; has_more && messages.size() < kMostAtOnce;) {
    has_more = !changed_.empty();
    if (has_more) {
      send_news(changed_.take(), messages);
    }
    for (const OscAddress::Aspect aspect : kReportedAspects) {
      if (desk::SlotSet& asked = backlogs_[aspect].asked; !asked.empty()) {
        messages.push_back(osc_answer(console_, console_.desk().control_at(asked.take()), aspect));
        has_more = true;
      }
    }
  }
  return messages;
}

void OscFeed::send_news(desk::Slot slot, std::vector<OscMessage>& messages) {
  if (told_[slot] != stamp_of(console_.desk().control_at(slot))) {
    crossings_.note_report(slot);
    report(slot, messages);
  }
}

void OscFeed::report(desk::Slot slot, std::vector<OscMessage>& messages) {
  const desk::Control control = console_.desk().control_at(slot);
  told_[slot] = stamp_of(control);
  for (const OscAddress::Aspect aspect : kReportedAspects) {
    if (backlogs_[aspect].is_covered[slot]) {
      messages.push_back(osc_answer(console_, control, aspect));
    }
  }
}

bool OscFeed::is_idle() const {
  return leases_.empty() && backlogs_[0].asked.empty() && backlogs_[1].asked.empty();
}

}  // namespace sigmix::server
