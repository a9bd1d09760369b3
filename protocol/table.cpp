#include "protocol/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace sigmix::protocol {

const Parameter& Table::add(Scope scope, Parameter row) {
  return scopes_[static_cast<int>(scope)].store.emplace_back(std::move(row));
}

void Table::add(Scope scope, Section section) {
  scopes_[static_cast<int>(scope)].sections.push_back(std::move(section));
}

void Table::finish() {
  for (OfScope& scope : scopes_) {
    finish(scope);
  }
}

void Table::finish(OfScope& scope) {
  std::vector<Parameter*> sorted;
  for (Parameter& row : scope.store) {
    sorted.push_back(&row);
  }
  // A row keeps the place of its window, so that the first bank is always reported in one order.
  std::ranges::stable_sort(sorted, {}, [](const Parameter* row) {
    const std::optional<Code> code = row->window ? row->window->code : row->code;
    return std::pair(row->role == Role::kMeter, code ? place_of(*code) : SIZE_MAX);
  });
  for (Parameter* const row : sorted) {
    scope.in_order.emplace_back(*row);
    row->id = static_cast<int>(scope.in_order.size());
    scope.settable += row->role == Role::kMeter ? 0 : 1;
    if (!scope.by_name.emplace(row->name, row).second) {
      throw std::logic_error(fmt::format("two controls are called {}", row->name));
    }
    if (row->code) {
      enter_code(*row, *row->code, scope);
    }
    if (row->window) {
      enter_code(*row, row->window->code.value(), scope);
    }
  }
  std::ranges::stable_sort(scope.sections, {}, [&](const Section& section) {
    return std::ranges::find(sorted, section.name, &Parameter::section) - sorted.begin();
  });
}

void Table::enter_code(const Parameter& row, Code code, OfScope& scope) {
  scope.by_code.resize(std::max(scope.by_code.size(), place_of(code) + 1));
  if (const Parameter* const other = std::exchange(scope.by_code[place_of(code)], &row)) {
    throw std::logic_error(fmt::format("{} and {} have the same code", other->name, row.name));
  }
  banks_ = std::max(banks_, code.bank + 1);
}

const Parameter* Table::find(Scope scope, std::string_view name) const {
  const auto found = of(scope).by_name.find(name);
  return found == of(scope).by_name.end() ? nullptr : found->second;
}

const Parameter& Table::at(Scope scope, std::string_view name) const {
  const Parameter* const row = find(scope, name);
  return row != nullptr
             ? *row
             : throw std::logic_error(fmt::format("no {} has a {}", name_of(scope), name));
}

}  // namespace sigmix::protocol
