#include "server/tape/loading.h"

#include <fmt/core.h>

#include "demo/source.h"
#include "server/base/log.h"
#include "tape/edit/editor.h"
#include "tape/formats/list_files.h"

namespace sigmix::server {
namespace {

constexpr int kDemoRateHz = 44100;
constexpr std::string_view kDemoBasis = "demo";

std::string stored_text(const desk::ShowContents& show, const std::string& name) {
  const auto found = show.tape.find(name);
  return found == show.tape.end() ? "" : found->second;
}

std::string name_for(const std::vector<std::string>& tracks) {
  const std::filesystem::path plain = std::filesystem::absolute(tracks.front()).lexically_normal();
  return tracks.size() > 1
             ? "tracks"
             : as_utf8((plain.has_filename() ? plain : plain.parent_path()).filename());
}

// Those that the show last played, for its list's sake.
void add_remembered_tracks(const desk::ShowContents& show, tape::Sources& sources) {
  const std::string name = stored_text(show, kStoredTracksName);
  try {
    if (!name.empty() && show.tracks && !show.tracks->empty()) {
      sources.add(tape::Source::of(name, open_tracks(show)));
    }
  } catch (const std::runtime_error& error) {
    log_warning(error.what());
  }
}

}  // namespace

tape::TrackSheet open_tracks(std::span<const std::string> paths, bool by_stamps) {
  tape::TrackSheet sheet = tape::TrackSheet::of(paths);
  if (by_stamps) {
    sheet.place_by_stamps();
  }
  return sheet;
}

tape::TrackSheet open_tracks(const desk::ShowContents& show) {
  return open_tracks(show.tracks.value_or(std::vector<std::string>()),
                     !stored_text(show, kStoredPlacing).empty());
}

LoadedTape load_tape(const TapeRequest& request, const tape::TrackSheet& sheet,
                     const desk::ShowContents& show) {
  LoadedTape loaded{tape::Sources(request.sources)};
  loaded.sources.scan();
  const std::string stored_list = stored_text(show, kStoredList);
  const std::string stored_basis = stored_text(show, kStoredBasis);
  const TextFile file = request.list ? TextFile::read(*request.list) : TextFile();
  std::string basis = std::string(request.demo ? kDemoBasis : "") + file.text +
                      (request.by_stamps ? kStoredPlacing : "");
  for (const tape::TrackFile& each : sheet.files) {
    basis += fmt::format("\n{}", std::filesystem::weakly_canonical(each.path).string());
  }

  tape::SourcePtr given;
  if (request.demo || (basis.empty() && stored_basis == kDemoBasis && !stored_list.empty())) {
    loaded.sources.add(given = demo::source(kDemoRateHz));
  } else if (!sheet.files.empty()) {
    loaded.sources.add(given = tape::Source::of(name_for(request.tracks), sheet));
    loaded.to_store.tape[kStoredTracksName] = given->name;
    loaded.to_store.tape[kStoredPlacing] = request.by_stamps ? "true" : "";
  } else if (!stored_list.empty()) {
    add_remembered_tracks(show, loaded.sources);
  }

  const tape::ListReading reading{loaded.sources};
  loaded.is_edited = !stored_list.empty() && (basis.empty() || basis == stored_basis);
  if (loaded.is_edited) {
    loaded.list = read_toml_list({"the show's list", stored_list}, reading);
    return loaded;
  }
  if (request.list) {
    tape::Notes notes;
    loaded.list = read_list(file, reading, notes);
    std::ranges::for_each(notes, log_warning);
    refuse_faults(loaded.list, loaded.sources);
  } else if (given) {
    loaded.list = whole_take(*given, given->rate_hz);
  }
  loaded.displaced = stored_list.empty() ? std::nullopt : std::optional(stored_list);
  loaded.to_store.tape[kStoredList] = "";
  loaded.to_store.tape[kStoredBasis] = basis;
  return loaded;
}

void refuse_faults(const tape::EditList& list, const tape::Sources& sources) {
  const std::vector<tape::Fault> faults = lay_out(list, sources).faults;
  if (!faults.empty()) {
    throw std::runtime_error(
        faults.front().text +
        (faults.size() > 1 ? fmt::format(" (and {} more faults)", faults.size() - 1) : ""));
  }
}

}  // namespace sigmix::server
