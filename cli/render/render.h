// `sigmix render`: mixes tracks down to files. For the main thread.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/common/console_setup.h"

namespace sigmix::cli {

struct RenderOptions {
  ConsoleOptions console;
  std::string out;
  std::optional<std::string> moves;
  std::optional<std::string> show;
  std::optional<std::string> bits;
  std::vector<std::string> buses = {"master"};
};

// Throws on failure.
void render(const RenderOptions& options);

}  // namespace sigmix::cli
