// Scratch space on disk, which goes when its descriptor is closed. For any thread but an audio
// thread.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <string>
#include <system_error>

namespace sigmix::tape {

// In $TMPDIR, or else /var/tmp: it may be gigabytes, and /tmp is often in memory.
inline int open_nameless_file() {
  const char* const chosen = std::getenv("TMPDIR");
  const std::string folder = chosen != nullptr && *chosen != 0 ? chosen : "/var/tmp";
  std::string path = folder + "/sigmix-XXXXXX";
  const int descriptor = mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a file in " + folder);
  }
  unlink(path.c_str());
  return descriptor;
}

}  // namespace sigmix::tape
