#include "protocol/values.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

namespace sigmix::protocol {
namespace {

struct Suffix {
  Unit unit;
  std::string_view text;
  double factor;
};

// Longer suffixes come before those that end them.
constexpr std::array<Suffix, 11> kSuffixes = {{
    {Unit::kDb, "dbfs", 1},
    {Unit::kDb, "db", 1},
    {Unit::kHz, "khz", 1000},
    {Unit::kHz, "hz", 1},
    {Unit::kHz, "k", 1000},
    {Unit::kMs, "ms", 1},
    {Unit::kMs, "s", 1000},
    {Unit::kSeconds, "ms", 0.001},
    {Unit::kSeconds, "s", 1},
    {Unit::kSamples, "samples", 1},
    {Unit::kSamples, "sample", 1},
}};

struct Synonym {
  std::string_view text;
  std::string_view word;
};

constexpr std::array<Synonym, 7> kSynonyms = {{
    {"on", "true"},
    {"yes", "true"},
    {"off", "false"},
    {"no", "false"},
    {"false", "off"},
    {"-inf", "off"},
    {"inf", "limit"},
}};

const Word* find_word(const Parameter& parameter, std::string_view text) {
  for (const Word& word : parameter.words) {
    const auto means_word = [&](const Synonym& synonym) {
      return synonym.text == text && synonym.word == word.text;
    };
    if (word.text == text || std::any_of(kSynonyms.begin(), kSynonyms.end(), means_word)) {
      return &word;
    }
  }
  return nullptr;
}

// "aux.2", or as ports and files have it, "aux_2" or "aux2".
std::optional<Value> find_in_series(const Parameter& parameter, std::string_view text) {
  for (const Series& series : parameter.series) {
    if (!text.starts_with(series.text)) {
      continue;
    }
    text.remove_prefix(series.text.size());
    text.remove_prefix(text.find_first_of("._ ") == 0 ? 1 : 0);
    int number = 0;
    const char* const end = text.data() + text.size();
    if (std::from_chars(text.data(), end, number).ptr == end && number >= 1 &&
        number <= series.count) {
      return static_cast<Value>(series.base + number);
    }
    break;
  }
  return std::nullopt;
}

std::optional<double> parse_quantity(const Parameter& parameter, std::string_view text) {
  const std::string_view ending = parameter.style == Style::kBits    ? "bits"
                                  : parameter.style == Style::kRatio ? ":1"
                                                                     : "";
  text.remove_suffix(text.ends_with(ending) ? ending.size() : 0);
  for (const Suffix& suffix : kSuffixes) {
    if (suffix.unit == parameter.unit && text.ends_with(suffix.text)) {
      const auto number = parse_number(text.substr(0, text.size() - suffix.text.size()));
      return number ? std::optional(*number * suffix.factor) : std::nullopt;
    }
  }
  return parameter.style == Style::kSpeed ? parse_fraction(text) : parse_number(text);
}

std::string with_unit(std::string number, Unit unit) {
  const std::string_view symbol = unit_symbol(unit);
  return symbol.empty() ? number : fmt::format("{} {}", number, symbol);
}

}  // namespace

Value parse_value(const Parameter& parameter, std::string_view text, std::string_view name) {
  const std::string plain = tidied(text);
  if (const Word* word = find_word(parameter, plain)) {
    return word->value;
  }
  if (const std::optional<Value> value = find_in_series(parameter, plain)) {
    return *value;
  }
  const std::optional<double> number = parse_quantity(parameter, plain);
  if (!number) {
    const bool has_comma = plain.find(',') != std::string::npos;
    throw TextError(fmt::format("{} cannot be \"{:.200}\"; it takes {}{}", name, text,
                                describe_range(parameter),
                                has_comma ? ", written with no comma" : ""));
  }
  if (const std::optional<Value> value = value_of(parameter, *number)) {
    return *value;
  }
  throw TextError(
      fmt::format("{} is {}; {} {}", name, with_unit(fmt::to_string(*number), parameter.unit),
                  parameter.has_range() ? "the range is" : "it takes", describe_range(parameter)));
}

std::optional<Value> value_of(const Parameter& parameter, double number) {
  const double exact_steps = number * parameter.steps_per_unit;
  const double steps = std::round(exact_steps);
  const bool fits = std::abs(steps) <= kLimit;
  // A number can stand for a word only where the words are numbered choices, and then exactly.
  const bool is_choice = parameter.law == Law::kSteps && fits &&
                         parameter.allows(static_cast<int>(steps)) &&
                         (steps == exact_steps || parameter.steps_per_unit > 1);
  const bool is_number = parameter.law != Law::kSteps && fits &&  //
                         parameter.in_range(static_cast<int>(steps));
  return is_choice || is_number ? std::optional(static_cast<Value>(steps)) : std::nullopt;
}

std::string format_value(const Parameter& parameter, Value value) {
  if (const Word* word = parameter.word_for(value)) {
    return word->text;
  }
  if (const Series* series = parameter.series_for(value)) {
    return fmt::format("{}.{}", series->text, value - series->base);
  }
  return fmt::to_string(parameter.in_units(value));
}

std::string describe_range(const Parameter& parameter) {
  std::vector<std::string> parts;
  if (parameter.has_range()) {
    parts.push_back(with_unit(fmt::format("{} to {}", parameter.in_units(parameter.lowest),
                                          parameter.in_units(parameter.highest)),
                              parameter.unit));
  }
  for (const Word& word : parameter.words) {
    parts.emplace_back(word.text);
  }
  for (const Series& series : parameter.series) {
    parts.push_back(fmt::format("{}.N", series.text));
  }
  const std::string last = parts.back();
  parts.pop_back();
  return parts.empty() ? last : fmt::format("{} or {}", fmt::join(parts, ", "), last);
}

}  // namespace sigmix::protocol
