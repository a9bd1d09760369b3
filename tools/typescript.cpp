#include "tools/typescript.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "tools/named_types.h"

namespace sigmix::tools {
namespace {

using protocol::Field;
using protocol::Fields;
using protocol::Type;

std::string ts_type(const Type& type, const std::string& indent);

std::string doc_comment(const std::string& help, const std::string& indent) {
  return help.empty() ? "" : fmt::format("{}/** {}. */\n", indent, help);
}

// On one line, unless a field has a comment.
std::string ts_object(const Fields& fields, const std::string& indent, bool is_spread) {
  if (fields.empty()) {
    return "object";
  }
  is_spread = is_spread || !std::ranges::all_of(fields, &std::string::empty, &Field::help);
  const std::string inner = indent + "  ";
  std::vector<std::string> members;
  for (const Field& field : fields) {
    members.push_back(
        fmt::format("{}{}{}: {}", is_spread ? doc_comment(field.help, inner) + inner : "",
                    field.key, field.is_required ? "" : "?", ts_type(field.type, inner)));
  }
  return is_spread ? fmt::format("{{\n{};\n{}}}", fmt::join(members, ";\n"), indent)
                   : fmt::format("{{ {} }}", fmt::join(members, "; "));
}

std::string ts_list(const Type& item, const std::string& indent) {
  const bool has_operator =
      item.kind == Type::kWord || item.kind == Type::kChoice || item.kind == Type::kTuple;
  const std::string text = ts_type(item, indent);
  return item.may_be_null || (has_operator && item.name.empty()) ? "(" + text + ")[]" : text + "[]";
}

std::string ts_tuple(const Fields& parts, const std::string& indent) {
  std::vector<std::string> members;
  for (const Field& part : parts) {
    members.push_back(part.key + ": " + ts_type(part.type, indent));
  }
  return fmt::format("readonly [{}]", fmt::join(members, ", "));
}

std::string ts_definition(const Type& type, const std::string& indent) {
  switch (type.kind) {
    case Type::kAnyText:
    case Type::kLabel:
      return "string";
    case Type::kWord:
      return "number | string";
    case Type::kNumber:
    case Type::kWhole:
      return "number";
    case Type::kSwitch:
      return "boolean";
    case Type::kChoice:
      return fmt::format("'{}'", fmt::join(type.choices, "' | '"));
    case Type::kList:
      return ts_list(type.parts.front().type, indent);
    case Type::kMap:
      return fmt::format("Record<string, {}>", ts_type(type.parts.front().type, indent));
    case Type::kTuple:
      return ts_tuple(type.parts, indent);
    case Type::kObject:
      break;
  }
  return ts_object(type.parts, indent, !type.name.empty());
}

std::string ts_type(const Type& type, const std::string& indent) {
  return (type.name.empty() ? ts_definition(type, indent) : type.name) +
         (type.may_be_null ? " | null" : "");
}

std::string ts_declaration(const Type& type) {
  return type.kind == Type::kObject && !type.parts.empty()
             ? fmt::format("export interface {} {}\n\n", type.name, ts_definition(type, ""))
             : fmt::format("export type {} = {};\n\n", type.name, ts_definition(type, ""));
}

}  // namespace

std::string typescript_of(const protocol::RequestTable& table) {
  std::string text =
      "// The JSON of docs/web-protocol.md. Generated from protocol/requests/, so do not edit it:\n"
      "//   cmake --build build/release --target docs\n\n";
  for (const Type& type : named_types(table)) {
    text += ts_declaration(type);
  }

  text += "/** What each request takes, and what it gives. */\nexport interface Requests {\n";
  for (const protocol::RequestRow& row : table.requests) {
    text += fmt::format("{}  {}: [{}, {}];\n", doc_comment(row.help, "  "), row.name,
                        ts_object(row.fields, "  ", false), ts_type(row.reply, "  "));
  }

  text += "}\n\nexport type ServerEvent =";
  for (const protocol::EventRow& row : table.events) {
    const Fields tag = {{"event", protocol::type::one_of({row.name})}};
    text += fmt::format("\n{}  | {}", doc_comment(row.when, "  "),
                        ts_object(tag + row.fields, "    ", false));
  }

  text +=
      ";\n\n/** These hold up a connection's later input, unless they are sent with `background`. "
      "*/\n"
      "export const SLOW_REQUESTS: ReadonlySet<keyof Requests> = new Set([\n";
  for (const protocol::RequestRow& row : table.requests) {
    if (row.pace == protocol::Pace::kSlow) {
      text += fmt::format("  '{}',\n", row.name);
    }
  }
  return text + "] as const);\n";
}

}  // namespace sigmix::tools
