// How a channel reaches the buses: its fader, pan, sends and switches, and the groups over them.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

// clang-format off
struct FaderControls : Descriptor {
  FaderControls(Registry& registry, Scope scope, const char* meaning)
      : Descriptor(registry, scope, {"fader", "Fader"}, nodes::kLevelTray),
        level(add(desk::level({0x01}, "fader", 0, meaning).not_pasted())) {}

  const Parameter& level;
};

struct GroupSwitches : Descriptor {
  explicit GroupSwitches(Registry& registry)
      : Descriptor(registry, Scope::kGroup, {"switches", "Switches"}, nodes::kSwitchTray) {}

  const Parameter& on = add(on_switch({0x03}, "on", true, "Off removes its members from every bus"));
  const Parameter& solo = add(toggle({0x05}, "solo", false, "Solos its members"));
};

struct Memberships : Descriptor {
  explicit Memberships(Registry& registry)
      : Descriptor(registry, Scope::kChannel, {"groups", "Groups"}, nodes::kLevelTray) {}

  const Family member = add_family(protocol::kGroups,
      toggle({0x60}, "group.N", false, "Makes it a member of that group").titled("Member").not_pasted());
};

// The rows that a channel's gain is made of.
struct Faders {
  explicit Faders(Registry& registry)
      : channel(registry, Scope::kChannel, "Level to master, monitor and post-fader sends"),
        group(registry, Scope::kGroup, "Adds to its members' faders"),
        memberships(registry) {}

  FaderControls channel;
  FaderControls group;
  Memberships memberships;
};

// A descriptor whose settings have a channel's gain folded in.
class AfterFader : public Descriptor {
 protected:
  AfterFader(Registry& registry, const Faders& faders, protocol::Section section);

  // Of the channel's fader, and those of its groups.
  double fader_gain(const Strip& strip) const;

 private:
  const Faders& faders_;
};

struct PanControls : AfterFader {
  static constexpr Scale kBalance{protocol::Unit::kNone, 10000, protocol::Law::kLinear};

  PanControls(Registry& registry, const Faders& faders) : AfterFader(registry, faders, {"pan", "Pan"}) {}

  const Parameter& left_right = add(knob({0x02}, "pan", kBalance, -1, 1, 0, "Left to right, at constant power")
      .styled(Style::kLeftRight).not_linked().not_pasted());
  const Parameter& front_back = add(knob({0x0B}, "frontback", kBalance, -1, 1, -1, "Front to back, at constant power; on a quad console")
      .styled(Style::kFrontBack).titled("Front to back").not_pasted());

  void translate(const Strip& strip, int part, Changes& changes) const override;
  std::optional<Error> objection_to(const DeskValues& desk, const Setting& setting) const override;
};

struct SendControls : AfterFader {
  SendControls(Registry& registry, const Faders& faders) : AfterFader(registry, faders, {"sends", "Sends"}) {}

  const Family level = for_each_aux(desk::level({0x40}, "aux.N.level", protocol::kOff, "Send to that aux; mono, whatever the pan"));
  const Family pre = for_each_aux(toggle({0x50}, "aux.N.pre", false, "Takes the send before the fader"));
  const Family on = for_each_aux(on_switch({0x20, 1}, "aux.N.on", true, "Off silences the send, and keeps its level"));

  void translate(const Strip& strip, int part, Changes& changes) const override;

 private:
  Family for_each_aux(Row row) { return add_family(protocol::kMostAuxes, row.numbered(1, protocol::Needs::kAux)); }
};

struct SwitchControls : Descriptor {
  SwitchControls(Registry& registry, const Memberships& memberships);

  const Parameter& on = add(on_switch({0x03}, "on", true, "Off removes the channel from every bus").not_pasted());
  const Parameter& cut = add(toggle({0x04}, "cut", false, "Removes the channel from the monitor").not_pasted());
  const Parameter& solo = add(toggle({0x05}, "solo", false, "While any channel is soloed, the monitor has only those").not_pasted());
  const GroupSwitches group;

  void translate_parts(const DeskValues& desk, const nodes::Machine& machine, std::span<const Part> parts,
                       Changes& changes) const override;

 private:
  bool is_heard(const Strip& strip) const;
  bool is_soloed(const Strip& strip) const;

  const Memberships& memberships_;
};
// clang-format on

}  // namespace sigmix::desk
