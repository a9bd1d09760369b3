// The names of the EQ's bands, for those who lay its knobs out.
#pragma once

#include <array>

namespace sigmix::desk {

// From the lowest. Each has a ".freq" and a ".gain".
constexpr std::array<const char*, 4> kEqBandNames = {"eq.low", "eq.mid1", "eq.mid2", "eq.high"};

}  // namespace sigmix::desk
