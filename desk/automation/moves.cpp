#include "desk/automation/moves.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "desk/scenes/scene.h"
#include "desk/state/routing.h"
#include "protocol/values.h"
#include "text/rows.h"

namespace sigmix::desk {
namespace {

constexpr std::string_view kFadeName = "console.fade";
constexpr std::string_view kShapeOfMove =
    "a move needs seconds, a name and a value, as in: 1.5 ch.3.fader -6";

// A title or a heading has no name of a control, and so nothing can be lost with it.
bool is_heading(std::string_view line) {
  const std::string plain = tidied(line);
  const auto is_named = [&](const protocol::TargetKind& row) {
    return plain.find(fmt::format("{}.", row.name)) != std::string::npos;
  };
  std::string_view first = std::string_view(plain).substr(0, plain.find_first_of(",;"));
  return std::ranges::none_of(protocol::kTargetKinds, is_named) && !parse_seconds(take_word(first));
}

struct Columns {
  char separator;
  std::size_t count;
  std::size_t time;
  std::size_t name;
  std::size_t value;
};

// If headings name all three, and in another order than a move's.
std::optional<Columns> find_unusual_columns(std::string_view line) {
  const std::size_t first = line.find_first_of(",;\t");
  if (first == std::string_view::npos || std::ranges::count(line, '"') % 2 != 0) {
    return std::nullopt;
  }
  std::vector<std::string> headings;
  split_row(tidied(line), line[first], headings);
  const auto column = [&](std::initializer_list<std::string_view> words) -> std::size_t {
    const auto begins_with = [](std::string_view heading, std::string_view word) {
      return heading.starts_with(word);
    };
    return std::find_first_of(headings.begin(), headings.end(), words.begin(), words.end(),
                              begins_with) -
           headings.begin();
  };
  const Columns columns{line[first], headings.size(), column({"time", "seconds"}),
                        column({"name", "control", "parameter"}), column({"value"})};
  const bool has_all = std::max({columns.time, columns.name, columns.value}) < columns.count;
  const bool is_usual = columns.time == 0 && columns.name == 1 && columns.value == 2;
  return has_all && !is_usual ? std::optional(columns) : std::nullopt;
}

// "ms", of "Time (ms)" or "time_ms".
std::string unit_in(std::string_view heading) {
  const std::size_t bracket = heading.find_first_of("([_");
  const std::string_view rest =
      bracket == std::string_view::npos ? "" : heading.substr(bracket + 1);
  return tidied(rest.substr(0, rest.find_first_of(")]")));
}

// A bare number would be misread under a unit of the sheet's own, so that is heeded or refused.
bool has_times_in_ms(std::string_view line, std::size_t time_column, std::size_t value_column) {
  const std::size_t first = line.find_first_of(",;\t");
  if (first == std::string_view::npos || std::ranges::count(line, '"') % 2 != 0) {
    return false;
  }
  std::vector<std::string> headings;
  split_row(line, line[first], headings);
  if (headings.size() <= std::max(time_column, value_column)) {
    return false;
  }
  const auto is_among = [&](std::size_t column, std::initializer_list<std::string_view> units) {
    return std::ranges::count(units, unit_in(headings[column])) > 0;
  };
  if (is_among(time_column, {"samples", "frames", "min", "minutes", "beats", "bars", "ticks"})) {
    throw TextError(
        fmt::format("times are in seconds or ms, and not as in \"{:.40}\"", headings[time_column]));
  }
  if (is_among(value_column, {"khz", "s", "%"})) {
    throw TextError(fmt::format("\"{:.40}\" cannot give the unit; put that after each value",
                                headings[value_column]));
  }
  return is_among(time_column, {"ms", "msec", "milliseconds"});
}

// Says how and when, if the moves would bring it about.
std::optional<std::string> find_howl(const Desk& desk, const Moves& moves) {
  const auto is_return = [&](const Target target) {
    return target.kind == Target::kChannel &&
           source_kind(desk.get({target, rows().source.choice})) == kEffectSource;
  };
  if (std::ranges::none_of(desk.targets(), is_return) && !moves.has(rows().source.choice)) {
    return std::nullopt;
  }
  Desk played = desk.copy();
  bool is_doubtful = false;
  for (auto move = moves.moves.begin(); move != moves.moves.end(); ++move) {
    const auto& [targets, parameter] = moves.selections[move->selection];
    for (const Target target : targets) {
      is_doubtful = is_doubtful || may_close_loop(played, {{target, *parameter}, move->value});
      played.set({target, *parameter}, move->value);
    }
    const bool ends_instant = move + 1 == moves.moves.end() || move[1].seconds > move->seconds;
    if (ends_instant && std::exchange(is_doubtful, false)) {
      if (const std::optional<std::string> howl = find_howl(played)) {
        return fmt::format("at {} s, {}", move->seconds, *howl);
      }
    }
  }
  return std::nullopt;
}

class MovesParser {
 public:
  MovesParser(const Desk& desk, const TextFile& file) : desk_(desk), file_(file) {}

  void add_line(std::string_view whole_line) {
    std::string_view line = trimmed(without_comment(whole_line));
    if (line.find_first_not_of(",;\t\" ") == std::string_view::npos ||
        (!has_begun_ && skip_heading(line))) {
      return;
    }
    has_begun_ = true;
    if (columns_) {
      add_headed_row(whole_line, *columns_);
      return;
    }
    const char separator = find_separator(line);
    if (separator != ' ' || line.starts_with('"')) {
      split_row(whole_line, separator, fields_);
      // With tabs or blanks between, some may be there only to line things up.
      std::erase_if(fields_,
                    [&](const std::string& field) { return field.empty() && separator <= ' '; });
      if (separator != '\t' || fields_.size() >= 3) {
        add_row(separator);
        return;
      }
    }
    const std::string plain = with_plain_blanks(line);
    line = plain;
    std::string_view time = take_word(line);
    std::string_view name = take_word(line);
    if (name == "s" || name == "ms") {
      time = {time.begin(), name.end()};
      name = take_word(line);
    }
    add(time, name, line);
  }

