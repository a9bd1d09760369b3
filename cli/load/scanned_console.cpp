#include "cli/load/scanned_console.h"

#include <algorithm>
#include <random>

namespace sigmix::cli {
namespace {

using namespace protocol;

// At 100 scans a second, a knob crosses its travel in two and a half. Each scan changes its value.
constexpr int kStride = 131;

}  // namespace

ScannedConsole::ScannedConsole(const ServerAddress& server, std::span<const Control> controls,
                               int seed)
    : client_(server.connect()) {
  client_.size();  // a server that will not have us has closed the connection by now
  std::minstd_rand random(seed + 1);
  for (const Control control : controls) {
    // There may be loudspeakers, so faders stop at 0 dB.
    const int highest = control.is(desk::rows().faders.channel.level)
                            ? position_of(control.parameter(), 0)
                            : kTopPosition;
    Message message = set_message(control, control.parameter().initial, Form::kPosition);
    message.value = static_cast<Position>(random() % highest);
    knobs_.push_back({control, page_of(control.target).value_or(0), message, highest, kStride});
  }
}

void ScannedConsole::scan(int knobs) {
  for (int count = 0; count < knobs; ++count) {
    Knob& knob = knobs_[next_knob_];
    next_knob_ = next_knob_ + 1 < knobs_.size() ? next_knob_ + 1 : 0;
    if (knob.page != page_) {
      page_ = knob.page;
      queue({kConsole, kPage, static_cast<Value>(page_)});
    }
    if (const int next = knob.message.value + knob.stride; next < 0 || next > knob.highest) {
      knob.stride = -knob.stride;
    }
    knob.message.value = static_cast<Position>(knob.message.value + knob.stride);
    queue(knob.message);
  }
  positions_sent_ += knobs;
}

void ScannedConsole::ping() {
  queue({kConsole, kPing, 0});
  pinged_at_ = Clock::now();
}

void ScannedConsole::queue(Message message) {
  const Bytes bytes = message.bytes();
  outgoing_.insert(outgoing_.end(), bytes.begin(), bytes.end());
}

void ScannedConsole::send() {
  if (is_sending()) {
    sent_bytes_ += client_.send_some(std::span(outgoing_).subspan(sent_bytes_));
  }
  if (!is_sending()) {
    outgoing_.clear();
    sent_bytes_ = 0;
  }
}

void ScannedConsole::receive(rt::Histogram& ping_times) {
  while (const std::optional<Message> message = client_.receive(Client::Timeout::zero())) {
    if (message->function == kRefusal) {
      ++refusals_;
    } else if (message->target == kConsole && message->function == kPing && pinged_at_) {
      ping_times.add(Clock::now() - *pinged_at_);
      pinged_at_.reset();
    }
  }
}

std::vector<Report> ScannedConsole::last_values() const {
  std::vector<Report> values;
  for (const Knob& knob : std::span(knobs_).first(std::min(knobs_.size(), positions_sent_))) {
    values.push_back({knob.control, value_at(knob.control.parameter(), knob.message.value)});
  }
  return values;
}

}  // namespace sigmix::cli
