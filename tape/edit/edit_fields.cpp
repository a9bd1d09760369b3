#include "tape/edit/edit_fields.h"

#include <fmt/format.h>

#include <algorithm>

#include "text/words.h"

namespace sigmix::tape {
namespace {

constexpr double kMostOffsetDb = 24;

Law parse_law(const std::string& text) {
  std::string name = tidied(text);
  if (name.starts_with("equal") && name.ends_with("power")) {
    name = "power";
  }
  const auto found = std::ranges::find(kLawNames, name);
  if (found == kLawNames.end()) {
    throw TextError(
        fmt::format("law cannot be \"{:.40}\"; it takes linear, power or exponential", text));
  }
  return static_cast<Law>(found - kLawNames.begin());
}

double parse_offset(const std::string& text) {
  const std::optional<double> db =
      parse_number(text) ? parse_number(text) : parse_with_unit(text, "db");
  if (!db || std::abs(*db) > kMostOffsetDb) {
    throw TextError(fmt::format("offset cannot be \"{:.40}\"; it takes {} to {} dB", text,
                                -kMostOffsetDb, kMostOffsetDb));
  }
  return *db;
}

}  // namespace

const std::string* EditFields::find(const std::string& key) const {
  asked_.insert(key);
  const auto found = texts_.find(key);
  return found == texts_.end() ? nullptr : &found->second;
}

void EditFields::require(const std::string& key) const {
  if (find(key) == nullptr) {
    throw TextError(fmt::format("it needs \"{}\"", key));
  }
}

const std::string& EditFields::text(const std::string& key) const {
  require(key);
  return *find(key);
}

std::string EditFields::name(const std::string& key) const { return one_line(text(key)); }

bool EditFields::is_set(const std::string& key) const {
  return find(key) != nullptr && text(key) != "false" && text(key) != "0";
}

std::optional<int> EditFields::index(const std::string& key, int count) const {
  if (find(key) == nullptr) {
    return std::nullopt;
  }
  const double number = parse_number(text(key)).value_or(0);
  if (number < 1 || number > count || number != std::floor(number)) {
    throw TextError(
        fmt::format("{} cannot be \"{:.40}\"; {}", key, text(key),
                    count == 0 ? "there are none" : fmt::format("it takes 1 to {}", count)));
  }
  return static_cast<int>(number) - 1;
}

std::optional<Frames> EditFields::time(const std::string& key,
                                       double (TimeBase::*parse)(std::string_view) const,
                                       const TimeBase& base, bool may_be_negative) const {
  if (find(key) == nullptr) {
    return std::nullopt;
  }
  try {
    const Frames frames = frames_in((base.*parse)(text(key)), base.rate_hz);
    if (frames < 0 && !may_be_negative) {
      throw TextError(fmt::format("\"{:.40}\" is less than 0", text(key)));
    }
    return frames;
  } catch (const TextError& error) {
    throw TextError(fmt::format("{}: {}", key, error.what()));
  }
}

std::optional<Frames> EditFields::place(const std::string& key) const {
  const std::optional<Frames> landmark =
      find(key) != nullptr && landmarks_ ? landmarks_(text(key)) : std::nullopt;
  return landmark ? landmark : time(key, &TimeBase::parse, base_);
}

std::optional<Frames> EditFields::duration(const std::string& key) const {
  return time(key, &TimeBase::parse, {base_.rate_hz, base_.frame_rate});
}

std::optional<Frames> EditFields::short_duration(const std::string& key) const {
  return time(key, &TimeBase::parse_short, {base_.rate_hz, base_.frame_rate});
}

std::optional<Frames> EditFields::shift(const std::string& key) const {
  return time(key, &TimeBase::parse, {base_.rate_hz, base_.frame_rate}, true);
}

Tracks EditFields::tracks(Tracks otherwise) const {
  const std::optional<int> first = index("track", kMostTracks);
  const std::optional<int> last = index("tracks", kMostTracks - first.value_or(0));
  return first || last ? Tracks{first.value_or(0), last.value_or(0) + 1} : otherwise;
}

// A missing source is left for the list's faults, unless its size is needed.
Edit EditFields::edit_of(const Sources& sources) const {
  Edit edit{text("source")};
  edit.from = duration("from").value_or(0);
  const std::optional<Frames> to = duration("to");
  edit.length = (to ? *to : sources.find(edit.source)->frames(base_.rate_hz)) - edit.from;
  if (edit.length <= 0) {
    throw TextError(fmt::format(
        "it is from {} to {} of {}, which is nothing", describe_time(edit.from, base_.rate_hz),
        describe_time(edit.from + edit.length, base_.rate_hz), edit.source));
  }
  const std::optional<int> channel = index("channel", kMostTracks);
  edit.channel = channel.value_or(0);
  edit.tracks = tracks({0, 1});
  if (!has("tracks") && !channel) {
    edit.tracks.count = sources.find(edit.source)->tracks;
  }
  if (edit.tracks.end() > kMostTracks) {
    throw TextError(
        fmt::format("it needs {} tracks, and a tape has {}", edit.tracks.end(), kMostTracks));
  }
  return edit;
}

void EditFields::shape(Edit& edit) const {
  Splice& splice = edit.splice;
  splice.crossfade = short_duration("crossfade").value_or(splice.crossfade);
  splice.law = find("law") != nullptr ? parse_law(text("law")) : splice.law;
  splice.offset_db = find("offset") != nullptr ? parse_offset(text("offset")) : splice.offset_db;
  splice.return_frames = short_duration("return").value_or(splice.return_frames);
  edit.fade_out = short_duration("fade_out").value_or(edit.fade_out);
}

void EditFields::shape(Mark& mark) const {
  mark.at = place("at").value_or(mark.at);
  if (const std::optional<Frames> to = place("to")) {
    mark.length = *to - mark.at;
  }
  if (mark.length < 0) {
    throw TextError("it ends before it begins");
  }
  mark.text = find("text") != nullptr ? name("text") : mark.text;
  if (find("track") != nullptr) {
    mark.track = text("track") == "0" ? Mark::kAllTracks : *index("track", kMostTracks);
  }
}

void EditFields::check_all_used() const {
  for (const auto& [key, text] : texts_) {
    if (!asked_.contains(key)) {
      throw TextError(
          fmt::format("there is no \"{:.40}\" here; it takes {}", key, fmt::join(asked_, ", ")));
    }
  }
}

}  // namespace sigmix::tape
