// Keeps a server whose memory is capped from being ended by what a client asks of it. For any
// thread but an audio thread.
#pragma once

#include <cstddef>
#include <optional>

namespace sigmix::server {

// The least of the process's limits and its control group's, if it has any.
std::optional<std::size_t> memory_limit();

// Call before the first thread is started. Where there is a limit, it sets some memory aside, which
// is given up when an allocation fails that must not.
void prepare_for_memory_limit();
// Takes that back, if it has been used and there is room again.
void keep_memory_in_reserve();

// While it lives, this thread gets std::bad_alloc and none of the reserve.
class MayRunOutOfMemory {
 public:
  MayRunOutOfMemory();
  ~MayRunOutOfMemory();
  MayRunOutOfMemory(const MayRunOutOfMemory&) = delete;
  MayRunOutOfMemory& operator=(const MayRunOutOfMemory&) = delete;
};

}  // namespace sigmix::server
