#include "desk/controls/mix.h"

#include <cmath>
#include <numbers>
#include <utility>

#include "desk/controls/catalogue.h"

namespace sigmix::desk {
namespace {

static_assert(protocol::kMostChannels == nodes::kMostChannels &&
              protocol::kMostAuxes == nodes::kMostAuxes);

// One side of a pan, as a sine, so that hard over is exactly 1 and 0.
double panned(double toward) { return std::sin((1 + toward) * std::numbers::pi / 4); }

bool is_member(const DeskValues& desk, Target group, Target channel) {
  return desk.get({channel, rows().faders.memberships.member[group.number - 1]}) != 0;
}

template <typename Visit>
void for_each_group(const Strip& channel, const Memberships& memberships, Visit visit) {
  for (int group = 0; group < protocol::kGroups; ++group) {
    if (channel.is_on(memberships.member[group])) {
      visit(channel.other(Target::group(group + 1)));
    }
  }
}

}  // namespace

AfterFader::AfterFader(Registry& registry, const Faders& faders, protocol::Section section)
    : Descriptor(registry, Scope::kChannel, std::move(section), nodes::kLevelTray),
      faders_(faders) {
  reads(faders.channel.level);
  reads(faders.group.level, is_member);
  for (int group = 0; group < protocol::kGroups; ++group) {
    reads(faders.memberships.member[group]);
  }
}

double AfterFader::fader_gain(const Strip& strip) const {
  double total = strip.gain(faders_.channel.level);
  for_each_group(strip, faders_.memberships,
                 [&](const Strip& group) { total *= group.gain(faders_.group.level); });
  return total;
}

void PanControls::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  const double fader = fader_gain(strip);
  changes.push_back(
      {strip.index(), nodes::Pan{static_cast<float>(fader * panned(-strip.units(left_right))),
                                 static_cast<float>(fader * panned(strip.units(left_right))),
                                 static_cast<float>(panned(-strip.units(front_back))),
                                 static_cast<float>(panned(strip.units(front_back)))}});
}

std::optional<Error> PanControls::objection_to(const DeskValues& desk,
                                               const Setting& setting) const {
  if (setting.control.is(front_back) && setting.value != front_back.initial &&
      !desk.size().is_quad) {
    return Error(ErrorCode::kNotAllowed, "this console is stereo; put quad = true in its config");
  }
  return std::nullopt;
}

void SendControls::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  const double fader = fader_gain(strip);
  nodes::Sends sends{};
  for (int aux = 0; aux < strip.desk.size().auxes; ++aux) {
    if (strip.is_on(on[aux])) {
      sends.gains[aux] =
          static_cast<float>(strip.gain(level[aux]) * (strip.is_on(pre[aux]) ? 1 : fader));
    }
  }
  changes.push_back({strip.index(), sends});
}

// The first solo takes every other channel out of the monitor, and the last lets them back.
SwitchControls::SwitchControls(Registry& registry, const Memberships& memberships)
    : Descriptor(registry, Scope::kChannel, {"switches", "Switches"}, nodes::kSwitchTray),
      group(registry),
      memberships_(memberships) {
  reads(solo, every_target);
  reads(group.solo, every_target);
  reads(group.on, is_member);
  for (int index = 0; index < protocol::kGroups; ++index) {
    reads(memberships.member[index], every_target);
  }
}

void SwitchControls::translate_parts(const DeskValues& desk, const nodes::Machine& machine,
                                     std::span<const Part> parts, Changes& changes) const {
  bool has_solo = false;
  for (int number = 1; number <= desk.size().channels && !has_solo; ++number) {
    has_solo = is_soloed({desk, Target::channel(number), machine});
  }
  for (const Part& part : parts) {
    const Strip strip{desk, part.target, machine};
    const bool is_on = is_heard(strip);
    changes.push_back(
        {strip.index(),
         nodes::Switches{is_on, is_on && (has_solo ? is_soloed(strip) : !strip.is_on(cut))}});
  }
}

bool SwitchControls::is_heard(const Strip& strip) const {
  bool are_all_on = strip.is_on(on);
  for_each_group(strip, memberships_,
                 [&](const Strip& each) { are_all_on = are_all_on && each.is_on(group.on); });
  return are_all_on;
}

bool SwitchControls::is_soloed(const Strip& strip) const {
  bool is_any = strip.is_on(solo);
  for_each_group(strip, memberships_,
                 [&](const Strip& each) { is_any = is_any || each.is_on(group.solo); });
  return is_any;
}

}  // namespace sigmix::desk
