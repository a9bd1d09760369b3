#include "server/console/subscriptions.h"

#include <utility>

#include "protocol/json.h"
#include "server/console/summaries.h"

namespace sigmix::server {

void Subscriptions::read(const desk::Commit& commit) {
  PendingChanges::read(commit);
  for (const desk::Change& change : commit.changes) {
    if (change.kind != desk::Change::kDestination) {
      askers_[change.slot] = change.kind == desk::Change::kAsAsked ? commit.author.id : 0;
    }
  }
}

void Subscriptions::add(Subscriber& subscriber) {
  publish();
  subscribers_.push_back(&subscriber);
}

void Subscriptions::publish() {
  std::vector<desk::Target> renamed;
  while (!empty()) {
    const desk::Slot slot = take();
    if (const desk::Control control = desk().control_at(slot); control.is_label()) {
      renamed.push_back(control.target);
      continue;
    }
    for (Subscriber* const subscriber : subscribers_) {
      if (subscriber->author.id != askers_[slot]) {
        subscriber->unreported.add(slot);
      }
    }
  }
  if (!renamed.empty()) {
    announce(event_text("names", summarise_names(desk(), renamed)));
  }
}

void Subscriptions::announce(std::string event) {
  const auto text = std::make_shared<const std::string>(std::move(event));
  for (EventQueue* const events : readers_) {
    events->add(text);
  }
}

}  // namespace sigmix::server
