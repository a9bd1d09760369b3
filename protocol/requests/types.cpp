#include "protocol/requests/types.h"

#include <utility>

namespace sigmix::protocol {

Type Type::named(std::string its_name) const {
  Type copy = *this;
  copy.name = std::move(its_name);
  return copy;
}

Type Type::or_null() const {
  Type copy = *this;
  copy.may_be_null = true;
  return copy;
}

Field Field::optional() const {
  Field copy = *this;
  copy.is_required = false;
  return copy;
}

Field Field::needed_by_ctl() const {
  Field copy = *this;
  copy.is_needed_by_ctl = true;
  return copy;
}

Field Field::as(std::string its_argument) const {
  Field copy = *this;
  copy.argument = std::move(its_argument);
  return copy;
}

Fields operator+(Fields first, const Fields& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

namespace type {

Type one_of(std::span<const std::string_view> choices) {
  return {.kind = Type::kChoice, .choices = {choices.begin(), choices.end()}, .parts = {}};
}

Type one_of(std::initializer_list<std::string_view> choices) {
  return one_of(std::span(choices.begin(), choices.size()));
}

Type list_of(Type item) { return {.kind = Type::kList, .parts = {{"", std::move(item)}}}; }

Type map_of(Type item) { return {.kind = Type::kMap, .parts = {{"", std::move(item)}}}; }

Type tuple(Fields parts) { return {.kind = Type::kTuple, .parts = std::move(parts)}; }

Type object(Fields parts) { return {.kind = Type::kObject, .parts = std::move(parts)}; }

}  // namespace type

Fields file_fields(const std::string& help) {
  return {Field{kFileTextKey, type::text(), help}.as(kFileArgument),
          Field{kFileKey, type::text(), "What errors call the text"}.optional()};
}

}  // namespace sigmix::protocol
