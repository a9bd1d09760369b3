#include "tools/generated_files.h"

#include <gmock/gmock.h>

#include <stdexcept>

namespace sigmix::tools {
namespace {

TEST(GeneratedFiles, AreAsFreshAsTheTables) {
  const std::vector<GeneratedFile> files = generated_files(SIGMIX_SOURCE_DIR);
  EXPECT_EQ(files.size(), 4U);
  for (const GeneratedFile& file : files) {
    EXPECT_TRUE(file.present == file.fresh)
        << file.path << " is stale. Run: cmake --build build/release --target docs";
  }
}

TEST(GeneratedFiles, KeepTheProseAroundATable) {
  std::string page = "Before\n<!-- generated: a -->\nold\n<!-- end -->\nAfter\n";
  place(page, "a", "new\n");
  EXPECT_EQ(page, "Before\n<!-- generated: a -->\nnew\n<!-- end -->\nAfter\n");
}

TEST(GeneratedFiles, RefuseATableWithNoPlaceOrNoEnd) {
  std::string page = "<!-- generated: a -->\nProse\n<!-- generated: b -->\n<!-- end -->\n";
  EXPECT_THROW(place(page, "a", "new\n"), std::runtime_error);
  EXPECT_THROW(place(page, "c", "new\n"), std::runtime_error);
}

}  // namespace
}  // namespace sigmix::tools
