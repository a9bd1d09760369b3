// What a strip has beside its sound.
#pragma once

#include "desk/controls/descriptor.h"

namespace sigmix::desk {

// clang-format off
struct SetupControls : Descriptor {
  SetupControls(Registry& registry, Scope scope) : Descriptor(registry, scope, {"setup", "Setup"}) {}

  const Parameter& mode = add(one_of({0x1D}, "auto", {"off", "read", "write", "update", "touch", "latch"}, "Automation mode").as(Role::kSetup));
  const Parameter& safe = add(toggle({0x1E}, "safe", false, "Scenes leave it alone").as(Role::kSetup));
  const Parameter& colour = add(one_of({0x1F}, "colour", {"none", "red", "orange", "yellow", "green", "cyan", "blue", "purple", "pink"},
                                       "How consoles mark it").as(Role::kSetup).recalled(protocol::Recall::kIfSet));
};

struct ChannelSetupControls : SetupControls {
  explicit ChannelSetupControls(Registry& registry) : SetupControls(registry, Scope::kChannel) {}

  const Parameter& arm = add(toggle({0x1C}, "arm", false, "The tape records its input").as(Role::kSetup));
};
// clang-format on

}  // namespace sigmix::desk
