#include "server/tape/edit_session.h"

#include <fmt/format.h>

#include "server/base/log.h"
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

EditState::EditState(const tape::Editor& editor)
    : list(editor.list()),
      layout(editor.layout()),
      sources(editor.sources()),
      length(list.length()),
      tracks(list.tracks()),
      edition(editor.edition()),
      undoable(editor.history().undoable()),
      redoable(editor.history().redoable()) {}

EditSession::EditSession(LoadedTape loaded, const desk::ShowContents& show, int channels,
                         std::filesystem::path spool_folder, Jobs& jobs)
    : directory(stored_under(kStoredEntry, show)),
      jobs_(jobs),
      channels_(channels),
      overviews_(std::move(spool_folder), log_warning),
      editor_(std::move(loaded.sources), std::move(loaded.list), channels),
      state_(std::make_shared<EditState>(editor_)) {
  std::map<std::string, std::string> texts = stored_under(kStoredPoint, show);
  for (std::size_t index = 0; index < points.size(); ++index) {
    const std::optional<double> seconds = parse_number(texts[tape::kPointNames[index]]);
    points[index] = seconds >= 0 && seconds <= tape::kLongestTapeSeconds ? seconds : std::nullopt;
  }
  stored_points_ = points;
  for (const tape::Fault& fault : state_->layout.faults) {
    log_warning(fmt::format("the show's list has a fault, and is kept as it is: {}", fault.text));
  }
}

void EditSession::change(Edit edit, int deck_rate_hz, const Edited& edited) {
  const auto prepare = [this, edit = std::move(edit), deck_rate_hz, points_now = points] {
    editor_.points = points_now;
    return make(edit, deck_rate_hz);
  };
  // What it replaces goes back with the result, to be freed there.
  const auto commit = [this, deck_rate_hz, edited](Result& result) {
    if (result.state) {
      std::swap(state_, result.state);
    }
    if (result.list_text) {
      std::swap(unsaved_list_, result.list_text);
    }
    if (result.programme) {
      std::swap(fresh_programme_, result.programme);
      fresh_rate_hz_ = deck_rate_hz;
    }
    edited(result.state ? *result.state : *state_, result.error);
  };
  jobs_.run(Jobs::kEditor, prepare, commit,
            [this, edited](const std::optional<Error>& error) { edited(*state_, error); });
}

EditSession::Result EditSession::make(const Edit& edit, int rate_hz) {
  Result result;
  try {
    edit(editor_);
  } catch (const std::exception& error) {
    result.error = Error::of(error);
  }
  if (editor_.revision() != sent_revision_) {
    result.list_text = write_toml_list(editor_.list());
  }
  if (editor_.edition() != sent_edition_) {
    result.programme = programme(editor_.list(), editor_.layout(), rate_hz);
  }
  if (result.list_text || result.programme) {
    result.state = std::make_shared<EditState>(editor_);
  }
  sent_revision_ = editor_.revision();
  sent_edition_ = editor_.edition();
  return result;
}

tape::Programme EditSession::programme(const tape::EditList& list, const tape::Layout& layout,
                                       int rate_hz) {
  return {std::min(list.tracks(), channels_), list.length_at(rate_hz),
          std::make_unique<tape::ListTracks>(layout.pieces, list.rate_hz, rate_hz),
          overviews_.spooled(layout.pieces, list.rate_hz, rate_hz)};
}

std::optional<tape::Programme> EditSession::take_programme(int rate_hz) {
  if (fresh_programme_ && fresh_rate_hz_ != rate_hz) {
    fresh_programme_ = programme(rate_hz);
  }
  return std::exchange(fresh_programme_, std::nullopt);
}

desk::ShowContents EditSession::take_changes() {
  desk::ShowContents changes;
  if (unsaved_list_) {
    changes.tape[kStoredList] = *std::exchange(unsaved_list_, std::nullopt);
  }
  for (std::size_t index = 0; index < points.size(); ++index) {
    if (const std::optional<double> point = points[index];
        std::exchange(stored_points_[index], point) != point) {
      changes.tape[fmt::format("{}{}", kStoredPoint, tape::kPointNames[index])] =
          point ? fmt::to_string(*point) : "";
    }
  }
  return changes;
}

}  // namespace sigmix::server
