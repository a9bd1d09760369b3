#include "server/sessions/session.h"

#include <algorithm>
#include <array>
#include <utility>
#include <variant>

#include "protocol/values.h"
#include "server/console/summaries.h"
#include "server/sessions/move_run.h"

namespace sigmix::server {
namespace {

using protocol::CodedControl;
using protocol::kConsole;
using protocol::kMessageBytes;
using protocol::Reason;
using protocol::Value;

constexpr int kMostRefusalsInARow = 64;
constexpr int kMostInBackground = 32;
// Reading the clock takes as long as setting a fader.
constexpr int kLightMessagesBetweenClocks = 32;
// A shorter reply may be all that tells a client that its change was made.
constexpr std::size_t kLongReplyBytes = 1024;

bool is_figure(int function) {
  return std::any_of(protocol::kFigures.begin(), protocol::kFigures.end(),
                     [&](const auto& row) { return static_cast<int>(row.figure) == function; });
}

std::optional<Value> console_fact(const Console& console, int function) {
  switch (function) {
    case protocol::kGetVersion:
      return protocol::kVersion;
    case protocol::kGetChannels:
      return console.desk().size().channels;
    case protocol::kGetAuxes:
      return console.desk().size().auxes;
    case protocol::kGetMasterSides:
      return console.machine().master().count;
    case protocol::kGetRate:
      return console.figure(protocol::Figure::kRate) / protocol::kRateUnitHz;
    default:
      return std::nullopt;
  }
}

Error cause_of(Reason reason) {
  const ErrorCode code =
      reason == Reason::kNotAllowedNow ? ErrorCode::kNotAllowed : ErrorCode::kBadValue;
  return {code, std::string(describe(reason))};
}

// Whether it can only be about a control of a strip, none of which takes long.
bool is_light(protocol::Message message) {
  return message.target != kConsole &&
         message.target < protocol::kTargetKinds[protocol::Target::kTape].first_byte;
}

}  // namespace

Session::Session(Console& console, Carrier carrier, protocol::UserRole role)
    : Taker(console.turns()),
      console_(console),
      carrier_(std::move(carrier)),
      author_(console.new_author(role)),
      on_setting_done_([self = self_](const std::optional<Error>& error) {
        if (*self != nullptr) {
          (*self)->finish_setting(error);
        }
      }),
      text_(console.traffic()),
      outbox_(console, author_, text_) {
  ++console_.traffic().clients;
}

Session::~Session() {
  *self_ = nullptr;
  console_.live().release_all(author_);
  --console_.traffic().clients;
}

bool Session::wants_input() const { return !is_waiting_ && !has_input() && !cause_to_close_; }

bool Session::has_backlog() const {
  constexpr std::size_t kFewMessages = 64;
  return input_.size() - taken_ > kFewMessages * kMessageBytes;
}

void Session::receive(std::span<const std::uint8_t> bytes) {
  input_.erase(input_.begin(),
               input_.begin() + static_cast<std::ptrdiff_t>(std::exchange(taken_, 0)));
  input_.insert(input_.end(), bytes.begin(), bytes.end());
  ask_for_turn();
}

void Session::receive_frame(std::string_view request) {
  frame_ = std::make_shared<RequestText>(console_.traffic());
  frame_->append(request);
  ask_for_turn();
}

void Session::take_turn(rt::Instant until) {
  is_in_turn_ = true;
  try {
    turn_began_ = console_.keep_time();
    take_input(until);
  } catch (const std::bad_alloc&) {
    cause_to_close_ = "the server has too little memory for it";
  }
  is_in_turn_ = false;
  if (has_input() && !is_waiting_ && !cause_to_close_) {
    ask_for_turn();
  }
  const std::function<void()> after_turn = carrier_.after_turn;  // which may outlive this
  after_turn();
}

void Session::take_input(rt::Instant until) {
  for (int unclocked = 0; has_input() && !is_waiting_ && !cause_to_close_;) {
    if (frame_) {
      const bool has_room = console_.traffic().has_room_for_text();
      const std::shared_ptr<RequestText> request = std::move(frame_);
      return ask(has_room ? request : nullptr, true);
    }
    if (to_take_singly_ == 0 && has_spoken_ && has_backlog() && take_move_run()) {
      if (console_.now() >= until) {
        return;
      }
      continue;
    }
    to_take_singly_ = std::max(to_take_singly_ - 1, 0);
    const Message message =
        Message::from_bytes(std::span(input_).subspan(taken_).first<kMessageBytes>());
    taken_ += kMessageBytes;
    take(message);
    if (!is_light(message) || ++unclocked == kLightMessagesBetweenClocks) {
      unclocked = 0;
      if (console_.now() >= until) {
        return;
      }
    }
  }
}

void Session::stop_waiting() {
  is_waiting_ = false;
  if (!is_in_turn_) {
    ask_for_turn();
  }
}

// As one transaction. If that is refused, each message must get its own verdict.
bool Session::take_move_run() {
  constexpr int kShortestWorthMerging = 8;
  const MoveRun run = read_move_run(std::span(input_).subspan(taken_), registers_, console_.desk());
  bool is_taken = false;
  if (run.messages >= kShortestWorthMerging) {
    console_.set({author_, desk::Origin::kHand, run.last_moves},
                 [&](const std::optional<Error>& error) { is_taken = !error; });
  }
  if (!is_taken) {
    to_take_singly_ = std::max(run.messages, kShortestWorthMerging);
    return false;
  }
  for (const desk::Setting& move : run.last_moves) {
    outbox_.note_move(move, turn_began_);
  }
  taken_ += run.messages * kMessageBytes;
  console_.traffic().messages += run.messages;
  refusals_in_a_row_ = 0;
  return true;
}

void Session::take(Message message) {
  if (!std::exchange(has_spoken_, true) && protocol::opens_like_web_request(message)) {
    cause_to_close_ = "it speaks HTTP or TLS, and this port takes four-byte messages";
    return;
  }
  ++console_.traffic().messages;
  if (message.function == protocol::kGet) {
    conclude(message, get(message));
  } else if (message.target == kConsole) {
    conclude(message, set_console(message));
  } else {
    set(message);
  }
}

void Session::conclude(Message message, Verdict verdict, const std::optional<Error>& cause) {
  if (!verdict) {
    refusals_in_a_row_ = 0;
    return;
  }
  ++console_.traffic().refusals;
  const std::uint8_t function =
      message.function == protocol::kGet ? message.low_byte() : message.function;
  outbox_.refuse(refusal_message(message.target, *verdict, function), registers_.bank);
  if (wants_causes_) {
    send_text(refusal_event_text(cause.value_or(cause_of(*verdict))),
              static_cast<bool>(carrier_.send_frame));
  }
  if (++refusals_in_a_row_ == kMostRefusalsInARow) {
    cause_to_close_ = "64 messages in a row were refused, so it has lost its framing";
  }
}

void Session::set(Message message) {
  const auto decoded = decode_control(message.target, message.function, registers_,
                                      desk::rows().table, console_.desk().size());
  const CodedControl* const coded = std::get_if<CodedControl>(&decoded);
  if (coded == nullptr) {
    return conclude(message, std::get<Reason>(decoded));
  }
  const std::optional<Value> value = decode_value(*coded, message);
  if (!value) {
    const std::string cause = message.form() == protocol::Form::kPosition
                                  ? "a position is from 0 to 32767"
                                  : "the range is " + describe_range(*coded->row);
    return conclude(message, Reason::kOutOfRange,
                    Error(ErrorCode::kBadValue, cause, coded->control));
  }
  being_set_ = message;
  setting_ = {coded->control, *value};
  is_waiting_ = true;
  console_.set({author_, desk::Origin::kHand, {&setting_, 1}}, on_setting_done_);
}

void Session::finish_setting(const std::optional<Error>& error) {
  if (error) {
    const bool is_out_of_range =
        error->code == ErrorCode::kBadValue && setting_.control.parameter().has_state();
    conclude(being_set_, is_out_of_range ? Reason::kOutOfRange : Reason::kNotAllowedNow, error);
  } else {
    outbox_.note_move(setting_, turn_began_);
    conclude(being_set_, std::nullopt);
  }
  stop_waiting();
}

Session::Verdict Session::touch(Message message) {
  const auto decoded = decode_control(message.high_byte(), message.low_byte(), registers_,
                                      desk::rows().table, console_.desk().size());
  if (const Reason* const reason = std::get_if<Reason>(&decoded)) {
    return *reason;
  }
  const bool is_touched = message.function == protocol::kTouch;
  return console_.live().touch(std::get<CodedControl>(decoded).control, is_touched, author_)
             ? Reason::kNotAllowedNow
             : Verdict();
}

Session::Verdict Session::get(Message message) {
  const Message asked{message.target, message.low_byte(), 0};
  if (message.high_byte() != 0) {
    return Reason::kOutOfRange;
  }
  if (asked.target == kConsole) {
    return get_console(asked.function);
  }
  const auto decoded = decode_control(asked.target, asked.function, registers_, desk::rows().table,
                                      console_.desk().size());
  if (const Reason* const reason = std::get_if<Reason>(&decoded)) {
    return *reason;
  }
  const CodedControl coded = std::get<CodedControl>(decoded);
  outbox_.reply(coded, console_.get(coded.control), asked.form());
  return std::nullopt;
}

Session::Verdict Session::get_console(std::uint8_t function) {
  if (const std::optional<Value> fact = console_fact(console_, function)) {
    outbox_.reply(std::array{Message{kConsole, function, *fact}});
    return std::nullopt;
  }
  if (!is_figure(function)) {
    return Reason::kNoSuchFunction;
  }
  std::uint64_t number = console_.figure(static_cast<protocol::Figure>(function), mark_);
  std::array<Message, protocol::kFigureWords> words;
  for (auto word = words.rbegin(); word != words.rend(); ++word, number >>= 16) {
    *word = {kConsole, function, static_cast<Value>(number)};
  }
  outbox_.reply(words);
  return std::nullopt;
}

Session::Verdict Session::set_console(Message message) {
  const Value value = message.value;
  const auto within = [&](int lowest, int highest, auto apply) -> Verdict {
    if (value < lowest || value > highest) {
      return Reason::kOutOfRange;
    }
    apply();
    return std::nullopt;
  };
  MeterChoice& meters = outbox_.meter_choice;
  switch (message.function) {
    case protocol::kPing:
      outbox_.echo(message);
      return std::nullopt;
    case protocol::kSubscribe:
      return within(0, protocol::kEverything, [&] { outbox_.subscribe(value); });
    case protocol::kPage:
      return within(0, protocol::kLastPage, [&] { registers_.page = value; });
    case protocol::kBank:
      return within(0, protocol::kLastBank, [&] { registers_.bank = value; });
    case protocol::kCauses:
      return within(0, 1, [&] { wants_causes_ = value != 0; });
    case protocol::kMark:
      return within(0, 0, [&] { mark_ = console_.engine().step_times().counts(); });
    case protocol::kMeterKinds:
      return within(0, protocol::kAllMeterKinds, [&] { meters.kinds = value; });
    case protocol::kFirstMetered:
      return within(0, protocol::kMostChannels, [&] { meters.first_channel = value; });
    case protocol::kLastMetered:
      return within(0, protocol::kMostChannels, [&] { meters.last_channel = value; });
    case protocol::kResetMeters:
      return desk::objection_to(author_)
                 ? Reason::kNotAllowedNow
                 : within(0, protocol::kResetClips | protocol::kResetLoudness,
                          [&] { console_.feeds().reset_meters(value); });
    case protocol::kText:
      take_text(message);
      return std::nullopt;
    case protocol::kTouch:
    case protocol::kRelease:
      return touch(message);
    default:
      const bool is_read_only =
          console_fact(console_, message.function) || is_figure(message.function);
      return is_read_only ? Reason::kNotAllowedNow : Reason::kNoSuchFunction;
  }
}

void Session::take_text(Message message) {
  if (message.value == 0) {
    return ask(text_.end_request(), false);
  }
  text_.add(message);
  taken_ += text_.add_run(std::span(input_).subspan(taken_));
}

void Session::ask(std::shared_ptr<RequestText> request, bool is_frame) {
  if (!request) {
    return send_text(error_reply(no_room_for_text(console_.traffic())), is_frame);
  }
  const auto is_in_background = std::make_shared<bool>(false);
  const auto go_to_background = [self = self_, is_in_background] {
    if (*self != nullptr && (*self)->in_background_ < kMostInBackground) {
      *is_in_background = true;
      ++(*self)->in_background_;
      (*self)->stop_waiting();
    }
  };
  const auto answer = [self = self_, is_in_background, is_frame](std::string reply) {
    Session* const session = *self;
    if (session == nullptr) {
      return;
    }
    session->send_text(std::move(reply), is_frame);
    if (*is_in_background) {
      --session->in_background_;
      session->ask_for_turn();
    } else {
      session->stop_waiting();
    }
  };
  is_waiting_ = true;
  answer_request(console_, std::move(request), {author_.role, go_to_background, answer});
}

void Session::send_text(std::string text, bool as_frame) {
  if (as_frame) {
    carrier_.send_frame(std::move(text));
  } else {
    outbox_.send_text(std::move(text));
  }
}

}  // namespace sigmix::server
