#include "server/tape/landmarks.h"

#include <fmt/core.h>

#include <algorithm>

#include "text/words.h"

namespace sigmix::server {

std::optional<tape::Frames> Landmarks::find(const std::string& word,
                                            const tape::EditList& list) const {
  const std::string plain = tidied(word);
  if (plain == "here" || plain == "end") {
    return plain == "end" ? list.length() : tape::frames_in(here_seconds, list.rate_hz);
  }
  if (plain == "in" || plain == "out") {
    const std::optional<double> point = points[plain == "in" ? tape::kInPoint : tape::kOutPoint];
    return point ? tape::frames_in(*point, list.rate_hz)
                 : throw TextError(fmt::format("the {} point is not set", plain));
  }
  for (const std::vector<tape::Mark>* marks : {&list.markers, &list.labels}) {
    const auto named = std::ranges::find_if(
        *marks, [&](const tape::Mark& mark) { return tidied(mark.text) == plain; });
    if (named != marks->end() && !plain.empty() && !parse_number(plain)) {
      return named->at;
    }
  }
  return std::nullopt;
}

double Landmarks::parse_time(const std::string& text, const tape::EditList& list) const {
  if (const std::optional<tape::Frames> frame = find(text, list)) {
    // The end itself is the top again.
    return static_cast<double>(*frame - (tidied(text) == "end" && *frame > 0 ? 1 : 0)) /
           list.rate_hz;
  }
  try {
    return time_base(list).parse(text);
  } catch (const TextError& error) {
    throw TextError(fmt::format("{}, and no marker has that name", error.what()));
  }
}

}  // namespace sigmix::server
