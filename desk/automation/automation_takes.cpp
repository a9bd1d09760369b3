// How the automation changes from one take to another.
#include <algorithm>
#include <utility>

#include "desk/automation/automation.h"

namespace sigmix::desk {

// Ends the pass, has `change` do anything to the takes, and goes on with the current one.
void Automation::change_takes(const std::function<void()>& change) {
  end_pass(false);
  try {
    change();
  } catch (...) {
    chase();
    begin_pass();
    throw;
  }
  load();
  chase();
  begin_pass();
}

void Automation::change_takes_and_hear_current(const std::function<void()>& change) {
  if (is_comparing_) {
    compare(false);
  }
  change_takes(change);
}

void Automation::show_takes() {
  const AutomationControls& controls = rows().automation;
  put_({{Target::automation(), controls.take}, static_cast<Value>(takes_.current())},
       Origin::kConsole);
  put_({{Target::automation(), controls.compare}, static_cast<Value>(is_comparing_)},
       Origin::kConsole);
}

void Automation::compare(bool is_comparing) {
  if (is_comparing && takes_.current() == 0) {
    throw Error(ErrorCode::kNotAllowed, "there is no current take to compare");
  }
  change_takes([&] { is_comparing_ = is_comparing; });
  follow_modes();
}

void Automation::finish_pass() {
  change_takes_and_hear_current([] {});
}

void Automation::select_take(int number) {
  takes_.at(number);
  change_takes_and_hear_current([&] { takes_.select(number); });
}

void Automation::drop_take(int number) {
  takes_.check(number);
  change_takes_and_hear_current([&] { takes_.drop(number); });
}

void Automation::tidy_takes() {
  change_takes_and_hear_current([this] { takes_.tidy(); });
}

void Automation::add_take(TakeDraft draft, const std::string& name) {
  takes_.check_room();
  const std::vector<Value> tap_numbers = desk_.library().adopt(draft.taps);
  for (Lane& lane : draft.lanes) {
    if (is_taps(lane.control)) {
      Events events = *lane.events;
      std::ranges::for_each(events, [&](Event& event) { event.value = tap_numbers[event.value]; });
      lane.events = std::make_shared<Events>(std::move(events));
    }
  }
  change_takes_and_hear_current([&] { takes_.add(draft.lanes, name); });
  for (const Lane& lane : draft.lanes) {
    if (mode_of(desk_, lane.control.target) == Mode::kOff) {
      set_mode(lane.control.target, Mode::kRead);
    }
  }
  follow_modes();
}

}  // namespace sigmix::desk
