// Who is to be told of changes and events, and what each has yet to hear. For the control thread.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "desk/state/pending_changes.h"
#include "server/console/event_queue.h"

namespace sigmix::server {

struct Subscriber {
  desk::Author author;
  desk::SlotSet unreported;
};

class Subscriptions : desk::PendingChanges {
 public:
  explicit Subscriptions(const desk::Desk& desk) : PendingChanges(desk), askers_(desk.slots()) {}

  // It hears of what changes from now on.
  void add(Subscriber& subscriber);
  void remove(Subscriber& subscriber) { std::erase(subscribers_, &subscriber); }
  void add(EventQueue& events) { readers_.push_back(&events); }
  void remove(EventQueue& events) { std::erase(readers_, &events); }
  bool has_event_readers() const { return !readers_.empty(); }

  bool has_unpublished() const { return !empty(); }
  // Deals the changes since the last call to every subscriber but the one who asked for each.
  void publish();
  void announce(std::string event);

 private:
  void read(const desk::Commit& commit) override;

  std::vector<std::uint32_t> askers_;  // by slot, the author who gave its very value, or 0
  std::vector<Subscriber*> subscribers_;
  std::vector<EventQueue*> readers_;
};

}  // namespace sigmix::server
