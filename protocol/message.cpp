#include "protocol/message.h"

#include "protocol/laws.h"

namespace sigmix::protocol {
namespace {

std::optional<Target> decode_target(int byte, int page) {
  for (const TargetKind& row : kTargetKinds) {
    if (const int index = byte - row.first_byte; index >= 0 && index < row.bytes) {
      return row.at(index + (row.kind == Target::kChannel ? page * kPageChannels : 0));
    }
  }
  return std::nullopt;
}

}  // namespace

std::string_view describe(Reason reason) {
  switch (reason) {
    case Reason::kNoSuchTarget:
      return "no such target";
    case Reason::kNoSuchFunction:
      return "no such function";
    case Reason::kOutOfRange:
      return "value out of range";
    case Reason::kNotAllowedNow:
      return "not allowed now";
  }
  return "unknown reason";
}

std::optional<int> page_of(Target target) {
  if (target.kind != Target::kChannel) {
    return std::nullopt;
  }
  return (target.number - 1) / kPageChannels;
}

std::uint8_t target_byte(Target target) {
  const TargetKind& row = kTargetKinds[target.kind];
  return static_cast<std::uint8_t>(row.first_byte + (target.number - 1) % row.bytes);
}

Message set_message(CodedControl coded, Value value, Form form) {
  const Parameter& row = *coded.row;
  const std::uint8_t target = target_byte(coded.control.target);
  const auto function = static_cast<std::uint8_t>(coded.code().function);
  const Value shown =
      coded.control.is(row) ? value : row.nearest_to(coded.control.parameter(), value);
  if (form == Form::kValue || row.role == Role::kMeter || row.series_for(shown) != nullptr) {
    return {target, function, shown};
  }
  return {target, static_cast<std::uint8_t>(function | kPositionBit), position_of(row, shown)};
}

Message get_message(std::uint8_t target, std::uint8_t function) { return {target, kGet, function}; }

Message refusal_message(std::uint8_t target, Reason reason, std::uint8_t function) {
  return {target, kRefusal, static_cast<Value>(static_cast<int>(reason) << 8 | function)};
}

bool add_text(Message message, std::string& text) {
  for (const std::uint8_t byte : {message.high_byte(), message.low_byte()}) {
    if (byte != 0) {
      text += static_cast<char>(byte);
    }
  }
  return message.value != 0;
}

std::variant<CodedControl, Reason> decode_control(std::uint8_t target, std::uint8_t function,
                                                  Registers registers, const Table& table,
                                                  ConsoleSize size) {
  const std::optional<Target> decoded = decode_target(target, registers.page);
  if (!decoded || !size.has(*decoded)) {
    return Reason::kNoSuchTarget;
  }
  const Code code{function & ~kPositionBit, registers.bank};
  const Parameter* const row = table.find(decoded->scope(), code);
  if (row == nullptr || !size.has(Control(*decoded, *row))) {
    return Reason::kNoSuchFunction;
  }
  return CodedControl({*decoded, *row}, row->code == code ? *row : *row->window);
}

std::optional<Value> decode_value(CodedControl coded, Message message) {
  const Parameter& row = *coded.row;
  const bool is_position = message.form() == Form::kPosition;
  if (is_position ? message.value < 0 : !row.allows(message.value)) {
    return std::nullopt;
  }
  const Value value = is_position ? value_at(row, message.value) : message.value;
  return coded.control.is(row) ? value : coded.control.parameter().nearest_to(row, value);
}

bool opens_like_web_request(Message first) {
  const auto is_capital = [](int byte) { return byte >= 'A' && byte <= 'Z'; };
  const bool is_http = is_capital(first.target) && is_capital(first.function) &&
                       is_capital(first.high_byte()) &&
                       (is_capital(first.low_byte()) || first.low_byte() == ' ');
  // A handshake record of TLS 1.0 to 1.3. `16 03 00 01` is not one: it turns channel 22 on.
  const bool is_tls = first.target == 0x16 && first.function == 0x03 && first.high_byte() >= 1 &&
                      first.high_byte() <= 4;
  return is_http || is_tls;
}

}  // namespace sigmix::protocol
