#include "server/sessions/move_run.h"

#include <algorithm>
#include <optional>
#include <variant>

#include "desk/controls/catalogue.h"

namespace sigmix::server {
namespace {

constexpr std::size_t kLongestRun = 512;

bool is_fader_or_knob(const protocol::Parameter& row) {
  return row.role == protocol::Role::kMix && row.fade == protocol::Fade::kTravel;
}

std::vector<desk::Setting> last_of_each(std::vector<desk::Setting> moves,
                                        const desk::DeskValues& desk) {
  std::vector<bool> is_seen(moves.empty() ? 0 : desk.slots());
  const auto kept = std::remove_if(moves.rbegin(), moves.rend(), [&](const desk::Setting& move) {
    auto seen = is_seen[desk.slot_of(move.control)];
    const bool is_overtaken = seen;
    seen = true;
    return is_overtaken;
  });
  moves.erase(moves.begin(), kept.base());
  return moves;
}

}  // namespace

MoveRun read_move_run(std::span<const std::uint8_t> bytes, protocol::Registers registers,
                      const desk::DeskValues& desk) {
  using protocol::kMessageBytes;
  std::vector<desk::Setting> moves;
  for (; bytes.size() >= kMessageBytes && moves.size() < kLongestRun;
       bytes = bytes.subspan(kMessageBytes)) {
    const auto message = protocol::Message::from_bytes(bytes.first<kMessageBytes>());
    const auto decoded = decode_control(message.target, message.function, registers,
                                        desk::rows().table, desk.size());
    const auto* const coded = std::get_if<protocol::CodedControl>(&decoded);
    if (coded == nullptr || !is_fader_or_knob(coded->control.parameter())) {
      break;
    }
    // The desk always takes a default, such as a send's `off`, so that could hide a refusal.
    const std::optional<desk::Value> value = decode_value(*coded, message);
    if (!value || *value == coded->control.parameter().initial) {
      break;
    }
    moves.push_back({coded->control, *value});
  }
  const auto messages = static_cast<int>(moves.size());
  return {messages, last_of_each(std::move(moves), desk)};
}

}  // namespace sigmix::server
