#include "tools/named_types.h"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>

namespace sigmix::tools {
namespace {

void collect(protocol::Type type, std::map<std::string, protocol::Type>& found) {
  for (const protocol::Field& part : type.parts) {
    collect(part.type, found);
  }
  // Null is allowed by the field that uses a type, and is no part of its definition.
  type.may_be_null = false;
  if (!type.name.empty() && !is_same(found.emplace(type.name, type).first->second, type)) {
    throw std::logic_error("two different types are called " + type.name);
  }
}

}  // namespace

bool is_same(const protocol::Type& first, const protocol::Type& second) {
  const auto is_same_part = [](const protocol::Field& one, const protocol::Field& other) {
    return one.key == other.key && one.is_required == other.is_required &&
           is_same(one.type, other.type);
  };
  return first.kind == second.kind && first.name == second.name && first.lowest == second.lowest &&
         first.highest == second.highest && first.choices == second.choices &&
         first.may_be_null == second.may_be_null &&
         std::ranges::equal(first.parts, second.parts, is_same_part);
}

std::vector<protocol::Type> named_types(const protocol::RequestTable& table) {
  std::map<std::string, protocol::Type> found;
  for (const protocol::RequestRow& row : table.requests) {
    collect(protocol::type::object(row.fields), found);
    collect(row.reply, found);
  }
  for (const protocol::EventRow& row : table.events) {
    collect(protocol::type::object(row.fields), found);
  }
  std::vector<protocol::Type> types;
  types.reserve(found.size());
  for (auto& [name, type] : found) {
    types.push_back(std::move(type));
  }
  return types;
}

}  // namespace sigmix::tools
