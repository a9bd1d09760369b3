// Our own format, and Audacity's labels.
#include "tape/formats/list_files.h"

#include <fmt/core.h>

#include "tape/edit/edit_fields.h"
#include "tape/edit/splicing.h"
#include "text/toml_entries.h"
#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr int kListVersion = 1;
constexpr int kLowestListRateHz = 1000;
constexpr int kHighestListRateHz = 768000;

struct ListTable {
  std::string kind;
  std::string number;
  int line;
  std::map<std::string, std::string> fields = {};
};

// The first is the top of the file.
std::vector<ListTable> tables_of(const TextFile& file) {
  std::vector<ListTable> tables = {{"", "", 1}};
  for (const TomlEntry& entry : toml_entries(file, kNumberTables)) {
    const std::string name = tidied(entry.name);
    const std::size_t first_dot = name.find('.');
    const std::size_t last_dot = name.rfind('.');
    if (first_dot == std::string::npos) {
      tables.front().fields[name] = entry.value;
      continue;
    }
    const std::string kind = name.substr(0, first_dot);
    if (first_dot == last_dot || (kind != "edit" && kind != "marker" && kind != "label")) {
      throw file.error(entry.line,
                       fmt::format("{} is in no [[edit]], [[marker]] or [[label]]", name));
    }
    const std::string number = name.substr(first_dot + 1, last_dot - first_dot - 1);
    if (tables.back().kind != kind || tables.back().number != number) {
      tables.push_back({kind, number, entry.line});
    }
    tables.back().fields[name.substr(last_dot + 1)] = entry.value;
  }
  return tables;
}

TimeBase read_top(const std::vector<ListTable>& tables, const ListReading& reading) {
  const EditFields top(tables.front().fields, {});
  if (top.index("version", INT16_MAX).value_or(0) >= kListVersion) {
    throw TextError("the list is from a newer Sigmix; upgrade to open it");
  }
  TimeBase base{top.index("rate", kHighestListRateHz).value_or(reading.rate_hz - 1) + 1,
                top.is_set("fps") ? FrameRate::parse(top.text("fps")) : reading.frame_rate};
  top.check_all_used();
  for (const ListTable& table : tables) {
    const auto source = table.fields.find("source");
    if (base.rate_hz == 0 && source != table.fields.end() && reading.sources.has(source->second)) {
      base.rate_hz = reading.sources.find(source->second)->rate_hz;
    }
  }
  base.rate_hz = base.rate_hz == 0 ? kUsualListRateHz : base.rate_hz;
  if (base.rate_hz < kLowestListRateHz) {
    throw TextError(fmt::format("rate is {} Hz; the range is {} to {} Hz", base.rate_hz,
                                kLowestListRateHz, kHighestListRateHz));
  }
  return base;
}

Edit read_edit(const EditFields& fields, const Sources& sources, Frames end_of_last, int rate_hz) {
  Edit edit = fields.edit_of(sources);
  edit.at = fields.place("at").value_or(end_of_last) + fields.duration("gap").value_or(0);
  fields.shape(edit);
  if (edit.span().to > frames_in(kLongestTapeSeconds, rate_hz)) {
    throw TextError("it would end after 24 hours, which is as long as a tape may be");
  }
  return edit;
}

std::string write_edit(const Edit& edit) {
  std::string text = fmt::format(
      "\n[[edit]]\nsource = {}\nfrom = {}\nto = {}\nat = {}\ntrack = {}\nchannel = {}\ntracks = "
      "{}\n",
      toml_string(edit.source), samples_text(edit.from), samples_text(edit.from + edit.length),
      samples_text(edit.at), edit.tracks.first + 1, edit.channel + 1, edit.tracks.count);
  const auto add = [&](std::string_view key, bool is_needed, const std::string& value) {
    text += is_needed ? fmt::format("{} = {}\n", key, value) : "";
  };
  const auto [crossfade, law, offset_db, return_frames] = edit.splice;
  add("crossfade", crossfade != 0, samples_text(crossfade));
  add("law", law != Law::kLinear, toml_string(kLawNames[static_cast<int>(law)]));
  add("offset", offset_db != 0, fmt::format("{}", offset_db));
  add("return", return_frames != 0, samples_text(return_frames));
  add("fade_out", edit.fade_out != 0, samples_text(edit.fade_out));
  return text;
}

std::string write_mark(const Mark& mark) {
  return fmt::format(
      "\n[[{}]]\nat = {}\n{}text = {}\n{}", mark.length > 0 ? "label" : "marker",
      samples_text(mark.at),
      mark.length > 0 ? fmt::format("to = {}\n", samples_text(mark.at + mark.length)) : "",
      toml_string(mark.text),
      mark.track == Mark::kAllTracks ? "" : fmt::format("track = {}\n", mark.track + 1));
}

