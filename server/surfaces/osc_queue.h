// The datagrams of one OSC sender, done in order, a turn at a time. For the control thread.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "server/console/console.h"
#include "server/surfaces/osc_message.h"

namespace sigmix::server {

// What a message comes to, once it is known to be sound. It may still fail, or throw.
using OscStep = std::function<void(const Done&)>;

class OscQueue : Turns::Taker, public std::enable_shared_from_this<OscQueue> {
 public:
  // It throws for a message that is not sound, and then nothing of its datagram is done. It adds to
  // the count of controls that the datagram has named.
  using Plan = std::function<OscStep(const OscMessage&, std::size_t& controls_named)>;
  using Complain = std::function<void(const std::string& cause)>;

  OscQueue(Console& console, Plan plan, Complain complain);

  // Returns false, and drops it, if too much is waiting.
  bool add(std::string_view datagram);
  bool is_busy() const { return is_in_turn_ || is_waiting_ || has_work(); }

 private:
  bool has_work() const { return !datagrams_.empty() || !unplanned_.empty() || !steps_.empty(); }
  void take_turn(rt::Instant until) override;
  void plan_next();
  void do_next_step();
  void finish_step(const std::optional<Error>& error);

  Console& console_;
  Plan plan_;
  Complain complain_;
  std::deque<std::string> datagrams_;
  Traffic::Claim waiting_bytes_;
  std::deque<OscMessage> unplanned_;
  std::size_t controls_named_ = 0;
  std::deque<OscStep> steps_;
  bool is_in_turn_ = false;
  bool is_waiting_ = false;
};

}  // namespace sigmix::server
