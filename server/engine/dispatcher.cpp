#include "server/engine/dispatcher.h"

#include <algorithm>
#include <utility>

namespace sigmix::server {

Dispatcher::Dispatcher(desk::Desk& desk, nodes::Engine& engine, Ticket last)
    : desk_(desk), translator_(desk, engine.machine()), ticket_(last) {
  translator_.preset(engine);
}

void Dispatcher::hand_over(MoveLog* log) {
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    Route& route = routes_[tray];
    for (; route.collected < mailbox_.collected(static_cast<nodes::Tray>(tray));
         ++route.collected) {
      if (log != nullptr) {
        log->add(route.posted.front().batch.packet, route.posted.front().moved);
      }
      route.posted.pop_front();
    }
  }
  post(std::nullopt);
}

void Dispatcher::post(std::optional<std::int64_t> packet) {
  ticket_ = ticket();
  const desk::Translator::Trays fresh = translator_.sort();
  is_whole_ = is_whole_ || translator_.ties_trays();
  desk::Translator::Trays ready;
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    Route& route = routes_[tray];
    if (fresh[tray] && !route.oldest_unposted) {
      route.oldest_unposted = ticket_;
    }
    const bool is_due = is_whole_ || (packet ? fresh[tray] : route.oldest_unposted.has_value());
    ready[tray] = is_due && route.posted.size() < (packet ? nodes::Mailbox::kTrayBatches : 1);
  }
  if (ready.none() || (is_whole_ && !ready.all())) {
    return;
  }

  std::array<Consignment, nodes::kTrays> consignments;
  std::vector<nodes::Change> changes;
  std::vector<desk::Setting> moved;
  translator_.translate(ready, changes, &moved);
  for (const nodes::Change& change : changes) {
    consignments[change.tray()].batch.changes.push_back(change);
  }
  for (const desk::Setting& setting : moved) {
    if (desk_.leader_of(setting.control) == setting.control) {
      consignments[desk::tray_of(setting.control)].moved.push_back(setting);
    }
  }
  for (int tray = nodes::kTrays - 1; tray >= 0; --tray) {
    if (ready[tray]) {
      Consignment& posted = routes_[tray].posted.emplace_back(std::move(consignments[tray]));
      posted.batch.packet = packet.value_or(0);
      posted.batch.is_whole = is_whole_;
      posted.oldest = std::exchange(routes_[tray].oldest_unposted, std::nullopt).value_or(ticket_);
      mailbox_.post(static_cast<nodes::Tray>(tray), posted.batch);
    }
  }
  is_whole_ = false;
}

bool Dispatcher::has_reached_audio(Ticket ticket) const {
  return ticket <= ticket_ && std::ranges::all_of(routes_, [&](const Route& route) {
           return ticket < (route.posted.empty() ? route.oldest_unposted.value_or(ticket + 1)
                                                 : route.posted.front().oldest);
         });
}

}  // namespace sigmix::server
