#include "server/sessions/outbox.h"

namespace sigmix::server {
namespace {

// A report may need a page and a bank before it.
constexpr std::size_t kMessagesPerReport = 3;

}  // namespace

void Outbox::reply(std::span<const protocol::Message> messages) {
  if (has_room(messages.size())) {
    std::ranges::for_each(messages, [this](protocol::Message message) { send(message); });
  }
}

void Outbox::reply(protocol::CodedControl coded, protocol::Value value, protocol::Form form) {
  if (has_room(kMessagesPerReport)) {
    turn_to(coded.control.target, coded.code().bank, registers_,
            [this](protocol::Message turn) { send(turn); });
    send(set_message(coded, value, form));
  }
}

void Outbox::refuse(protocol::Message refusal, int bank) {
  if (has_room(2)) {
    if (refusal.target != protocol::kConsole && std::exchange(registers_.bank, bank) != bank) {
      send({protocol::kConsole, protocol::kBank, static_cast<protocol::Value>(bank)});
    }
    send(refusal);
  }
}

void Outbox::echo(protocol::Message ping) {
  // So the echo also tells a subscriber that it is up to date.
  if (subscription_) {
    console_.publish();
    report_changes(true);
    subscription_->crossings.note_ping();
  }
  if (!has_room(1)) {
    return;
  }
  if (const Ticket ticket = console_.desk().sequence();
      holds_.empty() || holds_.back().ticket != ticket) {
    holds_.push_back({ticket, output_.size()});
  }
  send(ping);
}

void Outbox::send_text(std::string text) {
  text_.send(std::move(text));
  move_text();
}

void Outbox::subscribe(int mask) {
  const bool wants_changes = (mask & protocol::kChanges) != 0;
  if (subscription_ && !wants_changes) {
    console_.subscriptions().remove(subscription_->subscriber);
    subscription_.reset();
  } else if (const int slots = console_.desk().slots(); !subscription_ && wants_changes) {
    subscription_ = {{author_, desk::SlotSet(slots)}, Crossings(slots)};
    console_.subscriptions().add(subscription_->subscriber);
  }
  report_form_ =
      (mask & protocol::kPositions) != 0 ? protocol::Form::kPosition : protocol::Form::kValue;
  wants_all_banks_ = (mask & protocol::kAllBanks) != 0;
  next_of_whole_state_ = 0;
  meter_reports_ = (mask & protocol::kMeters) != 0 ? std::optional(MeterReports()) : std::nullopt;
}

void Outbox::note_move(const desk::Setting& setting, rt::Instant now) {
  const protocol::Parameter& row = setting.control.parameter();
  if (meter_reports_ && row.meter == protocol::Meter::kClip) {
    meter_reports_->forget();
  }
  if (!subscription_ || !row.has_state()) {
    return;
  }
  const desk::Slot slot = console_.desk().slot_of(setting.control);
  if (is_holding()) {
    subscription_->crossings.note_move_during_ping();
  }
  subscription_->crossings.note_move(slot, now);
  if (console_.desk().get(setting.control) != setting.value) {
    subscription_->subscriber.unreported.add(slot);
  }
}

void Outbox::report_changes(bool is_for_ping) {
  const desk::Desk& desk = console_.desk();
  const auto report_slot = [&](desk::Slot slot) {
    const desk::Control control = desk.control_at(slot);
    if (!control.is_label() && desk.size().has(control) && control.parameter().has_state()) {
      report(control, desk.get(control), report_form_);
    }
  };
  auto& [subscriber, crossings] = *subscription_;
  while (next_of_whole_state_ < desk.slots() && room_for_reports() > 0) {
    report_slot(next_of_whole_state_++);
  }
  while (!subscriber.unreported.empty() && room_for_reports() > 0) {
    const desk::Slot slot = subscriber.unreported.take();
    crossings.note_report(slot);
    report_slot(slot);
  }
  std::ranges::for_each(crossings.take_due(console_.now(), room_for_reports(), is_for_ping),
                        report_slot);
}

void Outbox::report_meters() {
  meter_reports_->report(console_.feeds(), meter_choice, [this](const MeterReading& reading) {
    const bool fits = room_for_reports() > 0;
    if (fits) {
      report(reading.meter, reading.value, protocol::Form::kValue);
    }
    return fits;
  });
}

void Outbox::report(protocol::Control control, protocol::Value value, protocol::Form form) {
  const protocol::Parameter& row = control.parameter();
  if (const protocol::Parameter* const shown =
          wants_all_banks_ && row.code ? &row : row.in_first_bank()) {
    reply({control, *shown}, value, form);
  }
}

// A long text leaves half the room for everything else.
void Outbox::move_text() {
  while (text_.has_output() && output_.size() < kMostQueuedBytes / 2) {
    send(text_.next_output());
  }
}

// They must leave room for the echo of a ping.
std::size_t Outbox::room_for_reports() const {
  return has_room(1) ? ((kMostQueuedBytes - output_.size()) / protocol::kMessageBytes - 1) /
                           kMessagesPerReport
                     : 0;
}

bool Outbox::has_room(std::size_t messages) const {
  return output_.size() + messages * protocol::kMessageBytes <= kMostQueuedBytes;
}

void Outbox::send(protocol::Message message) {
  for (const std::uint8_t byte : message.bytes()) {
    output_.push_back(byte);
  }
}

void Outbox::take(std::vector<std::uint8_t>& bytes) {
  while (!holds_.empty() && console_.engine().has_reached_audio(holds_.front().ticket)) {
    holds_.pop_front();
  }
  if (subscription_) {
    if (holds_.empty()) {
      subscription_->crossings.note_pings_answered();
    }
    report_changes(false);
  }
  if (meter_reports_) {
    report_meters();
  }
  move_text();
  const std::size_t count = holds_.empty() ? output_.size() : holds_.front().position;
  const auto end = output_.begin() + static_cast<std::ptrdiff_t>(count);
  bytes.assign(output_.begin(), end);
  output_.erase(output_.begin(), end);
  for (Hold& hold : holds_) {
    hold.position -= count;
  }
}

}  // namespace sigmix::server
