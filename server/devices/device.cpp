#include "server/devices/device.h"

#include <fmt/core.h>

#include <exception>

#include "server/base/log.h"

namespace sigmix::server {

DeviceRequest request_device(const desk::Config& config, const nodes::Machine& machine) {
  DeviceRequest request{machine, plan_wires(config, machine), config.device.value_or("")};
  request.card_buffer_frames = config.buffer_frames.value_or(request.card_buffer_frames);
  return request;
}

FoundDevice find_device(const std::optional<std::string>& kind, DeviceRequest& request) {
  const auto find = [&](decltype(&open_clock) open) { return FoundDevice{open(request), open}; };
  if (kind == "none") {
    return find(open_clock);
  }
  if (kind == "jack") {
    return find(open_jack);
  }
  // Whoever names a card wants no other device in its place.
  if (kind == "card" || !request.card.empty()) {
    return find(open_card);
  }
  try {
    return find(open_jack);
  } catch (const std::exception& no_jack) {
    try {
      return find(open_card);
    } catch (const std::exception& no_card) {
      log_warning(fmt::format("nothing will be heard: {}, and {}", no_jack.what(), no_card.what()));
    }
  }
  return find(open_clock);
}

}  // namespace sigmix::server
