#include <gmock/gmock.h>

#include <stdexcept>

#include "tools/named_types.h"
#include "tools/request_tables.h"
#include "tools/typescript.h"

namespace sigmix::tools {
namespace {

namespace type = protocol::type;
using protocol::Field;

protocol::RequestRow request(const std::string& name, const protocol::Fields& fields) {
  return {name, "", protocol::UserRole::kViewer, protocol::Pace::kQuick, "Help", fields};
}

TEST(GeneratedRequests, TypeScriptBracketsAUnionInAList) {
  protocol::RequestTable table;
  table.add({request("ask", {Field{"items", type::list_of(type::word())}.optional()})});
  EXPECT_THAT(typescript_of(table),
              testing::HasSubstr("ask: [{ items?: (number | string)[] }, object];"));
}

TEST(GeneratedRequests, NullBelongsToTheFieldAndNotToItsNamedType) {
  const protocol::Type count = type::number().named("Count");
  protocol::RequestTable table;
  table.add({request("ask", {{"a", count.or_null()}, {"b", count}})});
  const std::string text = typescript_of(table);
  EXPECT_THAT(text, testing::HasSubstr("export type Count = number;"));
  EXPECT_THAT(text, testing::HasSubstr("{ a: Count | null; b: Count }"));
}

TEST(GeneratedRequests, TwoTypesMayNotShareAName) {
  protocol::RequestTable table;
  table.add({request("ask", {{"a", type::number().named("T")}, {"b", type::text().named("T")}})});
  EXPECT_THROW(named_types(table), std::logic_error);
}

TEST(GeneratedRequests, TheManualDescribesASharedFieldOnceAndItsNamesakeInPlace) {
  const Field shared{"at", type::number(), "When"};
  protocol::RequestTable table;
  table.add({request("a", {shared}), request("b", {shared}), request("c", {shared.optional()}),
             request("d", {{"at", type::text(), "Where"}})});
  EXPECT_THAT(shared_field_list(table), testing::EndsWith("---|\n| `at` | number | When |\n"));
  EXPECT_THAT(request_list(table), testing::HasSubstr("| `c` | Help | `at?` |"));
  EXPECT_THAT(request_list(table), testing::HasSubstr("| `d` | Help | `at` text: Where |"));
}

}  // namespace
}  // namespace sigmix::tools
