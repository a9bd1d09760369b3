#include "protocol/names.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "protocol/values.h"
#include "text/spelling.h"

namespace sigmix::protocol {
namespace {

constexpr int kStereoSides = 2;

// Removes the text up to the first dot, and returns it.
std::string_view take_part(std::string_view& rest) {
  const std::size_t dot = std::min(rest.find('.'), rest.size());
  const std::string_view part = rest.substr(0, dot);
  rest.remove_prefix(std::min(dot + 1, rest.size()));
  return part;
}

std::optional<int> parse_count(std::string_view text) {
  int number = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || stop != text.data() + text.size()) {
    return std::nullopt;
  }
  return number;
}

std::string count_of(int count, Target::Kind kind) {
  const bool is_channel = kind == Target::kChannel;
  if (kind == Target::kGroup || kind == Target::kEffect) {
    return fmt::format("{} {}", count, kind == Target::kGroup ? "groups" : "effects");
  }
  if (count == 1) {
    return is_channel ? "1 channel" : "1 aux";
  }
  return fmt::format("{} {}", count, is_channel ? "channels" : "auxes");
}

// "3", "1-8" or "*"
std::vector<Target> parse_numbers(std::string_view text, Target::Kind kind, int count,
                                  std::string_view name) {
  const std::size_t dash = text.find('-');
  std::optional<int> first = parse_count(text.substr(0, dash));
  std::optional<int> last = dash == std::string_view::npos ? first  //
                                                           : parse_count(text.substr(dash + 1));
  if (text == "*") {
    first = 1;
    last = std::max(count, 1);
  }
  if (!first || !last || *first > *last) {
    throw TextError(fmt::format("{} needs a number, a range such as 1-8, or * where it has \"{}\"",
                                name, text));
  }
  if (*first < 1 || *last > count) {
    throw TextError(fmt::format("{} does not exist; this console has {}, numbered from 1", name,
                                count_of(count, kind)));
  }
  std::vector<Target> targets;
  for (int number = *first; number <= *last; ++number) {
    targets.push_back({kind, number});
  }
  return targets;
}

std::vector<Target> take_targets(std::string_view& rest, ConsoleSize size, std::string_view name) {
  const std::string_view kind = take_part(rest);
  for (const TargetKind& row : kTargetKinds) {
    if (row.name == kind) {
      return row.is_numbered()
                 ? parse_numbers(take_part(rest), row.kind, size.count(row.kind), name)
                 : std::vector{row.at(0)};
    }
  }
  throw TextError(
      fmt::format("unknown name {}; names start with ch.N, aux.N, group.N, master, monitor, fx.N, "
                  "generator, tape, "
                  "analyser, scene or automation",
                  name));
}

// "aux.02.level" is "aux.2.level".
std::string without_leading_zeros(std::string_view rest) {
  std::vector<std::string> parts;
  for (const bool ends_in_dot = rest.ends_with('.'); !rest.empty();) {
    const std::string_view part = take_part(rest);
    const std::optional<int> number = parse_count(part);
    parts.push_back(number ? fmt::to_string(*number) : std::string(part));
    if (rest.empty() && ends_in_dot) {
      parts.emplace_back();
    }
  }
  return fmt::to_string(fmt::join(parts, "."));
}

}  // namespace

std::vector<Control> Selection::controls() const {
  std::vector<Control> all;
  all.reserve(targets.size());
  for (const Target target : targets) {
    all.push_back(parameter != nullptr ? Control(target, *parameter) : Control::label_of(target));
  }
  return all;
}

Selection parse_name(std::string_view name, const Table& table, ConsoleSize size) {
  constexpr std::size_t kLongestName = 200;
  if (name.size() > kLongestName) {
    throw TextError(fmt::format("unknown name {:.40}...", name));
  }
  const std::string plain = tidied(name);
  std::string_view rest = plain;
  Selection selection{take_targets(rest, size, name)};
  const Target first = selection.targets.front();
  if (rest == kLabelName) {
    return selection;
  }
  if (rest.empty()) {
    throw TextError(fmt::format("{} names no control; try {}.{}", name, format_name(first),
                                table.parameters(first.scope()).front().get().name));
  }
  selection.parameter = table.find(first.scope(), rest);
  if (selection.parameter == nullptr) {
    selection.parameter = table.find(first.scope(), without_leading_zeros(rest));
  }
  if (selection.parameter == nullptr) {
    std::vector<std::string> known = {std::string(kLabelName)};
    for (const Parameter& row : table.rows(first.scope())) {
      known.push_back(row.name);
    }
    const std::string_view prefix(plain.data(), plain.size() - rest.size());
    throw TextError(fmt::format("unknown name {}{}", name, suggestion(rest, known, prefix)));
  }
  if (!size.has(Control{first, *selection.parameter})) {
    if (selection.parameter->needs != Needs::kAux) {
      throw TextError(fmt::format("{} does not exist; the master has that meter{}", name,
                                  selection.parameter->index > kStereoSides ? ", in quad" : ""));
    }
    throw TextError(fmt::format("{} does not exist; this console has {}", name,
                                count_of(size.auxes, Target::kAux)));
  }
  return selection;
}

Target parse_target(std::string_view name, ConsoleSize size) {
  const std::string plain = tidied(name);
  std::string_view rest = plain;
  const std::vector<Target> targets = take_targets(rest, size, name);
  if (targets.size() != 1 || !rest.empty()) {
    throw TextError(fmt::format("{} is not one channel or bus, such as ch.3", name));
  }
  return targets.front();
}

Target parse_strip(std::string_view name, ConsoleSize size) {
  const Target target = parse_target(name, size);
  if (target.scope() != Scope::kChannel && target.scope() != Scope::kBus) {
    throw TextError(fmt::format("{} has no filters; a channel or a bus does", name));
  }
  return target;
}

void check_label(std::string_view text) {
  constexpr std::size_t kMostBytes = 200;
  const auto is_control = [](unsigned char letter) { return letter < ' ' || letter == 0x7F; };
  if (text.size() > kMostBytes || std::any_of(text.begin(), text.end(), is_control)) {
    throw TextError(fmt::format("a name is one line of up to {} bytes", kMostBytes));
  }
}

std::string format_name(Target target) {
  const TargetKind& row = kTargetKinds[target.kind];
  return row.is_numbered() ? fmt::format("{}.{}", row.name, target.number) : std::string(row.name);
}

std::string format_name(Control control) {
  return fmt::format("{}.{}", format_name(control.target),
                     control.is_label() ? kLabelName : control.parameter().name);
}

}  // namespace sigmix::protocol
