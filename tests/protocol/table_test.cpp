// The control table as a whole, and its description.
#include "protocol/table.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <tuple>

#include "desk/state/desk.h"
#include "protocol/description.h"
#include "protocol/json.h"
#include "protocol/message.h"
#include "tests/support/complaint.h"
#include "tests/support/controls.h"
#include "tests/support/files.h"

namespace sigmix::protocol {
namespace {

// Release 0.1's reply to `describe`, less its words for people. It is never to change.
std::string released_description() {
  return tests::read_text(SIGMIX_SOURCE_DIR "/tests/protocol/described_by_0.1.json");
}

Json description(bool all_banks) {
  return describe_console(desk::rows().table, {60, 6}, 44100, all_banks);
}

// Rows may have gained keys.
void expect_rows(const Json& rows, const Json& released) {
  for (std::size_t index = 0; index < released.size(); ++index) {
    for (const auto& [key, value] : released[index].items()) {
      EXPECT_EQ(rows.at(index).at(key).dump(), value.dump())
          << key << " of " << released[index]["name"].dump();
    }
  }
}

TEST(Table, TheFirstBankIsDescribedJustAsTheFirstReleaseDescribedIt) {
  const Json released = Json::parse(released_description());
  const Json now = description(false);
  ASSERT_EQ(released["parameters"].size(), 9);
  for (const auto& [scope, rows] : released["parameters"].items()) {
    SCOPED_TRACE(scope);
    ASSERT_EQ(now["parameters"][scope].size(), rows.size());
    expect_rows(now["parameters"][scope], rows);
  }
  expect_rows(now["figures"], released["figures"]);
}

TEST(Table, EveryReleasedCodeReachesTheSameControlWithTheSameRangeAndDefault) {
  const Json released = Json::parse(released_description());
  for (const Scope scope : kScopes) {
    for (const Json& row : released["parameters"].at(name_of(scope))) {
      SCOPED_TRACE(std::string(name_of(scope)) + " " + row["name"].dump());
      const Parameter* const found = desk::rows().table.find(scope, Code{row["code"]});
      ASSERT_NE(found, nullptr);
      EXPECT_EQ(found->name, row["name"].get<std::string>());
      const Parameter& reached = *found->in_first_bank();
      EXPECT_EQ(reached.lowest, row["lowest"].get<int>());
      EXPECT_EQ(reached.highest, row["highest"].get<int>());
      EXPECT_EQ(reached.initial, row["initial"].get<int>());
    }
  }
}

TEST(Table, EveryRowHasASectionATitleAndAMeaning) {
  const Table& rows = desk::rows().table;
  for (const Scope scope : kScopes) {
    EXPECT_FALSE(rows.rows(scope).empty());
    for (const Parameter& row : rows.rows(scope)) {
      SCOPED_TRACE(std::string(name_of(scope)) + " " + row.name);
      EXPECT_EQ(std::ranges::count(rows.sections(scope), row.section, &Section::name), 1);
      EXPECT_NE(row.title, "");
      EXPECT_NE(row.meaning, "");
    }
    for (const Section& section : rows.sections(scope)) {
      EXPECT_NE(section.name, "");
      EXPECT_NE(section.title, "") << section.name;
    }
  }
}

TEST(Table, EveryControlOfTheLargestConsoleIsReachedByFourByteMessages) {
  const desk::Desk desk(kLargestConsole);
  Registers sender;
  Registers receiver;
  const auto receive = [&](Message message) {
    (message.function == 0x03 ? receiver.page : receiver.bank) = message.value;
  };
  for (const Target target : desk.targets()) {
    for (const Parameter& row : desk::rows().table.rows(target.scope())) {
      const Control control(target, row);
      if (!kLargestConsole.has(control)) {
        continue;
      }
      ASSERT_TRUE(row.code && row.code->function < kRefusal && row.code->bank <= kLastBank)
          << row.name;
      turn_to(target, row.code->bank, sender, receive);
      ASSERT_LE(receiver.page, kLastPage);
      const Message sent = Message::from_bytes(set_message(control, row.initial).bytes());
      const auto decoded =
          decode_control(sent.target, sent.function, receiver, desk::rows().table, kLargestConsole);
      ASSERT_TRUE(std::get<CodedControl>(decoded).control == control) << format_name(control);
    }
  }
}

TEST(Table, TwoRowsMayNotShareANameOrACode) {
  const auto finishing = [](const std::string& name, Code code) {
    Table rows;
    Parameter row;
    row.name = "gain";
    row.code = Code{1};
    rows.add(Scope::kBus, row);
    row.name = name;
    row.code = code;
    rows.add(Scope::kBus, row);
    return sigmix::complaint([&] { rows.finish(); });
  };
  EXPECT_EQ(finishing("gain", {2}), "two controls are called gain");
  EXPECT_EQ(finishing("width", {1}), "gain and width have the same code");
  EXPECT_EQ(finishing("width", {.function = 1, .bank = 1}), "no complaint");
}

void expect_same_to_a_client(const Parameter& read, const Parameter& row) {
  SCOPED_TRACE(row.name);
  const auto facts = [](const Parameter& each) {
    return std::tie(each.name, each.code, each.role, each.unit, each.steps_per_unit, each.lowest,
                    each.highest, each.initial, each.law, each.style, each.needs, each.index);
  };
  EXPECT_TRUE(facts(read) == facts(row));
  EXPECT_TRUE(std::ranges::equal(read.words, row.words, [](const Word& one, const Word& other) {
    return one.value == other.value && one.text == other.text;
  }));
  EXPECT_TRUE(
      std::ranges::equal(read.series, row.series, [](const Series& one, const Series& other) {
        return one.base == other.base && one.count == other.count && one.text == other.text;
      }));
}

TEST(Description, OfEveryBankReadsBackAsTheSameTable) {
  Table read;
  read_description(description(true).dump(), read);
  EXPECT_EQ(read.banks(), desk::rows().table.banks());
  for (const Scope scope : kScopes) {
    ASSERT_EQ(read.rows(scope).size(), desk::rows().table.rows(scope).size());
    for (const Parameter& row : desk::rows().table.rows(scope)) {
      expect_same_to_a_client(read.at(scope, row.name), row);
    }
  }
  EXPECT_EQ(read.at(Scope::kChannel, "aux.1.on").code, (Code{.function = 0x20, .bank = 1}));
}

TEST(Description, FromTheFirstReleaseGivesATableOfOneBank) {
  Table read;
  read_description(released_description(), read);
  EXPECT_EQ(read.banks(), 1);
  EXPECT_EQ(read.at(Scope::kChannel, "fader").code, Code{0x01});
  EXPECT_EQ(read.at(Scope::kChannel, "comp.ratio").in_units(32767), INFINITY);
  EXPECT_EQ(read.find(Scope::kChannel, "aux.1.on"), nullptr);
}

TEST(Description, AReplyThatIsNoneIsRefused) {
  for (const char* const reply :
       {"", "[]", R"({"error":"no"})", R"({"parameters":{"channel":[{}]}})"}) {
    Table read;
    EXPECT_THAT(sigmix::complaint([&] { read_description(reply, read); }),
                testing::StartsWith("the server did not describe its controls"))
        << reply;
  }
}

}  // namespace
}  // namespace sigmix::protocol
