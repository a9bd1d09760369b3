#include "protocol/requests/check.h"

#include <fmt/core.h>

#include "protocol/error.h"
#include "protocol/json.h"
#include "protocol/names.h"

namespace sigmix::protocol {
namespace {

struct Expectation {
  bool is_met;
  const char* words;
};

Expectation expect(const Json& item, Type::Kind kind) {
  switch (kind) {
    case Type::kAnyText:
    case Type::kLabel:
    case Type::kChoice:
      return {item.is_string(), "text"};
    case Type::kWord:
      return {item.is_string() || item.is_number(), "text"};
    case Type::kNumber:
    case Type::kWhole:
      return {item.is_number(), "a number"};
    case Type::kSwitch:
      return {item.is_boolean(), "true or false"};
    case Type::kList:
    case Type::kTuple:
      return {item.is_array(), "a list"};
    case Type::kMap:
    case Type::kObject:
      break;
  }
  return {item.is_object(), "an object"};
}

}  // namespace

void check_field(const Json& request, const Field& field) {
  const auto found = request.find(field.key);
  const bool is_given = found != request.end();
  if (is_given ? field.is_read_as_text : !field.is_required) {
    return;
  }
  if (field.is_read_as_text) {
    throw Error(ErrorCode::kBadRequest, fmt::format("it needs \"{}\"", field.key));
  }
  const Json none;
  const Json& item = is_given ? *found : none;
  if (const auto [is_met, words] = expect(item, field.type.kind); !is_met) {
    throw Error(ErrorCode::kBadRequest,
                fmt::format("the request needs \"{}\", as {}", field.key, words));
  }
  if (field.type.kind == Type::kWhole) {
    whole_number_in(item, field.key, field.type.lowest, field.type.highest);
  } else if (field.type.kind == Type::kLabel) {
    check_label(item.get_ref<const std::string&>());
  }
}

int whole_number_in(const Json& item, const std::string& key, int lowest, int highest) {
  if (!item.is_number_integer() || item.get<double>() < lowest || item.get<double>() > highest) {
    throw Error(ErrorCode::kBadValue,
                fmt::format("\"{}\" takes whole numbers from {} to {}", key, lowest, highest));
  }
  return item.get<int>();
}

}  // namespace sigmix::protocol
