#include "tests/support/files.h"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "tape/files/sound_file.h"

namespace sigmix::tests {

namespace fs = std::filesystem;

ScratchFolder::ScratchFolder() {
  std::string pattern = (fs::temp_directory_path() / "sigmix-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make " + pattern);
  }
  path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string write_text(const std::string& path, std::string_view bytes) {
  fs::create_directories(fs::path(path).parent_path());
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

std::string read_text(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::vector<std::string> names_in(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder)) {
    names.push_back(entry.path().filename().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string write_sound(const std::string& path, const Sound& sound, int bits) {
  const std::size_t frames = sound.channels.front().size();
  std::vector<float> interleaved;
  for (std::size_t frame = 0; frame < frames; ++frame) {
    for (const std::vector<float>& channel : sound.channels) {
      interleaved.push_back(channel.at(frame));
    }
  }
  fs::create_directories(fs::path(path).parent_path());
  const int channels = static_cast<int>(sound.channels.size());
  tape::SoundWriter writer(path, {channels, sound.rate_hz, bits}, frames);
  writer.write(interleaved);
  writer.close();
  return path;
}

Sound read_sound(const std::string& path) {
  constexpr int kFramesAtOnce = 4096;
  tape::SoundReader reader(path);
  Sound sound{std::vector<std::vector<float>>(reader.channels()), reader.rate_hz()};
  std::vector<float> interleaved(kFramesAtOnce * reader.channels());
  while (const int frames = reader.read(interleaved)) {
    for (int index = 0; index < frames * reader.channels(); ++index) {
      sound.channels[index % reader.channels()].push_back(interleaved[index]);
    }
  }
  return sound;
}

std::string real_data_folder(std::string_view source_folder) {
  const fs::path folder = fs::path(source_folder).parent_path() / "shared" / "data";
  return fs::is_directory(folder) ? folder.string() : "";
}

}  // namespace sigmix::tests
