#include "tape/edit/sources.h"

#include <fmt/chrono.h>
#include <sys/stat.h>

#include "tape/files/file_reel.h"
#include "text/spelling.h"
#include "text/text_file.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

Frames count_frames(const TrackFile& file) {
  SoundReader reader(file.path);
  std::vector<float> samples(4096 * reader.channels());
  Frames frames = 0;
  while (const int more = reader.read(samples)) {
    frames += more;
  }
  return frames;
}

bool holds_audio(const std::filesystem::path& folder) {
  std::error_code not_a_folder;
  const std::filesystem::directory_iterator entries(folder, not_a_folder);
  return std::any_of(begin(entries), end(entries),
                     [](const auto& entry) { return is_audio_file(entry.path()); });
}

}  // namespace

SourcePtr Source::of(std::string name, TrackSheet sheet) {
  if (sheet.tracks() > kMostTracks) {
    throw std::runtime_error(fmt::format("{} needs {} channels, and the largest console has {}",
                                         name, sheet.tracks(), kMostTracks));
  }
  std::string identity;
  struct stat status {};
  for (TrackFile& file : sheet.files) {
    file.frames = file.frames ? file.frames : count_frames(file);
    stat(file.path.c_str(), &status);
    identity += fmt::format("{} {} {} {} {}\n", file.path.filename().string(), file.start_seconds,
                            status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
  }
  SoundNotes notes = SoundReader(sheet.files.front().path).notes();
  const TrackFile& first = sheet.files.front();
  for (Mark& cue : notes.cues) {
    cue.at += first.start(first.rate_hz);
  }
  if (notes.stamp_seconds) {
    *notes.stamp_seconds -= first.start_seconds;
  }
  if (notes.date.empty()) {
    notes.date = fmt::format("{:%Y-%m-%d %H:%M:%S}", fmt::localtime(status.st_mtim.tv_sec));
  }
  const int tracks = sheet.tracks();
  const int rate_hz = *sheet.rate_hz();
  std::string fingerprint = fmt::format("{:016x}", std::hash<std::string>()(name + identity));
  return std::make_shared<Source>(Source{std::move(name), std::move(sheet), tracks, rate_hz,
                                         std::move(notes), std::move(fingerprint)});
}

Frames Source::frames(int at_rate_hz) const {
  return synthesis ? synthesis->frames(at_rate_hz) : *sheet.frames(at_rate_hz);
}

std::unique_ptr<Multitrack> Source::open(int at_rate_hz) const {
  return synthesis ? synthesis->open(at_rate_hz) : std::make_unique<FileTracks>(sheet, at_rate_hz);
}

std::vector<Mark> Source::cues_in(const Edit& edit, int at_rate_hz) const {
  const auto converted = [&](Frames frame) {
    return frames_in(static_cast<double>(frame) / sheet.files.front().rate_hz, at_rate_hz);
  };
  std::vector<Mark> marks;
  for (const Mark& cue : notes.cues) {
    if (const Frames into = converted(cue.at) - edit.from; into >= 0 && into < edit.length) {
      marks.push_back({edit.at + into, std::min(converted(cue.length), edit.length - into),
                       cue.text, edit.tracks.first});
    }
  }
  return marks;
}

void Sources::scan() {
  all_ = added_;
  unreadable_.clear();
  by_nickname_.clear();
  std::error_code none_yet;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, none_yet)) {
    const bool is_hidden = entry.path().filename().string().starts_with('.');
    if (is_audio_file(entry.path()) || (!is_hidden && holds_audio(entry.path()))) {
      add_from_folder(entry.path());
    }
  }
}

void Sources::scan(const std::filesystem::path& path) {
  const std::string name = as_utf8(path.filename());
  if (added_.contains(name)) {
    return;
  }
  // A take may have been seen before, while it was still being recorded.
  all_.erase(name);
  unreadable_.erase(name);
  std::erase_if(by_nickname_, [&](const auto& entry) { return entry.second == name; });
  add_from_folder(path);
}

void Sources::add_from_folder(const std::filesystem::path& path) {
  const std::string name = as_utf8(path.filename());
  by_nickname_.emplace(folded(name), name);
  if (is_audio_file(path)) {
    by_nickname_.emplace(folded(as_utf8(path.stem())), name);
  }
  try {
    all_.emplace(name, Source::of(name, TrackSheet::of(std::array{path.string()})));
  } catch (const std::runtime_error& error) {
    unreadable_[name] = error.what();
  }
}

std::vector<std::filesystem::path> Sources::files() const {
  std::vector<std::filesystem::path> paths;
  for (const auto& [name, source] : all_) {
    for (const TrackFile& file : source->sheet.files) {
      paths.push_back(file.path);
    }
  }
  return paths;
}

std::vector<std::string> Sources::names_like(const std::string& name) const {
  if (all_.contains(name)) {
    return {name};
  }
  std::vector<std::string> names;
  for (auto [each, end] = by_nickname_.equal_range(folded(name)); each != end; ++each) {
    names.push_back(each->second);
  }
  return names;
}

const SourcePtr& Sources::find(const std::string& name) const {
  const std::vector<std::string> names = names_like(name);
  if (names.empty()) {
    std::vector<std::string> known;
    for (const auto& [nickname, whole_name] : by_nickname_) {
      known.push_back(nickname);
    }
    const std::string shown = fmt::format("{:.200}", name);
    throw TextError(fmt::format("there is no source \"{}\" in {}{}", shown, folder_.string(),
                                suggestion(folded(shown), known)));
  }
  if (names.size() > 1) {
    throw TextError(
        fmt::format("\"{}\" may be {} or {}; give the whole name", name, names[0], names[1]));
  }
  if (!all_.contains(names[0])) {
    throw TextError(unreadable_.at(names[0]));
  }
  return all_.at(names[0]);
}

}  // namespace sigmix::tape
