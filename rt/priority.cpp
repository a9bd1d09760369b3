#include "rt/priority.h"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>

namespace sigmix::rt {

bool raise_priority(pid_t audio_thread, std::span<const std::thread::native_handle_type> helpers) {
  // What jackd gives its clients by default: above all ordinary work, and below the drivers.
  constexpr int kPriority = 5;
  sched_param priority{};
  sched_getparam(audio_thread, &priority);
  bool is_allowed = true;
  if (priority.sched_priority == 0) {
    priority.sched_priority = kPriority;
    is_allowed = sched_setscheduler(audio_thread, SCHED_FIFO, &priority) == 0;
  }
  for (const pthread_t helper : helpers) {
    is_allowed = is_allowed && pthread_setschedparam(helper, SCHED_FIFO, &priority) == 0;
  }
  return is_allowed;
}

// Not future memory, which would make allocations fail at the limit; nor pages never touched, such
// as most of each thread's stack.
bool lock_memory() { return mlockall(MCL_CURRENT | MCL_ONFAULT) == 0; }

}  // namespace sigmix::rt
