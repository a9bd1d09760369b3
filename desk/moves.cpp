#include "desk/moves.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "protocol/values.h"

namespace sigmix::desk {
namespace {

using protocol::TextError;

// Removes the text up to the first of the `separators`, and that too, and returns it.
std::string_view take_until(std::string_view& rest, std::string_view separators) {
  const std::size_t end = std::min(rest.find_first_of(separators), rest.size());
  const std::string_view taken = rest.substr(0, end);
  rest.remove_prefix(std::min(end + 1, rest.size()));
  return taken;
}

std::string_view take_word(std::string_view& rest) {
  constexpr std::string_view kBlanks = " \t";
  const std::string_view word = take_until(rest, kBlanks);
  rest.remove_prefix(std::min(rest.find_first_not_of(kBlanks), rest.size()));
  return word;
}

Move parse_move(std::string_view line, const Desk& desk) {
  const std::string_view time = take_word(line);
  const std::string_view name = take_word(line);
  if (line.empty()) {
    throw TextError("a move needs seconds, a name and a value, as in: 1.5 ch.3.fader -6");
  }
  const std::optional<double> seconds = protocol::parse_number(time);
  if (!seconds || *seconds < 0) {
    throw TextError(fmt::format("\"{}\" is not a time; give seconds from 0, as in 1.5", time));
  }
  Move move{*seconds, Assignment::parse(name, line, desk)};
  if (move.assignment.is_label()) {
    throw TextError(fmt::format("{} cannot move; put it in the scene", name));
  }
  return move;
}

}  // namespace

std::vector<Move> parse_moves(const TextFile& file, const Desk& desk) {
  std::vector<Move> moves;
  std::string_view rest = file.text;
  for (int number = 1; !rest.empty(); ++number) {
    std::string_view whole_line = take_until(rest, "\n");
    const std::string line = protocol::tidied(take_until(whole_line, "#"));
    try {
      if (!line.empty()) {
        moves.push_back(parse_move(line, desk));
      }
    } catch (const TextError& error) {
      throw file.error(number, error.what());
    }
  }
  std::stable_sort(moves.begin(), moves.end(),
                   [](const Move& a, const Move& b) { return a.seconds < b.seconds; });
  return moves;
}

}  // namespace sigmix::desk
