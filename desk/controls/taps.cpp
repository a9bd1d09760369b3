#include "desk/controls/taps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dsp/effects/transversal.h"
#include "text/rows.h"
#include "text/words.h"

namespace sigmix::desk {
namespace {

constexpr double kLargestTap = 100;

void check_tap(double tap, std::size_t place) {
  if (place >= dsp::kMostTaps) {
    throw TextError(fmt::format("a filter may have {} taps, and this has more", dsp::kMostTaps));
  }
  if (!(std::abs(tap) <= kLargestTap)) {
    throw TextError(fmt::format("tap {0} is {1}; the range is -{2} to {2}, where 1 is unity",
                                place + 1, tap, kLargestTap));
  }
}

// The line's words, with the brackets, quotes and semicolons of a list taken for blanks.
std::vector<std::string> tap_words(std::string_view line) {
  std::string plain = tidied(without_comment(line));
  if (plain.starts_with(',') && plain.find_first_not_of(", ") != std::string::npos) {
    throw TextError("a tap is missing before the first comma");
  }
  const auto is_punctuation = [](char letter) {
    return std::string_view("[]{};\"").find(letter) != std::string::npos;
  };
  std::ranges::replace_if(plain, is_punctuation, ' ');
  std::vector<std::string> words;
  for (std::string_view rest = trimmed(plain);
       !rest.empty() && words.size() <= 2 * dsp::kMostTaps;) {
    std::string_view word = take_word(rest);
    word.remove_prefix(word.starts_with(',') ? 1 : 0);
    word.remove_suffix(word.ends_with(',') ? 1 : 0);
    words.emplace_back(word);
  }
  return words;
}

// "0,5" is either one tap or two.
bool has_doubtful_comma(std::string_view word) {
  return std::ranges::count(word, ',') == 1 && word.find('.') == std::string_view::npos &&
         word.find('e') > word.find(',');
}

// The first column of a table of two would count up.
bool is_numbered(std::span<const float> taps, std::size_t rows) {
  bool counts = rows > 2 && taps.size() == 2 * rows;
  for (std::size_t place = 2; counts && place < taps.size(); place += 2) {
    counts = taps[place] == taps[place - 2] + 1;
  }
  return counts;
}

}  // namespace

std::vector<float> parse_taps(const TextFile& file) {
  bool has_points = false;
  std::size_t all_words = 0;
  std::size_t rows = 0;
  file.for_each_line([&](int /*number*/, std::string_view line) {
    const std::vector<std::string> words =
        all_words <= 2 * dsp::kMostTaps ? tap_words(line) : std::vector<std::string>();
    rows += words.empty() ? 0 : 1;
    all_words += words.size();
    has_points = has_points || std::ranges::any_of(words, [](const std::string& word) {
                   return word.find('.') != std::string::npos;
                 });
  });
  std::vector<float> taps;
  const auto add = [&](std::string_view word) {
    const std::optional<double> tap = parse_number(word);
    if (!tap) {
      throw TextError(
          fmt::format("\"{:.40}\" is not a tap such as -0.25; a comment starts with #", word));
    }
    check_tap(*tap, taps.size());
    taps.push_back(static_cast<float>(*tap));
  };
  file.for_each_line([&](int /*number*/, std::string_view line) {
    for (const std::string& word : tap_words(line)) {
      if (has_doubtful_comma(word) && (has_points || all_words == 1)) {
        throw TextError(
            fmt::format("\"{:.40}\" could be one tap or two; use a point, or a blank", word));
      }
      for (std::string_view rest = word; !rest.empty();) {
        const std::size_t end =
            has_doubtful_comma(word) ? rest.size() : std::min(rest.find(','), rest.size());
        add(rest.substr(0, end));
        rest.remove_prefix(std::min(end + 1, rest.size()));
      }
    }
  });
  if (taps.empty() || is_numbered(taps, rows)) {
    throw TextError(
        fmt::format("{} has {}", file.name,
                    taps.empty() ? "no taps" : "its taps numbered; leave that column out"));
  }
  return taps;
}

void check_taps(std::span<const float> taps) {
  if (taps.empty()) {
    throw TextError("there are no taps");
  }
  for (std::size_t place = 0; place < taps.size(); ++place) {
    check_tap(taps[place], place);
  }
}

std::string write_taps(std::span<const float> taps) {
  return fmt::format("[{}]", fmt::join(taps, " "));
}

}  // namespace sigmix::desk
