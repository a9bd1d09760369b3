#include "tape/files/ffmpeg.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include "tape/files/nameless_file.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

class NamelessFile {
 public:
  NamelessFile() : descriptor_(open_nameless_file()) {}
  NamelessFile(NamelessFile&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  ~NamelessFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }

  std::string first_line() const {
    std::array<char, 300> bytes{};
    const std::string_view text(
        bytes.data(), std::max<ssize_t>(pread(descriptor_, bytes.data(), bytes.size(), 0), 0));
    return one_line(text.substr(0, text.find('\n')));
  }

 private:
  int descriptor_;
};

// Returns an errno.
int spawn_ffmpeg(const std::filesystem::path& path, int sound, int complaints, pid_t& child) {
  // With these lists, a playlist that is named like audio cannot send it elsewhere.
  std::vector<std::string> words = {"ffmpeg",
                                    "-nostdin",
                                    "-v",
                                    "error",
                                    "-xerror",
                                    "-protocol_whitelist",
                                    "file",
                                    "-format_whitelist",
                                    "mov,aac,asf,ape,wv,flac,mp3,ogg,caf",
                                    "-i",
                                    "file:" + path.string(),
                                    "-map",
                                    "0:a:0",
                                    "-c:a",
                                    "pcm_f32le",
                                    "-f",
                                    "wav",
                                    "-rf64",
                                    "auto",
                                    "-y",
                                    "/proc/self/fd/1"};
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, sound, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, complaints, STDERR_FILENO);
  const int error = posix_spawnp(&child, "ffmpeg", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

NamelessFile decode_with_ffmpeg(const std::filesystem::path& path) {
  NamelessFile sound;
  const NamelessFile complaints;
  pid_t child = 0;
  if (const int error = spawn_ffmpeg(path, sound.descriptor(), complaints.descriptor(), child)) {
    throw std::runtime_error(fmt::format(
        "cannot read {}: it needs ffmpeg ({}); install that, as by `apt install ffmpeg`",
        path.string(), std::generic_category().message(error)));
  }
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) {
    throw std::runtime_error(fmt::format("cannot read {} as audio: ffmpeg says: {}", path.string(),
                                         complaints.first_line()));
  }
  return sound;
}

// Each has a lock of its own, so that decoding one file does not hold up playing another.
struct Decoded {
  std::mutex mutex;
  std::optional<NamelessFile> sound;
};

Decoded& find_decoded(const std::filesystem::path& path) {
  using Identity = std::tuple<std::string, std::uintmax_t, std::filesystem::file_time_type>;
  static std::mutex mutex;
  static std::map<Identity, Decoded> all;
  const Identity identity(canonical(path), file_size(path), last_write_time(path));
  const std::lock_guard lock(mutex);
  return all[identity];
}

}  // namespace

int open_decoded(const std::filesystem::path& path) {
  auto& [mutex, sound] = find_decoded(path);
  const std::lock_guard lock(mutex);
  if (!sound) {
    sound.emplace(decode_with_ffmpeg(path));
  }
  // Unlike a duplicate, this has a position of its own.
  return open(fmt::format("/proc/self/fd/{}", sound->descriptor()).c_str(), O_RDONLY | O_CLOEXEC);
}

}  // namespace sigmix::tape
