// Opening a file through libsndfile, and its errors. For the reader and the writer alone.
#pragma once

#include <sndfile.h>

#include <cerrno>
#include <mutex>
#include <string>
#include <system_error>

#include "tape/files/sound_file.h"

namespace sigmix::tape {

inline std::string describe_errno() { return std::generic_category().message(errno); }

inline std::string plainly(std::string message) {
  for (const std::string_view noise : {"System error : ", "Error : ", "Error "}) {
    if (message.starts_with(noise)) {
      message.erase(0, noise.size());
    }
  }
  if (message.ends_with('.')) {
    message.pop_back();
  }
  return message;
}

// Takes over the descriptor. On failure the file is null, and `cause` says why.
inline SoundFile open_descriptor(int descriptor, int mode, SF_INFO& info, std::string& cause) {
  if (descriptor < 0) {
    cause = describe_errno();
    return nullptr;
  }
  // The library keeps the error of a failed open in a global.
  static std::mutex opening;
  const std::lock_guard lock(opening);
  SoundFile file(sf_open_fd(descriptor, mode, &info, SF_TRUE));
  if (!file) {
    cause = plainly(sf_strerror(nullptr));
  }
  return file;
}

}  // namespace sigmix::tape
