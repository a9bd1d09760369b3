#include "tape/files/track_sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <stdexcept>

#include "tape/files/ffmpeg.h"
#include "tape/files/sound_file.h"
#include "text/spelling.h"
#include "text/text_file.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 16> kAudioExtensions = {
    ".aif", ".aifc", ".aiff", ".au",   ".bwf", ".caf", ".flac", ".mp3",
    ".oga", ".ogg",  ".opus", ".rf64", ".snd", ".w64", ".wav",  ".wave"};

bool has_extension(const fs::path& path, std::span<const std::string_view> extensions) {
  const std::string extension = lower_case(path.extension().string());
  return std::find(extensions.begin(), extensions.end(), extension) != extensions.end();
}

std::vector<fs::path> audio_files_in(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const fs::path& path = entry.path();
    std::error_code found_when_opened;
    if (is_audio_file(path) && !entry.is_directory(found_when_opened)) {
      paths.push_back(path);
    }
  }
  if (error) {
    throw std::runtime_error(fmt::format("cannot read {}: {}", folder.string(), error.message()));
  }
  if (paths.empty()) {
    throw std::runtime_error(fmt::format("{} has no audio files", folder.string()));
  }
  // Without the extension first, so that "Gtr.wav" comes before "Gtr 2.wav".
  std::sort(paths.begin(), paths.end(), [](const fs::path& a, const fs::path& b) {
    return a.stem() == b.stem() ? a < b : naturally_before(a.stem().string(), b.stem().string());
  });
  return paths;
}

// "Keys", of "Keys.L", "Keys_l" or "Keys Left" for the side "left".
std::optional<std::string> name_without_side(const TrackFile& file, std::string_view side) {
  const std::string stem = file.path.stem();
  const std::size_t end = stem.find_last_of("._- ");
  if (file.tracks.count != 1 || end == std::string::npos) {
    return std::nullopt;
  }
  const std::string ending = lower_case(stem.substr(end + 1));
  return ending == side || ending == side.substr(0, 1) ? std::optional(stem.substr(0, end))
                                                       : std::nullopt;
}

void add_file(TrackSheet& sheet, const fs::path& path) {
  const SoundReader reader(path);
  SoundNotes notes = reader.notes();
  TrackFile file{.path = path,
                 .tracks = {sheet.tracks(), reader.channels()},
                 .rate_hz = reader.rate_hz(),
                 .frames = reader.frames(),
                 .names = std::move(notes.track_names),
                 .begins_pair = reader.channels() == 2,
                 .stamp_seconds = notes.stamp_seconds,
                 .warning = reader.frames() == 0 ? path.string() + " is empty" : reader.warning()};
  file.names.resize(reader.channels());
  std::ranges::replace(file.names, std::string(), as_utf8(path.stem()));
  const std::optional<std::string> name = name_without_side(file, "right");
  if (name && !sheet.files.empty() && name_without_side(sheet.files.back(), "left") == name) {
    TrackFile& left = sheet.files.back();
    left.begins_pair = true;
    left.tracks.first += left.tracks.first % 2;
    file.tracks.first = left.tracks.end();
  } else if (file.begins_pair) {
    file.tracks.first += file.tracks.first % 2;
  }
  sheet.files.push_back(std::move(file));
}

}  // namespace

TrackSheet TrackSheet::of(std::span<const std::string> paths) {
  TrackSheet sheet;
  for (const fs::path path : paths) {
    std::error_code found_when_opened;
    const bool is_folder = fs::is_directory(path, found_when_opened);
    for (const fs::path& file : is_folder ? audio_files_in(path) : std::vector{path}) {
      add_file(sheet, file);
    }
  }
  return sheet;
}

// A stamp is a time of day. So where they span more than half a day, midnight came between them.
void TrackSheet::place_by_stamps() {
  constexpr double kDaySeconds = 24 * 60 * 60;
  double latest = 0;
  for (const TrackFile& file : files) {
    if (!file.stamp_seconds && file.frames != 0) {
      throw std::runtime_error(
          fmt::format("{} has no Broadcast WAV time stamp to be placed by", file.path.string()));
    }
    latest = std::max(latest, std::fmod(file.stamp_seconds.value_or(0), kDaySeconds));
  }
  double earliest = 2 * kDaySeconds;
  for (TrackFile& file : files) {
    const double stamp = std::fmod(file.stamp_seconds.value_or(latest), kDaySeconds);
    file.start_seconds = stamp + (latest - stamp > kDaySeconds / 2 ? kDaySeconds : 0);
    earliest = std::min(earliest, file.start_seconds);
  }
  for (TrackFile& file : files) {
    file.start_seconds -= earliest;
  }
}

int TrackSheet::tracks() const {
  return files.empty() ? 0 : files.back().tracks.first + files.back().tracks.count;
}

std::optional<int> TrackSheet::rate_hz() const {
  std::map<int, int> tracks_at_rate;
  for (const TrackFile& file : files) {
    tracks_at_rate[file.rate_hz] += file.frames == 0 ? 0 : file.tracks.count;
  }
  std::optional<int> commonest;
  for (const auto& [rate, count] : tracks_at_rate) {
    if (!commonest || count >= tracks_at_rate.at(*commonest)) {
      commonest = rate;
    }
  }
  return commonest;
}

std::optional<std::int64_t> TrackSheet::frames(int at_rate_hz) const {
  double longest = 0;
  for (const TrackFile& file : files) {
    if (!file.frames) {
      return std::nullopt;
    }
    longest = std::max(longest, static_cast<double>(file.start(at_rate_hz)) +
                                    static_cast<double>(*file.frames) * at_rate_hz / file.rate_hz);
  }
  return std::llround(longest);
}

bool is_audio_file(const fs::path& path) {
  return !path.filename().string().starts_with('.') &&
         (has_extension(path, kAudioExtensions) || has_extension(path, kFfmpegExtensions));
}

}  // namespace sigmix::tape
