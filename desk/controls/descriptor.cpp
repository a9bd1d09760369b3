#include "desk/controls/descriptor.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace sigmix::desk {

Descriptor::Descriptor(Registry& registry, Scope scope, protocol::Section section,
                       std::optional<nodes::Tray> tray, int parts)
    : registry_(registry),
      scope_(scope),
      section_(std::move(section)),
      tray_(tray),
      parts_(parts) {}

void Descriptor::translate_parts(const DeskValues& desk, const nodes::Machine& machine,
                                 std::span<const Part> parts, Changes& changes) const {
  for (const auto [target, number] : parts) {
    translate({desk, target, machine}, number, changes);
  }
}

const Parameter& Descriptor::add(const Row& row, int part) { return add(section_, row, part); }

Family Descriptor::add_family(int count, const Row& first) {
  Family family;
  for (int index = 0; index < count; ++index) {
    Row row = first;
    row.family = first.name;
    row.name.replace(row.name.find('N'), 1, std::to_string(index + 1));
    row.code->function += index;
    row.index = index + 1;
    family.add(add(row));
  }
  return family;
}

void Descriptor::reads(const Parameter& row, Registry::Reach reach) {
  registry_.readers.push_back({&row, this, Registry::kEveryPart, reach});
}

const Parameter& Descriptor::add(const protocol::Section& section, Row row, int part) {
  protocol::Table& table = registry_.table;
  if (std::ranges::count(table.sections(scope_), section.name, &protocol::Section::name) == 0) {
    table.add(scope_, section);
  }
  row.section = section.name;
  row.follows_link = row.follows_link && scope_ == Scope::kChannel && row.is_kept();
  row.is_pasted = row.is_pasted && (scope_ == Scope::kChannel || scope_ == Scope::kBus);
  const Parameter& entered = table.add(scope_, std::move(row));
  registry_.readers.push_back({&entered, this, part, nullptr});
  return entered;
}

Error too_small_a_console(protocol::ConsoleSize size) {
  return {ErrorCode::kBadValue,
          fmt::format("this console has {} channels and {} auxes", size.channels, size.auxes)};
}

}  // namespace sigmix::desk
