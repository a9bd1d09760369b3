#include "server/engine/dispatcher.h"

#include <algorithm>
#include <utility>

namespace sigmix::server {

Dispatcher::Dispatcher(const desk::Desk& desk, nodes::Engine& engine)
    : desk_(desk), translator_(desk, engine.machine()), sorted_(desk.sequence()) {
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
  const Ticket oldest_fresh = std::exchange(sorted_, desk_.sequence()) + 1;
  const desk::Translator::Trays fresh = translator_.sort();
  const bool is_whole = translator_.ties_trays();
  desk::Translator::Trays ready;
  desk::Translator::Trays is_awaited;
  for (int tray = 0; tray < nodes::kTrays; ++tray) {
    Route& route = routes_[tray];
    is_awaited[tray] = !packet || route.oldest_unposted;
    if (fresh[tray] && !route.oldest_unposted) {
      route.oldest_unposted = oldest_fresh;
    }
    const bool is_due = is_whole || (packet ? fresh[tray] : route.oldest_unposted.has_value());
    ready[tray] = is_due && route.posted.size() < (packet ? nodes::Mailbox::kTrayBatches : 1);
  }
  if (ready.none() || (is_whole && !ready.all())) {
    return;
  }

  std::array<PostedBatch, nodes::kTrays> batches;
  std::vector<nodes::Change> changes;
  std::vector<desk::Setting> moved;
  translator_.translate(ready, changes, &moved);
  for (const nodes::Change& change : changes) {
    batches[change.tray()].batch.changes.push_back(change);
  }
  for (const desk::Setting& setting : moved) {
    if (desk_.leader_of(setting.control) == setting.control) {
      batches[desk::tray_of(setting.control)].moved.push_back(setting);
    }
  }
  for (int tray = nodes::kTrays - 1; tray >= 0; --tray) {
    if (ready[tray]) {
      PostedBatch& posted = routes_[tray].posted.emplace_back(std::move(batches[tray]));
      posted.batch.packet = packet.value_or(0);
      posted.batch.is_whole = is_whole;
      const Ticket oldest = std::exchange(routes_[tray].oldest_unposted, {}).value_or(sorted_);
      posted.oldest = is_awaited[tray] ? std::optional(oldest) : std::nullopt;
      mailbox_.post(static_cast<nodes::Tray>(tray), posted.batch);
    }
  }
}

bool Dispatcher::has_reached_audio(Ticket ticket) const {
  const auto holds_it_up = [&](std::optional<Ticket> oldest) {
    return oldest && *oldest <= ticket;
  };
  return ticket <= sorted_ && std::ranges::none_of(routes_, [&](const Route& route) {
           return holds_it_up(route.oldest_unposted) ||
                  std::ranges::any_of(route.posted, holds_it_up, &PostedBatch::oldest);
         });
}

}  // namespace sigmix::server
