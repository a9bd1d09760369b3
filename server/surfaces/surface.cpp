#include "server/surfaces/surface.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "protocol/names.h"

namespace sigmix::server {

Surface::Surface(Console& console, const MidiCable::Spec& spec)
    : console_(console), author_(console.new_author()), role_(spec.role), port_(spec) {}

bool Surface::poll() {
  const MidiPort::Input input = port_.take();
  const rt::Instant now = console_.keep_time();
  const auto start_afresh = [this] {
    console_.live().release_all(author_);
    forget();
  };
  if (input.is_fresh) {
    start_afresh();
  }
  for (const MidiMessage& message : input.messages) {
    ++console_.traffic().messages;
    message_ = message;
    try {
      check_form(message);
      handle(message);
    } catch (const std::runtime_error& error) {
      log_any_error()(Error::of(error));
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
  const desk::Setting setting{control, value};
  console_.set({author_, desk::Origin::kHand, {&setting, 1}}, log_any_error());
}

Done Surface::log_any_error() {
  return [this, message = message_](const std::optional<Error>& error) {
    constexpr std::size_t kMostShown = 8;
    if (error) {
      ++console_.traffic().refusals;
      warnings_.log(fmt::format(
          "MIDI {:02X} from the {} surface: {}{}",
          fmt::join(std::span(message).first(std::min(message.size(), kMostShown)), " "), role_,
          error->control ? format_name(*error->control) + ": " : "", error->what()));
    }
  };
}

}  // namespace sigmix::server
