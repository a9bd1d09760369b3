#include "server/control/host.h"

namespace sigmix::server {

using protocol::Figure;

Host::Host(desk::Desk& desk, LiveEngine& engine, desk::Show* show)
    : desk_(desk), engine_(engine), show_(show), unpublished_(desk) {}

bool Host::set(desk::Control control, desk::Value value, desk::Author author) {
  if (!desk_.accepts(control, value) || !engine_.allows(control, value)) {
    return false;
  }
  desk_.set(control, value, author);
  return true;
}

void Host::do_chores() {
  if (show_ != nullptr) {
    show_->save();
  }
  engine_.tend();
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

std::uint64_t Host::figure(Figure figure, const Mark& since) const {
  switch (figure) {
    case Figure::kClients:
      return traffic_.clients;
    case Figure::kMessages:
      return traffic_.messages;
    case Figure::kRefusals:
      return traffic_.refusals;
    case Figure::kStepMedian:
      return engine_.step_times().percentile_ns(0.5, since);
    case Figure::kStep99:
      return engine_.step_times().percentile_ns(0.99, since);
    case Figure::kStepLongest:
      return engine_.step_times().percentile_ns(1, since);
    case Figure::kShowFailed:
      return show_ != nullptr && show_->has_failed() ? 1 : 0;
    default:
      return engine_.figure(figure);
  }
}

}  // namespace sigmix::server
