// Keeps a device running: when it goes, opens it again as soon as it is back. That is done on a
// thread of its own, since a sound server in trouble can take seconds to answer. Built and
// destroyed on the control side.
#pragma once

#include <functional>
#include <memory>
#include <thread>

#include "server/devices/device.h"

namespace sigmix::server {

class DeviceKeeper {
 public:
  using Open = std::function<std::unique_ptr<Device>()>;

  // Starts `device`, and throws if it cannot. `reopen` makes the next.
  DeviceKeeper(std::unique_ptr<Device> device, Open reopen, LiveEngine& engine);

 private:
  void keep(const std::stop_token& stop);
  void try_to_reopen();

  std::unique_ptr<Device> device_;
  Open reopen_;
  LiveEngine& engine_;
  std::jthread thread_;
};

}  // namespace sigmix::server
