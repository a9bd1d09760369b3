// Shares the control thread between clients, by time. For the control thread.
#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>

#include "rt/clock.h"

namespace sigmix::server {

// Clients with a backlog wait in one queue and the rest in another, and the queues take turns. In
// each, whoever has had the least time goes next. So a crowd that floods delays a client that says
// little by one turn at most.
class Turns {
 public:
  using Time = std::chrono::nanoseconds;
  static constexpr std::chrono::microseconds kLength{500};

  class Taker {
   public:
    explicit Taker(Turns& turns) : turns_(turns) {}
    virtual ~Taker() { turns_.withdraw(*this); }
    Taker(const Taker&) = delete;
    Taker& operator=(const Taker&) = delete;

   protected:
    // Asking twice gets one turn. It may ask again, or be destroyed, during its turn.
    void ask_for_turn() { turns_.ask(*this); }
    virtual bool has_backlog() const { return false; }
    // It does at least one thing, and stops once the clock has passed `until`.
    virtual void take_turn(rt::Instant until) = 0;

   private:
    friend class Turns;

    Turns& turns_;
    Time used_{};
    bool had_backlog_ = false;  // when it joined its queue
    std::optional<std::multimap<Time, Taker*>::iterator> place_;
  };

  explicit Turns(const rt::Clock& clock) : clock_(clock) {}

  // Called whenever someone joins the queue.
  void on_asked(std::function<void()> notify) { notify_ = std::move(notify); }
  bool empty() const { return light_.empty() && heavy_.empty(); }
  // Returns false if nobody is waiting.
  bool give_next();

 private:
  void ask(Taker& taker);
  void withdraw(Taker& taker);

  const rt::Clock& clock_;
  std::function<void()> notify_;
  std::multimap<Time, Taker*> light_;
  std::multimap<Time, Taker*> heavy_;
  bool is_heavy_due_ = false;
  Time least_used_{};  // by those who are busy
  Taker* current_ = nullptr;
  bool wants_another_ = false;
};

}  // namespace sigmix::server
