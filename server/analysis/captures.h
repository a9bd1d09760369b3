// The analyser's captures on disk, and the form in which a frame is stored and sent. Never for an
// audio thread.
#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "dsp/meters/spectrum.h"

namespace sigmix::server {

std::string encode(const dsp::SpectrumFrame& frame);

// Calls `take` with each frame. False if the file is no capture; throws for one that it cannot
// read.
bool read_capture(const std::filesystem::path& path,
                  const std::function<void(const dsp::SpectrumFrame&)>& take);

// Each frame is whole on disk as soon as it has been added. Both calls throw on failure.
class CaptureWriter {
 public:
  // Makes a new file in the folder, named for the slot and the time.
  CaptureWriter(const std::filesystem::path& folder, char slot);

  void add(const dsp::SpectrumFrame& frame) { write(encode(frame)); }
  bool is_full() const;

 private:
  void write(const std::string& bytes);

  std::filesystem::path path_;
  std::ofstream file_;
  std::int64_t bytes_ = 0;
};

struct Capture {
  std::string name;
  char slot;
  std::int64_t frames;
  std::int64_t time;  // seconds since 1970
};

// Newest first.
std::vector<Capture> list_captures(const std::filesystem::path& folder);

// Nothing, unless the folder has a capture of just that name.
std::optional<std::filesystem::path> find_capture(const std::filesystem::path& folder,
                                                  const std::string& name);

}  // namespace sigmix::server
