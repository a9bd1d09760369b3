#include "server/control/host.h"

namespace sigmix::server {

using protocol::Figure;

Host::Host(desk::Desk& desk, LiveEngine& engine)
    : desk_(desk),
      engine_(engine),
      translator_(desk, engine.engine().machine()),
      unpublished_(desk) {
  translator_.preset(engine.engine());
}

bool Host::set(desk::Control control, desk::Value value, desk::Author author) {
  if (!desk_.accepts(control, value) || !engine_.allows(control, value)) {
    return false;
  }
  desk_.set(control, value, author);
  return true;
}

void Host::hand_over() {
  if (translator_.has_changes()) {
    engine_.mailbox().try_post([this](auto& batch) { translator_.translate(batch); });
  }
}

Ticket Host::ticket() const {
  return engine_.mailbox().posted() + (translator_.has_changes() ? 1 : 0);
}

void Host::subscribe(News& news) {
  publish();
  subscribers_.push_back(&news);
}

void Host::publish() {
  while (!unpublished_.empty()) {
    const desk::Slot slot = unpublished_.take();
    for (News* const news : subscribers_) {
      if (news->reader != desk_.last_author(slot)) {
        news->slots.add(slot);
      }
    }
  }
}

std::uint64_t Host::figure(Figure figure) const {
  switch (figure) {
    case Figure::kClients:
      return traffic_.clients;
    case Figure::kMessages:
      return traffic_.messages;
    case Figure::kRefusals:
      return traffic_.refusals;
    case Figure::kFilterDesigns:
      return translator_.filter_designs();
    default:
      return engine_.figure(figure);
  }
}

}  // namespace sigmix::server
