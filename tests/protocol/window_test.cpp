// A released code, once its control has outgrown it. The table here is the test's own.
#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <variant>

#include "protocol/description.h"
#include "protocol/json.h"
#include "protocol/message.h"

namespace sigmix::protocol {
namespace {

class Window : public testing::Test {
 protected:
  static constexpr ConsoleSize kConsoleSize{2, 0};

  // A gain of 12 dB each way in hundredths has become one of 48 dB in tenths, or off.
  static Parameter gain_row() {
    Parameter row;
    row.name = "gain";
    row.unit = Unit::kDb;
    row.law = Law::kLinear;
    row.steps_per_unit = 100;
    row.lowest = -1200;
    row.highest = 1200;
    row.code = Code{0x09};
    row.window = std::make_shared<Parameter>(row);
    row.steps_per_unit = 10;
    row.lowest = -480;
    row.highest = 480;
    row.words = {{kOff, "off"}};
    row.code = Code{.function = 0x01, .bank = 2};
    return row;
  }

  // A choice of two has gained a third.
  static Parameter slope_row() {
    Parameter row;
    row.name = "slope";
    row.lowest = 1;
    row.initial = 6;
    row.words = {{6, "6"}, {12, "12"}};
    row.code = Code{0x0A};
    row.window = std::make_shared<Parameter>(row);
    row.words.push_back({24, "24"});
    row.code = Code{.function = 0x02, .bank = 2};
    return row;
  }

  Window() { rows.finish(); }

  CodedControl reached_by(std::uint8_t function, int bank = 0) const {
    return std::get<CodedControl>(decode_control(1, function, {.bank = bank}, rows, kConsoleSize));
  }
  std::optional<Value> set_by(Message message, int bank = 0) const {
    return decode_value(reached_by(message.function, bank), message);
  }

  Table rows;
  const Control gain{Target::channel(1), rows.add(Scope::kChannel, gain_row())};
  const Control slope{Target::channel(1), rows.add(Scope::kChannel, slope_row())};
};

TEST_F(Window, TheOldCodeAndTheNewReachOneControlEachInItsOwnSteps) {
  EXPECT_EQ(reached_by(0x09).control, gain);
  EXPECT_EQ(reached_by(0x01, 2).control, gain);
  EXPECT_EQ(set_by({1, 0x09, -600}), -60);
  EXPECT_EQ(set_by({1, 0x09, 126}), 13);
  EXPECT_EQ(set_by({1, 0x01, -300}, 2), -300);
  EXPECT_EQ(rows.banks(), 3);
}

TEST_F(Window, TheOldCodeRefusesWhatItAlwaysDid) {
  EXPECT_EQ(set_by({1, 0x09, 1200}), 120);
  for (const Message message :
       {Message{1, 0x09, 1201}, {1, 0x09, -1201}, {1, 0x09, kOff}, {1, 0x89, -1}, {1, 0x0A, 24}}) {
    EXPECT_EQ(set_by(message), std::nullopt) << message.value;
  }
  EXPECT_EQ(set_by({1, 0x01, kOff}, 2), kOff);
  EXPECT_EQ(set_by({1, 0x02, 24}, 2), 24);
}

TEST_F(Window, TheOldCodesPositionsMeanWhatTheyAlwaysDid) {
  EXPECT_EQ(set_by({1, 0x89, 0}), -120);
  EXPECT_EQ(set_by({1, 0x89, 8192}), -60);
  EXPECT_EQ(set_by({1, 0x89, 32767}), 120);
  EXPECT_EQ(set_by({1, 0x8A, 16383}), 6);
  EXPECT_EQ(set_by({1, 0x8A, 32767}), 12);
  EXPECT_EQ(set_by({1, 0x82, 32767}, 2), 24);
  EXPECT_EQ(set_message(reached_by(0x09), -60, Form::kPosition), (Message{1, 0x89, 8192}));
}

TEST_F(Window, TheOldCodeReportsTheNearestValueThatItHas) {
  EXPECT_EQ(set_message(reached_by(0x09), -60), (Message{1, 0x09, -600}));
  EXPECT_EQ(set_message(reached_by(0x09), 300), (Message{1, 0x09, 1200}));
  EXPECT_EQ(set_message(reached_by(0x09), kOff), (Message{1, 0x09, -1200}));
  EXPECT_EQ(set_message(reached_by(0x09), 300, Form::kPosition), (Message{1, 0x89, 32767}));
  EXPECT_EQ(set_message(reached_by(0x0A), 24), (Message{1, 0x0A, 12}));
  EXPECT_EQ(set_message(slope, 24), (Message{1, 0x02, 24}));
}

TEST_F(Window, OnlyAClientThatAsksForEveryBankIsToldOfTheNewRange) {
  const auto described = [&](bool all_banks) {
    const Json row =
        describe_console(rows, kConsoleSize, 44100, all_banks)["parameters"]["channel"][0];
    return Json::array({row["name"], row["bank"], row["code"], row["highest"]}).dump();
  };
  EXPECT_EQ(described(false), R"(["gain",0,9,1200])");
  EXPECT_EQ(described(true), R"(["gain",2,1,480])");
}

}  // namespace
}  // namespace sigmix::protocol
