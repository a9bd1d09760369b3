// Writes an edit list as the BBC's jump edits. Tape that is cut is spoilt about the cut, so each
// cut is made outside the edit points, and the player jumps the stretch between them.
#include <fmt/core.h>

#include <algorithm>

#include "tape/edit/joins.h"
#include "tape/formats/list_files.h"
#include "text/toml_entries.h"

namespace sigmix::tape {
namespace {

// From the end of a crossfade to the cut. The paper's two sides come to about 0.3 s.
constexpr double kGuardSeconds = 0.15;

// A length of tape, from cut to cut.
struct Offcut {
  std::string source;
  Span span;
  std::size_t edit;
};

void note_shared_tape(std::vector<Offcut> offcuts, Notes& notes) {
  std::ranges::sort(offcuts, {},
                    [](const Offcut& each) { return std::pair(each.source, each.span.from); });
  for (std::size_t next = 1, longest = 0; next < offcuts.size(); ++next) {
    const bool is_same = offcuts[next].source == offcuts[longest].source;
    if (is_same && offcuts[next].span.overlaps(offcuts[longest].span)) {
      notes.push_back(
          fmt::format("edits {} and {} need some of the same tape, so one must be cut from a copy",
                      offcuts[longest].edit + 1, offcuts[next].edit + 1));
    }
    longest = is_same && offcuts[longest].span.to > offcuts[next].span.to ? longest : next;
  }
}

}  // namespace

std::string write_jump_edits(const EditList& list, const Sources& sources, Notes& notes) {
  const std::vector<Edit>& edits = list.edits;
  const Frames guard = frames_in(kGuardSeconds, list.rate_hz);
  std::vector<Offcut> offcuts;
  for (std::size_t index = 0; index < edits.size(); ++index) {
    const Edit& edit = edits[index];
    if (edit.tracks != edits.front().tracks || edit.channel != edits.front().channel) {
      throw std::runtime_error(fmt::format(
          "edit {} is not on the same tracks as the first, and a cut goes through all the tape's",
          index + 1));
    }
    const Frames next_crossfade = index + 1 < edits.size() ? edits[index + 1].splice.crossfade : 0;
    const Span wanted{edit.from - edit.splice.crossfade / 2 - guard,
                      edit.from + edit.length + (next_crossfade + 1) / 2 + guard};
    const Source& source = *sources.find(edit.source);
    const Span span{std::max<Frames>(wanted.from, 0),
                    std::min(wanted.to, source.frames(list.rate_hz))};
    if ((index > 0 && span.from != wanted.from) ||
        (index + 1 < edits.size() && span.to != wanted.to)) {
      notes.push_back(
          fmt::format("edit {} is too near an end of {} for a full guard", index + 1, source.name));
    }
    offcuts.push_back({source.name, span, index});
  }

  std::string text = fmt::format("rate = {}\n", list.rate_hz);
  const auto side = [&](std::string_view name, std::size_t index, Frames point, Frames cut) {
    text += fmt::format("{} = {{ source = {}, edit = {}, cut = {} }}\n", name,
                        toml_string(offcuts[index].source), samples_text(point), samples_text(cut));
  };
  for (std::size_t index = 1; index < edits.size(); ++index) {
    const Edit& before = edits[index - 1];
    const Edit& edit = edits[index];
    const auto [crossfade, law, offset_db, return_frames] = edit.splice;
    const Frames out_point = before.from + before.length;
    text += fmt::format("\n[[jump]]\nat = {}\n", samples_text(before.span().to));
    side("lead_in", index - 1, out_point, offcuts[index - 1].span.to);
    side("lead_out", index, edit.from, offcuts[index].span.from);
    text += fmt::format(
        "jumped = {}\ngap = {}\ncrossfade = {}\nlaw = {}\noffset = {}\nreturn = {}\n",
        samples_text(offcuts[index - 1].span.to - out_point + edit.from - offcuts[index].span.from),
        samples_text(edit.at - before.span().to), samples_text(crossfade),
        toml_string(kLawNames[static_cast<int>(law)]), offset_db, samples_text(return_frames));
  }
  note_shared_tape(std::move(offcuts), notes);
  return text;
}

}  // namespace sigmix::tape
