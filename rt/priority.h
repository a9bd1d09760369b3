// Asking the system not to keep the audio waiting. For the control thread.
#pragma once

#include <sys/types.h>

#include <span>
#include <thread>

namespace sigmix::rt {

// Gives the audio thread a real-time priority unless it has one, and its helpers the same. Returns
// whether that was allowed.
bool raise_priority(pid_t audio_thread, std::span<const std::thread::native_handle_type> helpers);

// Keeps what is now in memory from being paged out. Returns whether that was allowed.
bool lock_memory();

}  // namespace sigmix::rt
