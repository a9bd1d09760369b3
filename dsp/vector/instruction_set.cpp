#include "dsp/vector/instruction_set.h"

#include <hwy/targets.h>

#include <cstdint>
#include <stdexcept>

namespace sigmix::dsp {
namespace {

const std::vector<std::int64_t>& targets() {
  static const std::vector<std::int64_t> found = hwy::SupportedAndGeneratedTargets();
  return found;
}

std::int64_t choose(std::int64_t target) {
  hwy::GetChosenTarget().Update(target);
  return target;
}

std::int64_t& chosen_target() {
  static std::int64_t chosen = choose(targets().front());
  return chosen;
}

}  // namespace

std::vector<std::string> instruction_sets() {
  std::vector<std::string> names;
  for (const std::int64_t target : targets()) {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

std::string instruction_set() { return hwy::TargetName(chosen_target()); }

void use_instruction_set(const std::string& name) {
  std::int64_t& chosen = chosen_target();
  for (const std::int64_t target : targets()) {
    if (name == hwy::TargetName(target)) {
      chosen = choose(target);
      return;
    }
  }
  throw std::invalid_argument("this machine has no instruction set " + name);
}

}  // namespace sigmix::dsp
