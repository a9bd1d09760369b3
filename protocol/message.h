// The four-byte message, and its codec. For any thread.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "protocol/control.h"
#include "protocol/table.h"

namespace sigmix::protocol {

constexpr int kVersion = 1;
constexpr std::uint16_t kDefaultPort = 7060;

constexpr int kMessageBytes = 4;
using Bytes = std::array<std::uint8_t, kMessageBytes>;

// Target bytes.
constexpr std::uint8_t kConsole = 0;
constexpr int kLastPage = 10;

// Function bytes, besides the codes of the control table.
constexpr std::uint8_t kPositionBit = 0x80;
constexpr std::uint8_t kRefusal = 0x7E;
constexpr std::uint8_t kGet = 0x7F;

// Functions of target 0.
enum ConsoleFunction : std::uint8_t {
  kPing = 0x01,
  kSubscribe = 0x02,
  kPage = 0x03,
  kMark = 0x04,  // step times count from now, for this connection
  kMeterKinds = 0x05,
  kFirstMetered = 0x06,  // channel
  kLastMetered = 0x07,
  kResetMeters = 0x08,
  kText = 0x09,     // two bytes of a request or its reply; two zeros end it
  kTouch = 0x0A,    // the value is a target byte and a function
  kRelease = 0x0B,  // likewise
  kBank = 0x0C,
  kCauses = 0x0D,  // a refusal is followed by its cause, as text
  kGetVersion = 0x10,
  kGetChannels = 0x11,
  kGetAuxes = 0x12,
  kGetRate = 0x13,  // in units of kRateUnitHz
  kGetMasterSides = 0x14,
};
constexpr int kRateUnitHz = 50;

// Bits of a subscription's mask.
enum Subscription { kChanges = 1, kMeters = 2, kPositions = 4, kAllBanks = 8, kEverything = 15 };

// The mask of kMeterKinds that has the meter_mask() of every row.
constexpr int kAllMeterKinds = 0x1FF;

// Bits of kResetMeters.
enum MeterReset { kResetClips = 1, kResetLoudness = 2 };

enum class Reason : std::uint8_t {
  kNoSuchTarget = 1,
  kNoSuchFunction,
  kOutOfRange,
  kNotAllowedNow
};
std::string_view describe(Reason reason);

enum class Form { kValue, kPosition };

struct Message {
  std::uint8_t target = 0;
  std::uint8_t function = 0;
  Value value = 0;

  static Message from_bytes(std::span<const std::uint8_t, kMessageBytes> bytes) {
    return {bytes[0], bytes[1], static_cast<Value>(bytes[2] << 8 | bytes[3])};
  }
  Bytes bytes() const { return {target, function, high_byte(), low_byte()}; }

  std::uint8_t high_byte() const { return static_cast<std::uint8_t>(value >> 8); }
  std::uint8_t low_byte() const { return static_cast<std::uint8_t>(value); }
  Form form() const { return (function & kPositionBit) != 0 ? Form::kPosition : Form::kValue; }

  bool operator==(const Message&) const = default;
};

// The page on which a channel lies. Other targets are on every page.
std::optional<int> page_of(Target target);
std::uint8_t target_byte(Target target);

// What a message's two bytes are read against. Each direction of a connection has its own.
struct Registers {
  int page = 0;
  int bank = 0;
};

// A control, as one of its codes shows it.
struct CodedControl {
  // By its own code.
  CodedControl(Control whole) : control(whole), row(&whole.parameter()) {}
  CodedControl(Control whole, const Parameter& through) : control(whole), row(&through) {}

  Control control;
  const Parameter* row;  // the control's, or its window

  Code code() const { return *row->code; }
};

// Gives `send` any messages that are needed to turn to a control's page and bank.
template <typename Send>
void turn_to(Target target, int bank, Registers& registers, Send send) {
  if (const int page = page_of(target).value_or(registers.page); page != registers.page) {
    registers.page = page;
    send(Message{kConsole, kPage, static_cast<Value>(page)});
  }
  if (bank != registers.bank) {
    registers.bank = bank;
    send(Message{kConsole, kBank, static_cast<Value>(bank)});
  }
}

// Through a window, it has the nearest value that the window allows.
Message set_message(CodedControl coded, Value value, Form form = Form::kValue);
Message get_message(std::uint8_t target, std::uint8_t function);
Message refusal_message(std::uint8_t target, Reason reason, std::uint8_t function);

// What follows this in a request is its `text`, with nothing escaped.
constexpr char kTextFollows = '\x1E';

// Of the first two bytes of a text. An empty one gives the message that ends it.
inline Message text_message(std::string_view rest) {
  const auto byte = [&](std::size_t index) { return index < rest.size() ? rest[index] & 0xFF : 0; };
  return {kConsole, kText, static_cast<Value>(byte(0) << 8 | byte(1))};
}
// False for the end.
bool add_text(Message message, std::string& text);

// The control that a target byte and a function byte name, or why there is none.
std::variant<CodedControl, Reason> decode_control(std::uint8_t target, std::uint8_t function,
                                                  Registers registers, const Table& table,
                                                  ConsoleSize size);

// The control's value that a set message of either form asks for, if its code allows it.
std::optional<Value> decode_value(CodedControl coded, Message message);

// Whether a connection that starts with these bytes is speaking HTTP or TLS. No valid message does.
bool opens_like_web_request(Message first);

}  // namespace sigmix::protocol
