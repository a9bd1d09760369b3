#include "desk/state/routing.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bitset>

#include "desk/processors/effect.h"

namespace sigmix::desk {
namespace {

using Auxes = std::bitset<protocol::kMostAuxes>;

const Parameter& effect_feed() {
  static const Parameter& row = rows().processor<EffectProcessor>().aux;
  return row;
}

// From 0. Negative, if the channel hears no aux, with or without an effect between.
int aux_behind(const Desk& desk, Target channel) {
  const Value source = desk.get({channel, rows().source.choice});
  const int number = source_number(source);
  if (source_kind(source) == kEffectSource) {
    return desk.get({Target::effect(number), effect_feed()}) - 1;
  }
  return source_kind(source) == kAuxSource ? number - 1 : -1;
}

Auxes sends_of(const Desk& desk, Target channel) {
  Auxes sends;
  for (int aux = 0; aux < desk.size().auxes; ++aux) {
    sends[aux] = desk.get({channel, rows().sends.level[aux]}) != protocol::kOff;
  }
  return sends;
}

// For each aux, itself and all that its sound gets to.
std::array<Auxes, protocol::kMostAuxes> reaches_of(const Desk& desk) {
  std::array<Auxes, protocol::kMostAuxes> reaches;
  for (int number = 1; number <= desk.size().channels; ++number) {
    if (const int aux = aux_behind(desk, Target::channel(number)); aux >= 0) {
      reaches[aux] |= sends_of(desk, Target::channel(number));
    }
  }
  for (int between = 0; between < protocol::kMostAuxes; ++between) {
    reaches[between].set(between);
    for (Auxes& reach : reaches) {
      reach |= reach[between] ? reaches[between] : Auxes();
    }
  }
  return reaches;
}

}  // namespace

bool may_close_loop(const Desk& desk, const Setting& setting) {
  const auto& [control, value] = setting;
  if (value == desk.get(control)) {
    return false;
  }
  if (rows().sends.level.has(control) || is_link(control)) {
    const Target partner = partner_of(control.target);
    return (is_link(control) || desk.get(control) == protocol::kOff) &&
           (aux_behind(desk, control.target) >= 0 ||
            (desk.size().has(partner) && aux_behind(desk, partner) >= 0));
  }
  const int kind = source_kind(value);
  return control.is(effect_feed()) ||
         (control.is(rows().source.choice) && (kind == kEffectSource || kind == kAuxSource));
}

std::optional<std::string> find_howl(const Desk& desk) {
  const auto reaches = reaches_of(desk);
  for (int number = 1; number <= desk.size().channels; ++number) {
    const Target channel = Target::channel(number);
    const Value source = desk.get({channel, rows().source.choice});
    if (source_kind(source) != kEffectSource) {
      continue;
    }
    const int feed = aux_behind(desk, channel);
    const Auxes sends = sends_of(desk, channel);
    for (int aux = 0; aux < desk.size().auxes; ++aux) {
      if (sends[aux] && reaches[aux][feed]) {
        return fmt::format(
            "ch.{0} would return fx.{1} and send to aux.{2}, which {3} that effect, so it would "
            "howl; ch.{0}.aux.{2}.level must be off",
            number, source_number(source), aux + 1, aux == feed ? "feeds" : "leads back to");
      }
    }
  }
  return std::nullopt;
}

std::optional<Error> find_howl(const Desk& desk, std::span<const Setting> settings) {
  if (std::ranges::none_of(settings, [&](Setting each) { return may_close_loop(desk, each); }) ||
      find_howl(desk)) {
    return std::nullopt;
  }
  const auto howl_after = [&](const Setting& last) {
    Desk trial = desk.copy();
    for (const auto& [control, value] : std::span(settings.data(), &last + 1)) {
      trial.set(control, value);
    }
    return find_howl(trial);
  };
  if (!howl_after(settings.back())) {
    return std::nullopt;
  }
  // The error names the setting that closes the loop.
  const Setting& closing =
      *std::partition_point(settings.begin(), settings.end() - 1, std::not_fn(howl_after));
  return Error(ErrorCode::kNotAllowed, howl_after(closing).value_or(""), closing.control);
}

}  // namespace sigmix::desk
