#include "desk/live/history.h"

#include <algorithm>
#include <string>

namespace sigmix::desk {
namespace {

constexpr std::size_t kMostSteps = 200;
constexpr std::chrono::milliseconds kPauseBetweenGestures{500};

}  // namespace

void History::Step::remember(Slot slot, Value value) {
  if (!has_slot[slot]) {
    has_slot[slot] = true;
    values.emplace_back(slot, value);
  }
}

void History::keep_time(rt::Instant now) {
  now_ = now;
  std::erase_if(gestures_, [&](const auto& each) {
    return !each.second.is_held && now - each.second.last_move > kPauseBetweenGestures;
  });
}

void History::hold(Author author, bool is_held) {
  if (Gesture& gesture = gestures_[author.id]; gesture.is_held != is_held) {
    gesture = {nullptr, {}, is_held};
  }
}

void History::read(const Commit& commit) {
  Step* const step = step_for(commit);
  if (step == nullptr) {
    return;
  }
  for (const Change& change : commit.changes) {
    if (change.kind != Change::kLabel) {
      step->remember(change.slot, change.before);
    }
  }
  for (const Change& change : commit.changes) {
    if (const Control control = desk().control_at(change.slot); is_link(control)) {
      remember_shared(control.target, *step);
    }
  }
  step->labels.insert(step->labels.begin(), commit.old_labels.begin(), commit.old_labels.end());
}

// Linking the pair again would overwrite these, whatever has become of them meanwhile.
void History::remember_shared(Target channel, Step& step) const {
  for (const Parameter& row : rows().table.parameters(channel.scope())) {
    if (const Control control{channel, row}; row.follows_link && desk().size().has(control)) {
      step.remember(desk().slot_of(control), desk().get(control));
    }
  }
}

// Null for a commit that is not to be undone.
History::Step* History::step_for(const Commit& commit) {
  if (commit.origin == Origin::kUndo) {
    return step_back_.get();
  }
  if (commit.origin == Origin::kRecall) {
    end_gestures();
    return begin_step().get();
  }
  const auto is_of_mix = [&](const Change& change) {
    return change.kind != Change::kLabel &&
           desk().control_at(change.slot).parameter().role == Role::kMix;
  };
  if (commit.origin != Origin::kHand || std::ranges::none_of(commit.changes, is_of_mix)) {
    return nullptr;
  }
  Gesture& gesture = gestures_[commit.author.id];
  if (!gesture.step) {
    gesture.step = begin_step();
  }
  gesture.last_move = now_;
  return gesture.step.get();
}

std::shared_ptr<History::Step> History::begin_step() {
  undone_.clear();
  if (done_.size() == kMostSteps) {
    done_.pop_front();
  }
  return done_.emplace_back(std::make_shared<Step>(desk()));
}

void History::end_gestures() {
  for (auto& [author, gesture] : gestures_) {
    gesture.step.reset();
  }
}

ParsedScene History::turn(Steps& from, Steps& to, const char* verb) {
  if (from.empty()) {
    throw Error(ErrorCode::kNotAllowed, std::string("there is nothing to ") + verb);
  }
  ParsedScene changes{{}, from.back()->labels};
  for (const auto& [slot, value] : from.back()->values) {
    changes.settings.push_back({desk().control_at(slot), value});
  }
  // An odd channel comes after its partner, so that it has the last word if they are now linked.
  std::ranges::sort(changes.settings, std::greater(),
                    [&](const Setting& each) { return desk().slot_of(each.control); });
  put_links_first(changes.settings);
  from.pop_back();
  step_back_ = to.emplace_back(std::make_shared<Step>(desk()));
  end_gestures();
  return changes;
}

}  // namespace sigmix::desk
