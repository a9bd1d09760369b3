#include <fmt/core.h>
#include <gmock/gmock.h>

#include <memory>

#include "tools/control_tables.h"
#include "tools/wire_codes.h"

namespace sigmix::tools {
namespace {

using protocol::Parameter;
using protocol::Scope;
using testing::HasSubstr;
using testing::Not;

class GeneratedControls : public testing::Test {
 protected:
  GeneratedControls() {
    for (int index = 1; index <= 3; ++index) {
      Parameter member = row(fmt::format("horn.{}.size", index), {0x0F + index, 2}, 9);
      member.family = "horn.N.size";
      member.index = index;
      table.add(Scope::kChannel, member);
    }
    Parameter outgrown = row("reach", {0x05, 1}, 500);
    outgrown.window = std::make_shared<Parameter>(row("reach", {0x07, 0}, 50));
    table.add(Scope::kChannel, outgrown);
    table.finish();
  }

  static Parameter row(const std::string& name, protocol::Code code, protocol::Value highest) {
    Parameter made;
    made.name = name;
    made.code = code;
    made.highest = highest;
    return made;
  }

  protocol::Table table;
};

TEST_F(GeneratedControls, AFamilyHasOneLineInTheManual) {
  const std::string text = function_table(table, Scope::kChannel);
  EXPECT_THAT(text, HasSubstr("| 2 | 0x10-0x12 | `horn.N.size` | 0 to 9 |"));
  EXPECT_THAT(text, Not(HasSubstr("horn.2")));
}

TEST_F(GeneratedControls, TheManualGivesAWindowAndItsControlTheirOwnRanges) {
  const std::string text = function_table(table, Scope::kChannel);
  EXPECT_THAT(text, HasSubstr("| 0 | 0x07 | `reach` | 0 to 50 |"));
  EXPECT_THAT(text, HasSubstr("| 1 | 0x05 | `reach` | 0 to 500 |"));
}

TEST_F(GeneratedControls, TheHeaderNamesEveryBankButTheFirst) {
  const std::string text = wire_codes(table);
  EXPECT_THAT(text, HasSubstr("#define SIGMIX_CH_HORN_3_SIZE 0x12 "));
  EXPECT_THAT(text, HasSubstr("#define SIGMIX_CH_HORN_3_SIZE_BANK 2\n"));
  EXPECT_THAT(text, Not(HasSubstr("_BANK 0")));
}

TEST_F(GeneratedControls, AWindowKeepsItsReleasedMacro) {
  const std::string text = wire_codes(table);
  EXPECT_THAT(text, HasSubstr("#define SIGMIX_CH_REACH 0x07 /* 0 to 50 */\n"));
  EXPECT_THAT(text, HasSubstr("#define SIGMIX_CH_REACH_WIDE 0x05 /* 0 to 500 */\n"
                              "#define SIGMIX_CH_REACH_WIDE_BANK 1\n"));
}

}  // namespace
}  // namespace sigmix::tools
