#include "server/surfaces/osc_address.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "desk/controls/catalogue.h"
#include "protocol/laws.h"
#include "protocol/names.h"
#include "protocol/values.h"

namespace sigmix::server {
namespace {

using Parts = std::vector<std::string>;

Parts split(std::string_view text, char separator) {
  Parts parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

// Of the name and the controls of a kind's first target, those that the patterns match part for
// part.
std::vector<protocol::Control> matching_rows(std::span<const std::string> patterns,
                                             const protocol::TargetKind& kind) {
  const auto matches = [&](std::string_view name) {
    return std::ranges::equal(patterns, split(name, '.'), osc_matches);
  };
  std::vector<protocol::Control> controls;
  if (matches(protocol::kLabelName)) {
    controls.push_back(protocol::Control::label_of(kind.at(0)));
  }
  for (const protocol::Parameter& row : desk::rows().table.rows(kind.scope)) {
    if (row.role != protocol::Role::kTrigger && matches(row.name)) {
      controls.emplace_back(kind.at(0), row);
    }
  }
  return controls;
}

std::vector<protocol::Control> matching_controls(const Parts& patterns,
                                                 protocol::ConsoleSize size) {
  std::ranges::for_each(patterns, check_osc_pattern);
  std::vector<protocol::Control> controls;
  for (const protocol::TargetKind& kind : protocol::kTargetKinds) {
    const std::size_t target_parts = kind.is_numbered() ? 2 : 1;
    if (patterns.size() <= target_parts || !osc_matches(patterns[0], std::string(kind.name))) {
      continue;
    }
    const std::vector<protocol::Control> rows =
        matching_rows(std::span(patterns).subspan(target_parts), kind);
    for (int index = 0; index < size.count(kind.kind) && !rows.empty(); ++index) {
      if (kind.is_numbered() && !osc_matches(patterns[1], std::to_string(index + 1))) {
        continue;
      }
      for (const protocol::Control row : rows) {
        if (const protocol::Control control = row.of(kind.at(index)); size.has(control)) {
          controls.push_back(control);
        }
      }
    }
  }
  return controls;
}

}  // namespace

OscAddress OscAddress::parse(const std::string& address, protocol::ConsoleSize size) {
  constexpr std::size_t kLongest = 400;
  if (!address.starts_with('/') || address.size() > kLongest) {
    throw std::runtime_error(
        fmt::format("an address starts with /, and has up to {} letters", kLongest));
  }
  OscAddress parsed;
  Parts parts = split(tidied(address.substr(1)), '/');
  if (parts.back() == "position" || parts.back() == "touch") {
    parsed.aspect = parts.back() == "touch" ? kTouch : kPosition;
    parts.pop_back();
  }
  if (address.find_first_of("*?[]{}") != std::string::npos) {
    parsed.controls = matching_controls(parts, size);
  } else {
    const auto [targets, parameter] =
        protocol::parse_name(fmt::to_string(fmt::join(parts, ".")), desk::rows().table, size);
    for (const protocol::Target target : targets) {
      parsed.controls.push_back(parameter != nullptr ? protocol::Control(target, *parameter)
                                                     : protocol::Control::label_of(target));
    }
  }
  std::erase_if(parsed.controls,
                [&](auto control) { return control.is_label() && parsed.aspect != kValue; });
  if (parsed.controls.empty()) {
    throw std::runtime_error(fmt::format("{} matches no control", address));
  }
  return parsed;
}

std::string osc_address_of(protocol::Control control, OscAddress::Aspect aspect) {
  std::string address = "/" + protocol::format_name(control);
  std::ranges::replace(address, '.', '/');
  return aspect == OscAddress::kPosition ? address + "/position" : address;
}

protocol::Value value_from_osc(const OscMessage::Argument& argument, protocol::Control control,
                               OscAddress::Aspect aspect) {
  const protocol::Parameter& parameter = control.parameter();
  const double* const number = std::get_if<double>(&argument);
  if (aspect != OscAddress::kValue) {
    if (number == nullptr || std::isnan(*number) || *number < 0 || *number > 1) {
      throw std::runtime_error(
          fmt::format("a position or a touch of {} is a number from 0 to 1", format_name(control)));
    }
    // So that 0.5 and 0.75 fall exactly on the marks for centre and 0 dB.
    const auto position =
        std::min<long>(std::lround(*number * (protocol::kTopPosition + 1)), protocol::kTopPosition);
    return aspect == OscAddress::kTouch
               ? static_cast<protocol::Value>(*number > 0)
               : value_at(parameter, static_cast<protocol::Position>(position));
  }
  if (const auto value = number != nullptr ? value_of(parameter, *number) : std::nullopt) {
    return *value;
  }
  // Infinities are the words `off` and `limit`.
  return parse_value(
      parameter, number != nullptr ? fmt::format("{:g}", *number) : std::get<std::string>(argument),
      format_name(control));
}

OscMessage osc_report(protocol::Control control, protocol::Value value, OscAddress::Aspect aspect) {
  const protocol::Parameter& parameter = control.parameter();
  OscMessage message{osc_address_of(control, aspect), {parameter.in_units(value)}};
  if (aspect == OscAddress::kPosition) {
    const protocol::Position position = position_of(parameter, value);
    message.arguments[0] =
        position == protocol::kTopPosition ? 1 : position / (protocol::kTopPosition + 1.0);
  } else if (!parameter.series.empty()) {
    message.arguments[0] = format_value(parameter, value);
  } else if (parameter.law == protocol::Law::kSteps && parameter.steps_per_unit == 1) {
    message.arguments[0] = std::int32_t{value};
  }
  return message;
}

}  // namespace sigmix::server
