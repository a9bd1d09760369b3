// Scratch folders, and whole files of text or audio.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace sigmix::tests {

// A new, empty folder, removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  std::string path() const { return path_.string(); }
  std::string operator/(std::string_view name) const { return (path_ / name).string(); }

 private:
  std::filesystem::path path_;
};

// Writers make the folders on the way, and return the path.
std::string write_text(const std::string& path, std::string_view bytes);
std::string read_text(const std::string& path);

// Sorted, hidden files included. None, if there is no such folder.
std::vector<std::string> names_in(const std::string& folder);

struct Sound {
  std::vector<std::vector<float>> channels;
  int rate_hz = 44100;
};

// Float, unless `bits` says otherwise.
std::string write_sound(const std::string& path, const Sound& sound, int bits = 32);
Sound read_sound(const std::string& path);

// The folder of real recordings beside the checkout, or "" if there is none: then a test skips.
std::string real_data_folder(std::string_view source_folder);

}  // namespace sigmix::tests