  Moves finish() {
    if (!has_begun_ && headings_ > 0) {
      throw std::runtime_error(fmt::format("{} has no moves; {}", file_.name, kShapeOfMove));
    }
    sort_by_time(moves_.moves);
    sort_by_time(moves_.fades);
    if (const std::optional<std::string> howl = find_howl(desk_, moves_)) {
      throw std::runtime_error(fmt::format("{}: {}", file_.name, *howl));
    }
    return std::move(moves_);
  }

 private:
  bool skip_heading(std::string_view line) {
    constexpr int kMostHeadings = 10;
    if (!is_heading(line) || ++headings_ > kMostHeadings) {
      return false;
    }
    columns_ = columns_ ? columns_ : find_unusual_columns(line);
    times_are_ms_ =
        has_times_in_ms(line, columns_ ? columns_->time : 0, columns_ ? columns_->value : 2) ||
        times_are_ms_;
    return true;
  }

  void add_headed_row(std::string_view line, Columns columns) {
    split_row(line, columns.separator, fields_);
    if (fields_.size() > columns.count) {
      throw TextError("this row has more fields than there are headings");
    }
    fields_.resize(columns.count);
    add(fields_[columns.time], fields_[columns.name], fields_[columns.value]);
  }

  // A fourth column is for remarks, unless it could be the rest of a number.
  void add_row(char separator) {
    fields_.resize(std::max<std::size_t>(fields_.size(), 4));
    const bool is_split = separator == ',' && !fields_[3].empty() && is_digit(fields_[3][0]);
    if (is_split || parse_number(fields_[1])) {
      throw TextError(
          "a comma here could part two fields or mark a decimal; use a point, or quotes");
    }
    add(fields_[0], fields_[1], fields_[2]);
  }

  void add(std::string_view time, std::string_view name, std::string_view value) {
    if (value.empty()) {
      throw TextError(std::string(kShapeOfMove));
    }
    const std::optional<double> seconds =
        times_are_ms_ && parse_number(time) ? *parse_number(time) / 1000 : parse_seconds(time);
    if (!seconds || *seconds < 0) {
      throw TextError(
          fmt::format("\"{:.40}\" is not a time; give seconds from 0, as in 1.5 or 1:23.5", time));
    }
    name_ = tidied(name);
    if (name_ != kFadeName) {
      const int selection = find_selection();
      count_settings(moves_.selections[selection], settings_);
      moves_.moves.push_back(
          {*seconds, selection,
           parse_setting(moves_.selections[selection], name_, value, desk_, file_.folder)});
    } else if (tidied(value) == "in" || tidied(value) == "out") {
      moves_.fades.push_back({*seconds, tidied(value) == "in"});
    } else {
      throw TextError(fmt::format("{} is in or out", kFadeName));
    }
  }

  int find_selection() {
    if (const auto known = selections_.find(name_); known != selections_.end()) {
      return known->second;
    }
    if (moves_.selections.emplace_back(desk_.select(name_)).parameter == nullptr) {
      throw TextError(fmt::format("{} cannot move; put it in the scene", name_));
    }
    return selections_[name_] = static_cast<int>(moves_.selections.size()) - 1;
  }

  template <typename Timed>
  static void sort_by_time(std::vector<Timed>& all) {
    const auto is_earlier = [](const Timed& a, const Timed& b) { return a.seconds < b.seconds; };
    if (!std::is_sorted(all.begin(), all.end(), is_earlier)) {
      std::stable_sort(all.begin(), all.end(), is_earlier);
    }
  }

  const Desk& desk_;
  const TextFile& file_;
  Moves moves_;
  bool has_begun_ = false;
  bool times_are_ms_ = false;
  int headings_ = 0;
  std::optional<Columns> columns_;
  std::size_t settings_ = 0;
  std::vector<std::string> fields_;
  std::string name_;
  std::unordered_map<std::string, int> selections_;
};

}  // namespace

Moves parse_moves(const TextFile& file, const Desk& desk) {
  MovesParser parser(desk, file);
  file.for_each_line([&](int /*number*/, std::string_view line) { parser.add_line(line); });
  return parser.finish();
}

void write_move(double seconds, Setting setting, const TapLibrary& library, std::string& text) {
  fmt::format_to(std::back_inserter(text), "{:<11} {} {}\n", seconds,
                 protocol::format_name(setting.control), write_setting(setting, library));
}

void write_fade(const Moves::Fade& fade, std::string& text) {
  text += fmt::format("{:<11} {} {}\n", fade.seconds, kFadeName, fade.is_in ? "in" : "out");
}

double seconds_of_packet(std::int64_t frame, int rate_hz) {
  constexpr std::int64_t kMicroseconds = 1'000'000;
  const std::int64_t rounded_down = frame * kMicroseconds / rate_hz;
  return static_cast<double>(rounded_down) / kMicroseconds;
}

double seconds_due_at(std::int64_t frame, int rate_hz) {
  // 0.1 s is a packet boundary at 44.1 kHz, though the nearest double to 0.1 is a little later.
  constexpr double kRoundingSamples = 1e-4;
  return (static_cast<double>(frame) + kRoundingSamples) / rate_hz;
}

}  // namespace sigmix::desk
