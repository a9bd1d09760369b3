#include "tools/generated_files.h"

#include <fmt/format.h>

#include <fstream>
#include <sstream>
#include <stdexcept>

#include "desk/controls/catalogue.h"
#include "tools/control_tables.h"
#include "tools/request_tables.h"
#include "tools/typescript.h"
#include "tools/wire_codes.h"

namespace sigmix::tools {
namespace {

void renew_protocol_page(std::string& page) {
  const protocol::Table& table = desk::rows().table;
  place(page, "targets", target_table());
  for (const protocol::Scope scope : protocol::kScopes) {
    place(page, fmt::format("{} functions", name_of(scope)), function_table(table, scope));
  }
  place(page, "meters", meter_table(table));
  place(page, "figures", figure_table());
}

void renew_web_page(std::string& page) {
  const protocol::RequestTable& table = protocol::request_table();
  place(page, "errors", error_list());
  place(page, "requests", request_list(table));
  place(page, "shared fields", shared_field_list(table));
  place(page, "events", event_list(table));
  place(page, "types", type_list(table));
}

void renew_header(std::string& header) {
  place(header, "codes", wire_codes(desk::rows().table), {"/*", "*/"});
}

void renew_typescript(std::string& text) { text = typescript_of(protocol::request_table()); }

GeneratedFile renewed(const std::filesystem::path& path, void (*renew)(std::string&)) try {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  GeneratedFile file{path, text.str(), text.str()};
  renew(file.fresh);
  return file;
} catch (const std::exception& error) {
  throw std::runtime_error(fmt::format("{}: {}", path.string(), error.what()));
}

}  // namespace

std::vector<GeneratedFile> generated_files(const std::filesystem::path& root) {
  return {renewed(root / "docs/protocol.md", renew_protocol_page),
          renewed(root / "docs/web-protocol.md", renew_web_page),
          renewed(root / "client/sigmix/wire.h", renew_header),
          renewed(root / "web/src/wire/requests.ts", renew_typescript)};
}

void place(std::string& page, std::string_view name, const std::string& text, CommentMarks marks) {
  const std::string opening = fmt::format("{} generated: {} {}", marks.open, name, marks.close);
  const std::string ending = fmt::format("{} end {}", marks.open, marks.close);
  const std::size_t start = page.find(opening);
  const std::size_t end = page.find(ending, start);
  // A missing end must not let the next table's end stand in, or the prose between would be lost.
  if (end == std::string::npos ||
      page.find(fmt::format("{} generated: ", marks.open), start + 1) < end) {
    throw std::runtime_error(fmt::format("it needs {} and then {}", opening, ending));
  }
  page.replace(start, end - start, opening + "\n" + text);
}

}  // namespace sigmix::tools
