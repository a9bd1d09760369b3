#include "server/tape/cutting_room.h"

#include <fmt/format.h>

#include "server/log.h"
#include "tape/edit/list_tracks.h"
#include "tape/formats/list_files.h"
#include "text/words.h"

namespace sigmix::server {
namespace {

// Without the prefix.
std::map<std::string, std::string> stored_under(std::string_view prefix,
                                                const desk::ShowContents& show) {
  std::map<std::string, std::string> texts;
  for (const auto& [name, text] : show.tape) {
    if (name.starts_with(prefix)) {
      texts[name.substr(prefix.size())] = text;
    }
  }
  return texts;
}

}  // namespace

CuttingRoom::CuttingRoom(LoadedTape loaded, const desk::ShowContents& show, int channels,
                         std::filesystem::path spool_folder)
    : editor(std::move(loaded.sources), std::move(loaded.list), channels),
      directory(stored_under(kStoredEntry, show)),
      spools(std::move(spool_folder), log_warning),
      channels_(channels) {
  std::map<std::string, std::string> points = stored_under(kStoredPoint, show);
  for (std::size_t index = 0; index < editor.points.size(); ++index) {
    const std::optional<double> seconds = parse_number(points[tape::kPointNames[index]]);
    editor.points[index] =
        seconds >= 0 && seconds <= tape::kLongestTapeSeconds ? seconds : std::nullopt;
  }
  stored_points_ = editor.points;
  for (const tape::Fault& fault : editor.layout().faults) {
    log_warning(fmt::format("the show's list has a fault, and is kept as it is: {}", fault.text));
  }
}

tape::Programme CuttingRoom::programme(const tape::EditList& list, const tape::Layout& layout,
                                       int rate_hz) {
  return {std::min(list.tracks(), channels_), list.length_at(rate_hz),
          std::make_unique<tape::ListTracks>(layout.pieces, list.rate_hz, rate_hz),
          spools.spooled(layout.pieces, list.rate_hz, rate_hz)};
}

desk::ShowContents CuttingRoom::take_changes() {
  desk::ShowContents changes;
  if (std::exchange(stored_revision_, editor.revision()) != editor.revision()) {
    changes.tape[kStoredList] = write_toml_list(editor.list());
  }
  for (std::size_t index = 0; index < editor.points.size(); ++index) {
    if (const std::optional<double> point = editor.points[index];
        std::exchange(stored_points_[index], point) != point) {
      changes.tape[fmt::format("{}{}", kStoredPoint, tape::kPointNames[index])] =
          point ? fmt::to_string(*point) : "";
    }
  }
  return changes;
}

}  // namespace sigmix::server
