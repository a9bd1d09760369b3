#include "tools/request_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "protocol/error.h"
#include "tools/named_types.h"

namespace sigmix::tools {
namespace {

using protocol::Field;
using protocol::Fields;
using protocol::Type;

constexpr int kUsesToShare = 3;

std::string type_words(const Type& type);

std::string key_words(const Field& field) {
  return fmt::format("`{}{}`", field.key, field.is_required ? "" : "?");
}

std::string part_words(const Fields& parts) {
  std::vector<std::string> each;
  for (const Field& part : parts) {
    each.push_back(key_words(part) + " " + type_words(part.type));
  }
  return fmt::to_string(fmt::join(each, ", "));
}

std::string choice_words(const std::vector<std::string>& choices) {
  std::string text;
  for (const std::string& choice : choices) {
    const char* const before = text.empty() ? "" : &choice == &choices.back() ? " or " : ", ";
    text += fmt::format("{}`{}`", before, choice.empty() ? "\"\"" : choice);
  }
  return text;
}

std::string definition_words(const Type& type) {
  switch (type.kind) {
    case Type::kAnyText:
      return "text";
    case Type::kLabel:
      return "short text";
    case Type::kWord:
      return "number or text";
    case Type::kNumber:
      return "number";
    case Type::kWhole:
      return fmt::format("{} to {}", type.lowest, type.highest);
    case Type::kSwitch:
      return "boolean";
    case Type::kChoice:
      return choice_words(type.choices);
    case Type::kList:
      return "list of " + type_words(type.parts.front().type);
    case Type::kMap:
      return "map of " + type_words(type.parts.front().type);
    case Type::kTuple:
      return "[" + part_words(type.parts) + "]";
    case Type::kObject:
      break;
  }
  return "{" + part_words(type.parts) + "}";
}

std::string type_words(const Type& type) {
  return (type.name.empty() ? definition_words(type) : "*" + type.name + "*") +
         (type.may_be_null ? " or null" : "");
}

bool is_same_field(const Field& first, const Field& second) {
  return first.key == second.key && first.help == second.help && is_same(first.type, second.type);
}

// In order of key. No two have the same key, so that the key is enough to look one up.
Fields shared_fields(const protocol::RequestTable& table) {
  Fields all;
  for (const protocol::RequestRow& row : table.requests) {
    all.insert(all.end(), row.fields.begin(), row.fields.end());
  }
  const auto uses = [&](const Field& field) {
    return std::ranges::count_if(all,
                                 [&](const Field& each) { return is_same_field(each, field); });
  };
  Fields shared;
  for (const Field& field : all) {
    if (uses(field) >= kUsesToShare && std::ranges::count(shared, field.key, &Field::key) == 0) {
      shared.push_back(field);
    }
  }
  std::ranges::sort(shared, {}, &Field::key);
  return shared;
}

// One cell. A field with help has a line to itself, and the others run on.
std::string fields_cell(const Fields& fields, const Fields& shared = {}) {
  std::string text;
  bool had_help = false;
  for (const Field& field : fields) {
    const bool is_shared =
        std::ranges::any_of(shared, [&](const Field& each) { return is_same_field(each, field); });
    const bool has_help = !is_shared && !field.help.empty();
    if (!text.empty()) {
      text += has_help || had_help ? "<br>" : ", ";
    }
    text += is_shared ? key_words(field) : part_words({field});
    text += has_help ? ": " + field.help : "";
    had_help = has_help;
  }
  return text;
}

}  // namespace

std::string request_list(const protocol::RequestTable& table) {
  const Fields shared = shared_fields(table);
  std::string text =
      "| `do` | Effect | Fields | Reply | Role | Slow | `ctl` |\n|---|---|---|---|---|---|---|\n";
  for (const protocol::RequestRow& row : table.requests) {
    text +=
        fmt::format("| `{}` | {} | {} | {} | {} | {} | {} |\n", row.name, row.help,
                    fields_cell(row.fields, shared),
                    row.reply.name.empty() ? fields_cell(row.reply.parts) : type_words(row.reply),
                    name_of(row.role), row.pace == protocol::Pace::kSlow ? "yes" : "",
                    row.command.empty() ? "" : "`" + row.command + "`");
  }
  return text;
}

std::string shared_field_list(const protocol::RequestTable& table) {
  std::string text = "| Field | Type | Meaning |\n|---|---|---|\n";
  for (const Field& field : shared_fields(table)) {
    text += fmt::format("| `{}` | {} | {} |\n", field.key, type_words(field.type), field.help);
  }
  return text;
}

std::string event_list(const protocol::RequestTable& table) {
  std::string text = "| `event` | When | Fields |\n|---|---|---|\n";
  for (const protocol::EventRow& row : table.events) {
    text += fmt::format("| `{}` | {} | {} |\n", row.name, row.when, fields_cell(row.fields));
  }
  return text;
}

std::string type_list(const protocol::RequestTable& table) {
  std::string text = "| Type | Contents |\n|---|---|\n";
  for (const Type& type : named_types(table)) {
    text +=
        fmt::format("| *{}* | {} |\n", type.name,
                    type.kind == Type::kObject ? fields_cell(type.parts) : definition_words(type));
  }
  return text;
}

std::string error_list() {
  std::string text = "| `code` | Meaning |\n|---|---|\n";
  for (const auto& [name, meaning] : protocol::kErrors) {
    text += fmt::format("| `{}` | {} |\n", name, meaning);
  }
  return text;
}

}  // namespace sigmix::tools
