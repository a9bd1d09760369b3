#include "server/surfaces/surface.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "protocol/names.h"

namespace sigmix::server {

Surface::Surface(Host& host, const MidiCable::Spec& spec)
    : host_(host), author_(host.new_author()), role_(spec.role), port_(spec) {}

bool Surface::tend() {
  const MidiPort::Input input = port_.take();
  const desk::Instant now = host_.keep_time();
  const auto start_afresh = [this] {
    host_.assistant().take_leave(author_);
    forget();
  };
  if (input.is_fresh) {
    start_afresh();
  }
  for (const MidiMessage& message : input.messages) {
    ++host_.traffic().messages;
    try {
      check_form(message);
      obey(message);
    } catch (const std::runtime_error& error) {
      constexpr std::size_t kMostShown = 8;
      ++host_.traffic().refusals;
      warnings_.log(fmt::format(
          "MIDI {:02X} from the {} surface: {}",
          fmt::join(std::span(message).first(std::min(message.size(), kMostShown)), " "), role_,
          error.what()));
    }
  }
  if (input.is_plugged) {
    port_.send(paint(now));
  } else if (!input.messages.empty()) {
    start_afresh();  // those were its last words
  }
  return input.is_fresh || !input.messages.empty();
}

void Surface::set(desk::Control control, desk::Value value) {
  if (const std::optional<std::string> objection = host_.set(control, value, author_)) {
    throw std::runtime_error(fmt::format("{}: {}", protocol::format_name(control), *objection));
  }
}

}  // namespace sigmix::server
