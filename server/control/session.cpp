#include "server/control/session.h"

#include <algorithm>
#include <utility>
#include <variant>

namespace sigmix::server {
namespace {

using protocol::Control;
using protocol::kConsole;
using protocol::kMessageBytes;
using protocol::Reason;
using protocol::Value;

constexpr int kMostRefusalsInARow = 64;
// A report may need a page before it, and must leave room for the echo of a ping.
constexpr int kRoomNeeded = 3;

bool is_figure(int function) {
  return std::any_of(protocol::kFigures.begin(), protocol::kFigures.end(),
                     [&](const auto& row) { return static_cast<int>(row.figure) == function; });
}

std::optional<Value> console_fact(const Host& host, int function) {
  switch (function) {
    case protocol::kGetVersion:
      return protocol::kVersion;
    case protocol::kGetChannels:
      return host.desk().size().channels;
    case protocol::kGetAuxes:
      return host.desk().size().auxes;
    case protocol::kGetMasterSides:
      return host.machine().master().count;
    case protocol::kGetRate:
      return host.figure(protocol::Figure::kRate) / protocol::kRateUnitHz;
    default:
      return std::nullopt;
  }
}

}  // namespace

Session::Session(Host& host) : host_(host), author_(host.new_author()), text_(host) {
  ++host_.traffic().clients;
}

Session::~Session() {
  subscribe(0);
  host_.assistant().take_leave(author_);
  --host_.traffic().clients;
}

std::optional<std::string_view> Session::receive(std::span<const std::uint8_t> bytes) {
  host_.keep_time();
  turn_began_.reset();
  std::optional<std::string_view> cause_to_close;
  while (!bytes.empty() && !cause_to_close) {
    if (partial_bytes_ == 0 && bytes.size() >= kMessageBytes) {
      const Message message = Message::from_bytes(bytes.first<kMessageBytes>());
      cause_to_close = take(message);
      bytes = bytes.subspan(kMessageBytes);
      if (message.function == protocol::kText && message.target == kConsole) {
        bytes = bytes.subspan(text_.take_run(bytes));
      }
      continue;
    }
    partial_[partial_bytes_] = bytes.front();
    partial_bytes_ = (partial_bytes_ + 1) % kMessageBytes;
    bytes = bytes.subspan(1);
    if (partial_bytes_ == 0) {
      cause_to_close = take(Message::from_bytes(partial_));
    }
  }
  return cause_to_close;
}

std::optional<std::string_view> Session::take(Message message) {
  if (!std::exchange(has_spoken_, true) && protocol::opens_like_web_request(message)) {
    return "it speaks HTTP or TLS, and this port takes four-byte messages";
  }
  ++host_.traffic().messages;
  const bool is_get = message.function == protocol::kGet;
  const Verdict verdict = is_get ? get(message) : set(message);
  if (!verdict) {
    refusals_in_a_row_ = 0;
    return std::nullopt;
  }
  ++host_.traffic().refusals;
  if (has_room(1)) {
    send(refusal_message(message.target, *verdict, is_get ? message.low_byte() : message.function));
  }
  if (++refusals_in_a_row_ == kMostRefusalsInARow) {
    return "64 messages in a row were refused, so it has lost its framing";
  }
  return std::nullopt;
}

Session::Verdict Session::set(Message message) {
  if (message.target == kConsole) {
    return obey_console(message);
  }
  const auto decoded =
      decode_control(message.target, message.function, incoming_page_, host_.desk().size());
  const Control* const control = std::get_if<Control>(&decoded);
  if (control == nullptr) {
    return std::get<Reason>(decoded);
  }
  const std::optional<Value> value = decode_value(control->parameter(), message);
  if (!value || !host_.desk().size().has(*control, *value)) {
    return Reason::kOutOfRange;
  }
  if (meter_reports_ && is_clip(*control)) {
    meter_reports_->forget();
  }
  if (is_laborious(*control) && has_had_its_turn()) {
    return Reason::kNotAllowedNow;
  }
  return host_.set(*control, *value, author_) ? Reason::kNotAllowedNow : Verdict();
}

Session::Verdict Session::touch(Message message) {
  const auto decoded = protocol::decode_control(message.high_byte(), message.low_byte(),
                                                incoming_page_, host_.desk().size());
  if (const Reason* const reason = std::get_if<Reason>(&decoded)) {
    return *reason;
  }
  host_.assistant().touch(std::get<Control>(decoded), message.function == protocol::kTouch,
                          author_);
  return std::nullopt;
}

// A turn begins with its first long job, which is therefore done however busy the machine is.
bool Session::has_had_its_turn() {
  const desk::Instant now = std::chrono::steady_clock::now();
  turn_began_ = turn_began_.value_or(now);
  return now > *turn_began_ + kLongestTurn;
}

Session::Verdict Session::get(Message message) {
  const Message asked{message.target, message.low_byte(), 0};
  if (message.high_byte() != 0) {
    return Reason::kOutOfRange;
  }
  if (asked.target == kConsole) {
    return get_console(asked.function);
  }
  const auto decoded =
      decode_control(asked.target, asked.function, incoming_page_, host_.desk().size());
  if (const Reason* const reason = std::get_if<Reason>(&decoded)) {
    return *reason;
  }
  if (has_room(2)) {
    report(std::get<Control>(decoded), host_.get(std::get<Control>(decoded)), asked.form());
  }
  return std::nullopt;
}

Session::Verdict Session::get_console(std::uint8_t function) {
  const std::optional<Value> fact = console_fact(host_, function);
  if (!fact && !is_figure(function)) {
    return Reason::kNoSuchFunction;
  }
  if (!has_room(protocol::kFigureWords)) {
    return std::nullopt;
  }
  if (fact) {
    send({kConsole, function, *fact});
    return std::nullopt;
  }
  const std::uint64_t number = host_.figure(static_cast<protocol::Figure>(function), mark_);
  for (int word = protocol::kFigureWords - 1; word >= 0; --word) {
    send({kConsole, function, static_cast<Value>(number >> (16 * word))});
  }
  return std::nullopt;
}

Session::Verdict Session::obey_console(Message message) {
  const Value value = message.value;
  const auto within = [&](int lowest, int highest, auto obey) -> Verdict {
    if (value < lowest || value > highest) {
      return Reason::kOutOfRange;
    }
    obey();
    return std::nullopt;
  };
  switch (message.function) {
    case protocol::kPing:
      ping(message);
      return std::nullopt;
    case protocol::kSubscribe:
      return within(0, protocol::kEverything, [&] { subscribe(value); });
    case protocol::kPage:
      return within(0, protocol::kLastPage, [&] { incoming_page_ = value; });
    case protocol::kMark:
      return within(0, 0, [&] { mark_ = host_.mark(); });
    case protocol::kMeterKinds:
      return within(0, protocol::kAllMeterKinds, [&] { meter_choice_.kinds = value; });
    case protocol::kFirstMetered:
      return within(0, protocol::kMostChannels, [&] { meter_choice_.first_channel = value; });
    case protocol::kLastMetered:
      return within(0, protocol::kMostChannels, [&] { meter_choice_.last_channel = value; });
    case protocol::kResetMeters:
      return within(0, protocol::kResetClips | protocol::kResetLoudness,
                    [&] { host_.reset_meters(value); });
    case protocol::kText:
      text_.take(message, value != 0 || !has_had_its_turn());
      send_text();
      return std::nullopt;
    case protocol::kTouch:
    case protocol::kRelease:
      return touch(message);
    default:
      const bool is_read_only =
          console_fact(host_, message.function) || is_figure(message.function);
      return is_read_only ? Reason::kNotAllowedNow : Reason::kNoSuchFunction;
  }
}

void Session::ping(Message message) {
  // So the echo also tells a subscriber that it is up to date.
  if (news_) {
    host_.publish();
    report_news();
  }
  if (!has_room(1)) {
    return;
  }
  if (const Ticket ticket = host_.ticket(); holds_.empty() || holds_.back().ticket != ticket) {
    holds_.push_back({ticket, output_.size()});
  }
  send(message);
}

void Session::subscribe(int mask) {
  const bool wants_changes = (mask & protocol::kChanges) != 0;
  if (news_ && !wants_changes) {
    host_.unsubscribe(*news_);
    news_.reset();
  } else if (!news_ && wants_changes) {
    host_.subscribe(news_.emplace(News{author_, desk::SlotSet(host_.desk().slots())}));
  }
  const bool wants_positions = (mask & protocol::kPositions) != 0;
  report_form_ = wants_positions ? protocol::Form::kPosition : protocol::Form::kValue;
  next_of_whole_state_ = 0;
  meter_reports_ = (mask & protocol::kMeters) != 0 ? std::optional(MeterReports()) : std::nullopt;
}

void Session::report_news() {
  const desk::Desk& desk = host_.desk();
  while (next_of_whole_state_ < desk.slots() && has_room(kRoomNeeded)) {
    const Control control = desk.control_at(next_of_whole_state_++);
    if (desk.size().has(control) && control.parameter().has_state()) {
      report(control, desk.get(control), report_form_);
    }
  }
  while (!news_->slots.empty() && has_room(kRoomNeeded)) {
    const Control control = desk.control_at(news_->slots.take());
    report(control, desk.get(control), report_form_);
  }
}

void Session::report_meters() {
  meter_reports_->report(host_.audience(), meter_choice_, [this](const MeterReading& reading) {
    const bool fits = has_room(kRoomNeeded);
    if (fits) {
      report(reading.meter, reading.value, protocol::Form::kValue);
    }
    return fits;
  });
}

// A long reply leaves half the room for everything else.
void Session::send_text() {
  while (text_.has_output() && output_.size() < kMostQueuedBytes / 2) {
    send(text_.next_output());
  }
}

void Session::report(Control control, Value value, protocol::Form form) {
  if (const int page = page_of(control.target).value_or(outgoing_page_); page != outgoing_page_) {
    outgoing_page_ = page;
    send({kConsole, protocol::kPage, static_cast<Value>(page)});
  }
  send(set_message(control, value, form));
}

bool Session::has_room(int messages) const {
  return output_.size() + messages * kMessageBytes <= kMostQueuedBytes;
}

void Session::send(Message message) {
  for (const std::uint8_t byte : message.bytes()) {
    output_.push_back(byte);
  }
}

void Session::take_output(std::vector<std::uint8_t>& bytes) {
  while (!holds_.empty() && host_.has_reached_audio(holds_.front().ticket)) {
    holds_.pop_front();
  }
  if (news_) {
    report_news();
  }
  if (meter_reports_) {
    report_meters();
  }
  send_text();
  const std::size_t count = holds_.empty() ? output_.size() : holds_.front().position;
  const auto end = output_.begin() + static_cast<std::ptrdiff_t>(count);
  bytes.assign(output_.begin(), end);
  output_.erase(output_.begin(), end);
  for (Hold& hold : holds_) {
    hold.position -= count;
  }
}

}  // namespace sigmix::server
