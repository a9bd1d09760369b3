// What one OSC client has asked for or subscribed to, and has yet to be sent. For the control
// thread.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "server/console/console.h"
#include "server/console/crossings.h"
#include "server/surfaces/osc_address.h"

namespace sigmix::server {

OscMessage osc_answer(Console& console, desk::Control control, OscAddress::Aspect aspect);

class OscFeed {
 public:
  explicit OscFeed(Console& console);

  void ask(const OscAddress& address);

  // Starts a lease, or renews the one of that name. Throws if there are too many.
  void subscribe(const std::string& name, const OscAddress& address, rt::Instant until);
  // With no name, all of them.
  void unsubscribe(const std::optional<std::string>& name);

  void note_change(desk::Slot slot);
  // The client has just set this itself.
  void note_own(desk::Control control, std::optional<desk::Value> value);

  // The next few messages. Those that wait longer are merged.
  std::vector<OscMessage> next(rt::Instant now);
  bool is_idle() const;

 private:
  struct Lease {
    OscAddress address;
    rt::Instant until;
  };

  // For values, or for positions.
  struct Backlog {
    explicit Backlog(int slots) : asked(slots), is_covered(slots) {}

    desk::SlotSet asked;
    std::vector<bool> is_covered;
  };

  void follow_leases();
  std::uint32_t stamp_of(desk::Control control);
  void report(desk::Slot slot, std::vector<OscMessage>& messages);
  void send_news(desk::Slot slot, std::vector<OscMessage>& messages);

  Console& console_;
  std::map<std::string, Lease> leases_;
  desk::SlotSet changed_;
  std::array<Backlog, 2> backlogs_;
  std::vector<desk::Slot> meters_;
  Crossings crossings_;
  std::vector<std::uint32_t> told_;  // by slot, the stamp of what the client last knew
};

}  // namespace sigmix::server