// By the first line that is neither blank nor a comment.
bool is_cmx(const TextFile& file) {
  std::optional<bool> verdict;
  file.for_each_line([&](int /*number*/, std::string_view line) {
    const std::string plain = verdict ? "" : tidied(line);
    if (!plain.empty() && plain.front() != '#') {
      verdict = plain.starts_with("title:") || plain.starts_with("fcm:") || plain.front() == '*' ||
                is_digit(plain.front());
    }
  });
  return verdict.value_or(false);
}

}  // namespace

EditList read_list(const TextFile& file, const ListReading& reading, Notes& notes) {
  EditList list =
      is_cmx(file) ? read_cmx_list(file, reading, notes) : read_toml_list(file, reading);
  if (list.edits.empty()) {
    throw std::runtime_error(
        notes.empty() ? fmt::format("{} has no edits", file.name)
                      : fmt::format("{}; nor is there any other audio in the list", notes.front()));
  }
  return list;
}

EditList read_toml_list(const TextFile& file, const ListReading& reading) {
  const std::vector<ListTable> tables = tables_of(file);
  EditList list;
  std::vector<Edit> edits;
  std::string origin = file.name;
  try {
    const TimeBase base = read_top(tables, reading);
    list.rate_hz = base.rate_hz;
    for (const auto& [kind, number, line, texts] : std::span(tables).subspan(1)) {
      origin = fmt::format("{}:{}: {} {}", file.name, line, kind, number);
      const EditFields fields(texts, base);
      if (kind == "edit") {
        edits.push_back(read_edit(fields, reading.sources,
                                  edits.empty() ? 0 : edits.back().span().to, base.rate_hz));
        edits.back().origin = origin;
      } else {
        Mark mark;
        fields.require("at");
        fields.shape(mark);
        list.add(std::move(mark));
      }
      fields.check_all_used();
    }
  } catch (const TextError& error) {
    throw std::runtime_error(fmt::format("{}: {}", origin, error.what()));
  }
  lay_all(list, edits);
  list.sort();
  return list;
}

ListFormat parse_list_format(std::string_view word) {
  const std::string plain = tidied(word);
  if (plain == "toml" || plain == "jump") {
    return plain == "toml" ? ListFormat::kToml : ListFormat::kJump;
  }
  if (plain == "cmx" || plain == "cmx3600" || plain == "edl") {
    return ListFormat::kCmx;
  }
  throw TextError(
      fmt::format("a list is written as toml, cmx or jump, and not as \"{:.40}\"", word));
}

std::string write_list(const EditList& list, ListFormat format, const ListReading& reading,
                       Notes& notes) {
  if (format == ListFormat::kToml) {
    return write_toml_list(list);
  }
  return format == ListFormat::kCmx ? write_cmx_list(list, reading, notes)
                                    : write_jump_edits(list, reading.sources, notes);
}

std::string write_toml_list(const EditList& list) {
  std::string text = fmt::format("version = {}\nrate = {}\n", kListVersion, list.rate_hz);
  for (const Edit& edit : list.edits) {
    text += write_edit(edit);
  }
  for (const std::vector<Mark>* marks : {&list.markers, &list.labels}) {
    for (const Mark& mark : *marks) {
      text += write_mark(mark);
    }
  }
  return text;
}

void read_labels(const TextFile& file, EditList& list) {
  const auto take_time = [&](std::string_view& rest) {
    // A comma here is never one of thousands.
    std::string word(take_word(rest));
    std::ranges::replace(word, ',', '.');
    const std::optional<double> seconds = parse_number(word);
    if (!seconds || *seconds < 0 || *seconds > kLongestTapeSeconds) {
      throw TextError("a label is its start and its end in seconds, and then its text");
    }
    return frames_in(*seconds, list.rate_hz);
  };
  file.for_each_line([&](int /*number*/, std::string_view line) {
    // A backslash begins the frequencies of the label before.
    if (trimmed(line).empty() || line.starts_with('\\')) {
      return;
    }
    const Frames at = take_time(line);
    const Frames to = take_time(line);
    if (to < at) {
      throw TextError("the label ends before it begins");
    }
    list.add({at, to - at, one_line(line)});
  });
}

std::string write_labels(const EditList& list) {
  std::vector<Mark> marks;
  std::ranges::merge(list.markers, list.labels, std::back_inserter(marks), {}, &Mark::at,
                     &Mark::at);
  std::string text;
  for (const Mark& mark : marks) {
    text += fmt::format("{:.6f}\t{:.6f}\t{}\n", static_cast<double>(mark.at) / list.rate_hz,
                        static_cast<double>(mark.at + mark.length) / list.rate_hz, mark.text);
  }
  return text;
}

std::string samples_text(Frames frames) { return fmt::format("\"{} samples\"", frames); }

}  // namespace sigmix::tape
