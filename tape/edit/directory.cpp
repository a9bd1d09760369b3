#include "tape/edit/directory.h"

#include <fmt/core.h>

#include <algorithm>

#include "text/spelling.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr int kHighestTakeNumber = 32767;

// "take-7" and "Vocal 7" are take 7.
int number_in(const std::string& title) {
  const double number =
      parse_number(title.substr(title.find_last_not_of("0123456789") + 1)).value_or(1);
  return number >= 1 && number <= kHighestTakeNumber ? static_cast<int>(number) : 1;
}

template <typename Column>
bool comes_before(const Column& a, const Column& b) {
  if constexpr (std::is_same_v<Column, std::string>) {
    return naturally_before(a, b);
  } else {
    return a < b;
  }
}

template <auto kColumn>
bool in_order_of(const DirectoryEntry& a, const DirectoryEntry& b) {
  return comes_before(a.*kColumn, b.*kColumn);
}

}  // namespace

DirectoryEntry Directory::entry_of(const Source& source) const {
  const auto text = [&](std::string_view field, const std::string& otherwise) {
    const auto found = texts_.find(fmt::format("{}/{}", source.name, field));
    return found == texts_.end() ? otherwise : found->second;
  };
  const SoundNotes& notes = source.notes;
  const std::string title =
      is_audio_file(source.name) ? std::filesystem::path(source.name).stem().string() : source.name;
  return {.source = source.name,
          .title = text("title", title),
          .take = number_in(text("take", title)),
          .date = text("date", notes.date),
          .comment = text("comment", notes.stamp_is_tape_time ? "" : one_line(notes.description)),
          .seconds = static_cast<double>(source.frames(source.rate_hz)) / source.rate_hz,
          .tracks = source.tracks,
          .stamp_seconds = notes.stamp_seconds};
}

std::vector<DirectoryEntry> Directory::list(const Sources& sources,
                                            const std::string& sorted_by) const {
  using Entry = DirectoryEntry;
  const std::map<std::string, bool (*)(const Entry&, const Entry&)> orders = {
      {"source", in_order_of<&Entry::source>},  {"title", in_order_of<&Entry::title>},
      {"take", in_order_of<&Entry::take>},      {"date", in_order_of<&Entry::date>},
      {"length", in_order_of<&Entry::seconds>}, {"comment", in_order_of<&Entry::comment>}};
  const auto order = orders.find(tidied(sorted_by));
  if (order == orders.end()) {
    throw TextError(fmt::format(
        "takes are sorted by source, title, take, date, length or comment, and not by \"{:.40}\"",
        sorted_by));
  }
  std::vector<Entry> entries;
  for (const auto& [name, source] : sources.all()) {
    entries.push_back(entry_of(*source));
  }
  std::ranges::stable_sort(entries, order->second);
  return entries;
}

Directory::Texts Directory::describe(const Source& source, const EditFields& fields) {
  Texts changes;
  for (const char* const field : {"title", "date", "comment"}) {
    if (fields.has(field)) {
      changes[fmt::format("{}/{}", source.name, field)] = fields.name(field);
    }
  }
  if (const std::optional<int> take = fields.index("take", kHighestTakeNumber)) {
    changes[source.name + "/take"] = std::to_string(*take + 1);
  }
  for (const auto& [name, text] : changes) {
    texts_[name] = text;
  }
  return changes;
}

}  // namespace sigmix::tape
