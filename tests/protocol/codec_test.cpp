// The wire: the parameter table, control laws and four-byte messages. Every figure here is typed in
// from the published interface, since firmware is written against it.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "protocol/laws.h"
#include "protocol/message.h"
#include "protocol/parameter.h"
#include "tests/support/controls.h"

namespace sigmix::protocol {
namespace {

constexpr ConsoleSize kSixty{60, 6};
constexpr ConsoleSize kTwoPages{200, 16};

const Table& table() { return desk::rows().table; }

const Parameter& channel(std::string_view name) { return table().at(Scope::kChannel, name); }

Control decoded_control(std::uint8_t target, std::uint8_t function, Registers registers,
                        ConsoleSize size) {
  return std::get<CodedControl>(decode_control(target, function, registers, table(), size)).control;
}

std::vector<Parameter> every_parameter() {
  std::vector<Parameter> all;
  for (const Scope scope : kScopes) {
    const Table::Rows rows = table().parameters(scope);
    all.insert(all.end(), rows.begin(), rows.end());
  }
  return all;
}

// In the wire's steps.
struct Published {
  int code;
  std::string name;
  int lowest;
  int highest;
  int initial;
  std::vector<int> also = {};
};

std::vector<Published> published_channel() {
  std::vector<Published> rows = {
      {0x01, "fader", -9000, 1000, 0, {-32768}},
      {0x02, "pan", -10000, 10000, 0},
      {0x03, "on", 0, 1, 1},
      {0x04, "cut", 0, 1, 0},
      {0x05, "solo", 0, 1, 0},
      {0x06, "link", 0, 1, 0},
      {0x08, "delay", 0, 32767, 0},
      {0x09, "trim", -2400, 2400, 0},
      {0x0A, "phase", 0, 1, 0},
      {0x0C, "lowcut.on", 0, 1, 0},
      {0x0D, "lowcut.freq", 315, 3150, 800},
      {0x0E, "highcut.on", 0, 1, 0},
      {0x0F, "highcut.freq", 7500, 18000, 18000},
      {0x10, "gate.on", 0, 1, 0},
      {0x11, "gate.mode", 0, 2, 0},
      {0x12, "gate.threshold", -9000, 0, -5000},
      {0x13, "gate.depth", 0, 9000, 6000},
      {0x14, "gate.unmute", 0, 2400, 300},
      {0x15, "gate.ratio", 100, 1000, 200},
      {0x16, "gate.attack", 1, 1000, 5},
      {0x17, "gate.hold", 0, 20000, 500},
      {0x18, "gate.release", 50, 30000, 1000},
      {0x20, "comp.on", 0, 1, 0},
      {0x21, "comp.threshold", -6000, 0, -1800},
      {0x22, "comp.ratio", 100, 5000, 200, {32767}},
      {0x23, "comp.attack", 1, 2000, 50},
      {0x24, "comp.release", 50, 30000, 1000},
      {0x25, "comp.wait", 0, 1000, 0},
      {0x26, "comp.knee", 0, 2400, 0},
      {0x27, "comp.makeup", 0, 2400, 0},
      {0x2F, "eq.on", 0, 1, 1},
      {0x30, "eq.low.freq", 330, 3700, 1000},
      {0x31, "eq.low.gain", -1800, 1800, 0},
      {0x32, "eq.low.q", 71, 71, 71, {200}},
      {0x33, "eq.low.type", 0, 1, 0},
      {0x34, "eq.mid1.freq", 190, 2000, 500},
      {0x35, "eq.mid1.gain", -1800, 1800, 0},
      {0x36, "eq.mid1.q", 50, 900, 100},
      {0x38, "eq.mid2.freq", 800, 8700, 3000},
      {0x39, "eq.mid2.gain", -1800, 1800, 0},
      {0x3A, "eq.mid2.q", 50, 900, 100},
      {0x3C, "eq.high.freq", 1500, 17000, 8000},
      {0x3D, "eq.high.gain", -1800, 1800, 0},
      {0x3E, "eq.high.q", 71, 71, 71, {200}},
      {0x3F, "eq.high.type", 0, 1, 0},
  };
  for (int aux = 1; aux <= 16; ++aux) {
    const std::string send = "aux." + std::to_string(aux);
    rows.push_back({0x3F + aux, send + ".level", -9000, 1000, -32768, {-32768}});
    rows.push_back({0x4F + aux, send + ".pre", 0, 1, 0});
  }
  return rows;
}

void expect_table(Scope scope, const std::vector<Published>& rows) {
  for (const Published& row : rows) {
    SCOPED_TRACE(row.name);
    const Parameter* const found = table().find(scope, Code{row.code});
    ASSERT_NE(found, nullptr);
    EXPECT_EQ(found, table().find(scope, row.name));
    const Parameter* const parameter = found->in_first_bank();
    EXPECT_EQ(parameter->initial, row.initial);
    for (int value = -32768; value <= 32767; ++value) {
      const bool is_allowed = (value >= row.lowest && value <= row.highest) ||
                              std::find(row.also.begin(), row.also.end(), value) != row.also.end();
      ASSERT_EQ(parameter->allows(value), is_allowed) << value;
    }
  }
}

TEST(Table, ChannelsHaveThePublishedCodesRangesAndDefaults) {
  expect_table(Scope::kChannel, published_channel());
}

TEST(Table, BusesHaveThePublishedCodesRangesAndDefaults) {
  expect_table(Scope::kBus, {{0x01, "fader", -9000, 1000, 0, {-32768}},
                             {0x03, "on", 0, 1, 1},
                             {0x60, "bits", 16, 24, 24, {32}},
                             {0x61, "dither", 0, 2, 1}});
}

TEST(Table, CodesRiseAndLeaveRoomForGetAndRefusal) {
  for (const Scope scope : kScopes) {
    std::pair previous(0, 0);
    for (const Parameter& parameter : table().parameters(scope)) {
      const Code code = (parameter.window ? *parameter.window : parameter).code.value();
      EXPECT_GT(std::pair(code.bank, code.function), previous) << parameter.name;
      EXPECT_LT(code.function, 0x7E) << parameter.name;
      previous = {code.bank, code.function};
    }
  }
}

TEST(Table, StepsConvertToUnits) {
  EXPECT_EQ(channel("fader").in_units(-600), -6);
  EXPECT_EQ(channel("fader").in_units(-32768), -INFINITY);
  EXPECT_EQ(channel("pan").in_units(-2500), -0.25);
  EXPECT_EQ(channel("lowcut.freq").in_units(315), 31.5);
  EXPECT_EQ(channel("gate.attack").in_units(5), 0.5);
  EXPECT_EQ(channel("eq.low.q").in_units(71), 0.71);
  EXPECT_EQ(channel("comp.ratio").in_units(32767), INFINITY);
  EXPECT_EQ(channel("delay").in_units(32767), 32767);
}

TEST(Laws, FadersAndSendsRunStraightBetweenTheMarksOnTheirScale) {
  const std::map<Position, Value> marks = {
      {0, -32768},    {1024, -7500},  {2048, -6000}, {5120, -4500}, {8192, -3000},
      {12288, -2000}, {16384, -1000}, {20480, -500}, {24576, 0},    {32767, 1000}};
  for (const char* const name : {"fader", "aux.3.level"}) {
    for (const auto& [position, value] : marks) {
      EXPECT_EQ(value_at(channel(name), position), value) << name;
      EXPECT_EQ(position_of(channel(name), value), position) << name;
    }
    EXPECT_NEAR(value_at(channel(name), 1), -9000, 2) << name;
    EXPECT_EQ(position_of(channel(name), -9000), 1) << name;
  }
}

TEST(Laws, TheMiddleOfTheTravelIsExactlyFlatOrCentre) {
  for (const char* const name : {"pan", "trim", "eq.low.gain", "eq.mid1.gain", "eq.high.gain"}) {
    EXPECT_EQ(value_at(channel(name), 16384), 0) << name;
    EXPECT_EQ(position_of(channel(name), 0), 16384) << name;
    EXPECT_EQ(value_at(channel(name), 8192), channel(name).lowest / 2) << name;
  }
}

TEST(Laws, FrequenciesTimesQAndRatiosTakeEqualRatiosForEqualTurns) {
  for (const char* const name : {"lowcut.freq", "highcut.freq", "eq.high.freq", "eq.mid1.q",
                                 "gate.ratio", "gate.attack", "comp.ratio", "comp.release"}) {
    const Parameter& parameter = channel(name);
    const double span = static_cast<double>(parameter.highest) / parameter.lowest;
    for (const Position position : std::vector<Position>{0, 8192, 16384, 24576}) {
      const double expected = parameter.lowest * std::pow(span, position / 32767.0);
      EXPECT_NEAR(value_at(parameter, position), expected, 1) << name;
    }
  }
}

TEST(Laws, SwitchesShareTheTravelEqually) {
  EXPECT_EQ(value_at(channel("on"), 16383), 0);
  EXPECT_EQ(value_at(channel("on"), 16384), 1);
  EXPECT_EQ(value_at(channel("eq.low.q"), 16383), 71);
  EXPECT_EQ(value_at(channel("eq.low.q"), 16384), 200);
  EXPECT_EQ(value_at(channel("gate.mode"), 10922), 0);
  EXPECT_EQ(value_at(channel("gate.mode"), 10923), 1);
  EXPECT_EQ(value_at(channel("gate.mode"), 21845), 1);
  EXPECT_EQ(value_at(channel("gate.mode"), 21846), 2);
}

TEST(Laws, TheEndsOfTheTravelAreTheLeastAndMostThatAControlAllows) {
  for (const Parameter& parameter : every_parameter()) {
    std::vector<int> ends;
    if (parameter.has_range()) {
      ends = {parameter.lowest, parameter.highest};
    }
    for (const Word& word : parameter.words) {
      ends.push_back(word.value);
    }
    std::sort(ends.begin(), ends.end());
    EXPECT_EQ(value_at(parameter, 0), ends.front()) << parameter.name;
    EXPECT_EQ(value_at(parameter, 32767), ends.back()) << parameter.name;
  }
}

TEST(Laws, EveryPositionGivesAnAllowedValueThatNeverFallsAndCanBeFoundAgain) {
  for (const Parameter& parameter : every_parameter()) {
    Value previous = -32768;
    for (int position = 0; position <= 32767; ++position) {
      const Value value = value_at(parameter, static_cast<Position>(position));
      const bool is_sound = parameter.allows(value) && value >= previous &&
                            value_at(parameter, position_of(parameter, value)) == value;
      ASSERT_TRUE(is_sound) << parameter.name << " at " << position << " is " << value;
      previous = value;
    }
  }
}

TEST(Laws, ANumberedSourceHasThePositionOfItsKind) {
  const Parameter& source = channel("source");
  EXPECT_EQ(value_at(source, position_of(source, desk::kTapeSource + 7)), desk::kTapeSource);
  EXPECT_EQ(position_of(source, desk::kAuxSource + 2), 0);
}

TEST(Codec, ThePublishedExampleSetsChannelThreesFaderToMinusSix) {
  const Bytes bytes = {0x03, 0x01, 0xFD, 0xA8};
  const Control fader = control_named("ch.3.fader");
  const Message message = Message::from_bytes(bytes);
  EXPECT_EQ(decoded_control(message.target, message.function, {}, kSixty), fader);
  EXPECT_EQ(decode_value(fader, message), -600);
  EXPECT_EQ(set_message(fader, -600).bytes(), bytes);
}

TEST(Codec, BitSevenOfTheFunctionMakesTheValueAPosition) {
  const Bytes half_way = {0x03, 0x81, 0x40, 0x00};
  const Control fader = control_named("ch.3.fader");
  EXPECT_EQ(decoded_control(0x03, 0x81, {}, kSixty), fader);
  EXPECT_EQ(decode_value(fader, Message::from_bytes(half_way)), -1000);
  EXPECT_EQ(set_message(fader, -1000, Form::kPosition).bytes(), half_way);
}

TEST(Codec, TargetBytesNameChannelsOnAPageAndBusesOnEveryPage) {
  struct Case {
    std::uint8_t byte;
    int page;
    Target target;
  };
  for (const auto& [byte, page, target] : {Case{1, 0, Target::channel(1)},
                                           {180, 0, Target::channel(180)},
                                           {1, 1, Target::channel(181)},
                                           {20, 1, Target::channel(200)},
                                           {0xC0, 0, Target::aux(1)},
                                           {0xCF, 1, Target::aux(16)},
                                           {0xF0, 1, Target::master()},
                                           {0xF1, 0, Target::monitor()}}) {
    EXPECT_EQ(decoded_control(byte, 0x01, {.page = page}, kTwoPages).target, target);
    EXPECT_EQ(target_byte(target), byte);
    EXPECT_EQ(page_of(target), byte <= 180 ? std::optional(page) : std::nullopt);
  }
}

TEST(Codec, AFunctionByteIsReadInTheBankThatWasLastSet) {
  EXPECT_EQ(decoded_control(3, 0x21, {.bank = 0}, kSixty), control_named("ch.3.comp.threshold"));
  EXPECT_EQ(decoded_control(3, 0x21, {.bank = 1}, kSixty), control_named("ch.3.aux.2.on"));
  EXPECT_EQ(decoded_control(20, 0xAF, {.page = 1, .bank = 1}, kTwoPages),
            control_named("ch.200.aux.16.on"));
  EXPECT_EQ(set_message(control_named("ch.3.aux.2.on"), 0).bytes(),
            (Bytes{0x03, 0x21, 0x00, 0x00}));
}

TEST(Codec, WhatABankLacksIsRefusedEvenIfTheFirstBankHasIt) {
  const auto reason = [](std::uint8_t target, std::uint8_t function, int bank) {
    return std::get<Reason>(decode_control(target, function, {.bank = bank}, table(), kSixty));
  };
  EXPECT_EQ(reason(1, 0x01, 127), Reason::kNoSuchFunction);
  EXPECT_EQ(reason(1, 0x26, 1), Reason::kNoSuchFunction);  // a send to aux 7
  EXPECT_EQ(reason(61, 0x20, 1), Reason::kNoSuchTarget);
}

TEST(Codec, APageOrABankIsSentOnlyWhenItDiffersFromTheLast) {
  using Sent = std::vector<Bytes>;
  Registers registers;
  const auto sent_for = [&](Target target, int bank) {
    Sent sent;
    turn_to(target, bank, registers, [&](Message message) { sent.push_back(message.bytes()); });
    return sent;
  };
  EXPECT_EQ(sent_for(Target::channel(180), 0), Sent{});
  EXPECT_EQ(sent_for(Target::channel(1), 1), (Sent{{0x00, 0x0C, 0x00, 0x01}}));
  EXPECT_EQ(sent_for(Target::channel(2), 1), Sent{});
  EXPECT_EQ(sent_for(Target::channel(181), 0),
            (Sent{{0x00, 0x03, 0x00, 0x01}, {0x00, 0x0C, 0x00, 0x00}}));
  // A bus is on every page.
  EXPECT_EQ(sent_for(Target::master(), 127), (Sent{{0x00, 0x0C, 0x00, 0x7F}}));
  EXPECT_EQ(sent_for(Target::channel(182), 127), Sent{});
}

TEST(Codec, WhatTheConsoleLacksIsRefusedWithItsReason) {
  const auto reason = [](std::uint8_t target, std::uint8_t function, int page = 0) {
    return static_cast<int>(
        std::get<Reason>(decode_control(target, function, {.page = page}, table(), kSixty)));
  };
  EXPECT_EQ(reason(61, 0x01), 1);
  EXPECT_EQ(reason(1, 0x01, 1), 1);
  EXPECT_EQ(reason(181, 0x01), 1);
  EXPECT_EQ(reason(0xC6, 0x01), 1);
  EXPECT_EQ(reason(0xFF, 0x01), 1);
  EXPECT_EQ(reason(1, 0x00), 2);
  EXPECT_EQ(reason(1, 0x37), 2);     // a mid band has no type
  EXPECT_EQ(reason(1, 0x46), 2);     // a send to aux 7
  EXPECT_EQ(reason(1, 0xD6), 2);     // and the position of its switch
  EXPECT_EQ(reason(0xD0, 0x60), 2);  // a group has no word length
  EXPECT_EQ(reason(0xF0, 0x02), 2);  // nor the master a pan
}

TEST(Codec, ValuesOutOfRangeAndNegativePositionsAreRefused) {
  EXPECT_EQ(decode_value(control_named("ch.1.fader"), {1, 0x01, 1001}), std::nullopt);
  EXPECT_EQ(decode_value(control_named("ch.1.fader"), {1, 0x01, -9001}), std::nullopt);
  EXPECT_EQ(decode_value(control_named("ch.1.fader"), {1, 0x81, -1}), std::nullopt);
  EXPECT_EQ(decode_value(control_named("ch.1.on"), {1, 0x03, 2}), std::nullopt);
}

TEST(Codec, GetsAndRefusalsHaveThePublishedLayout) {
  EXPECT_EQ(get_message(0x03, 0x81).bytes(), (Bytes{0x03, 0x7F, 0x00, 0x81}));
  EXPECT_EQ(refusal_message(0xF0, Reason::kOutOfRange, 0x81).bytes(),
            (Bytes{0xF0, 0x7E, 0x03, 0x81}));
  EXPECT_EQ(refusal_message(0x05, Reason::kNotAllowedNow, 0x06).bytes(),
            (Bytes{0x05, 0x7E, 0x04, 0x06}));
}

TEST(Codec, EveryAllowedValueSurvivesTheWire) {
  for (const Parameter& parameter : table().parameters(Scope::kChannel)) {
    const Control control{Target::channel(199), parameter};
    for (int number = -32768; number <= 32767; ++number) {
      const auto value = static_cast<Value>(number);
      if (parameter.allows(value)) {
        const Message sent = Message::from_bytes(set_message(control, value).bytes());
        const Registers registers{.page = 1, .bank = parameter.code->bank};
        ASSERT_EQ(decoded_control(sent.target, sent.function, registers, kTwoPages), control);
        ASSERT_EQ(decode_value(control, sent), value) << parameter.name;
      }
    }
  }
}

TEST(Codec, HttpAndTlsAreKnownByTheirFirstFourBytes) {
  for (const std::string_view opening :
       {"GET ", "POST", "PUT ", "HEAD", "OPTI", "DELE", "PATC", "CONN", "TRAC", "PRI ",
        "\x16\x03\x01\x02", "\x16\x03\x03\x01"}) {
    Bytes bytes{};
    std::copy_n(opening.begin(), bytes.size(), bytes.begin());
    EXPECT_TRUE(opens_like_web_request(Message::from_bytes(bytes))) << opening;
  }
}

TEST(Codec, NoValidMessageOpensLikeHttpOrTls) {
  // Both begin with bytes below 0x80, so these channels and the value form cover every case. A
  // connection opens in the first bank.
  for (const Parameter& row : table().parameters(Scope::kChannel)) {
    if (row.in_first_bank() == nullptr) {
      continue;
    }
    const Parameter& parameter = *row.in_first_bank();
    const auto function = static_cast<std::uint8_t>(parameter.code->function);
    for (int value = 0; value <= 32767; ++value) {
      for (std::uint8_t target = 1; target < 0x80 && parameter.allows(value); ++target) {
        if (opens_like_web_request({target, function, static_cast<Value>(value)})) {
          FAIL() << int{target} << " " << parameter.name << " " << value;
        }
      }
    }
  }
  for (int target = 0; target <= 0xFF; ++target) {
    EXPECT_FALSE(opens_like_web_request(get_message(static_cast<std::uint8_t>(target), 0x01)));
  }
}

}  // namespace
}  // namespace sigmix::protocol
