// What a client may do. Plain data, for any thread.
#pragma once

#include <array>
#include <string_view>

namespace sigmix::protocol {

// Each may do all that those before it may.
enum class UserRole { kViewer, kEngineer };

inline std::string_view name_of(UserRole role) {
  constexpr std::array<std::string_view, 2> kNames = {"viewer", "engineer"};
  return kNames[static_cast<int>(role)];
}

}  // namespace sigmix::protocol
