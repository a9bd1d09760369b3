#include "desk/show/show.h"

#include <fmt/core.h>
#include <pthread.h>

#include <algorithm>
#include <chrono>
#include <utility>
#include <vector>

#include "desk/show/stored_name.h"

namespace sigmix::desk {
namespace {

std::string label_name(Target target) { return protocol::format_name(Control::label_of(target)); }

// Whether the desk could take a stored control.
bool fits(Control control, Value value, const Desk& desk) {
  return desk.size().has(control) && desk.accepts({control, value});
}

}  // namespace

int restore(const ShowContents& contents, Desk& desk) {
  for (const auto& [number, set] : contents.tap_sets) {
    desk.library().add(set);
  }
  std::vector<Setting> settings;
  int left_out = 0;
  for (const auto& [name, value] : contents.controls) {
    const Control control = stored_control(name).value();
    if (fits(control, value, desk)) {
      settings.push_back({control, value});
    } else if (value != control.parameter().initial) {
      ++left_out;
    }
  }
  put_links_first(settings);
  for (const auto& [control, value] : settings) {
    desk.set(control, value);
  }
  for (const Target target : desk.targets()) {
    const auto label = contents.labels.find(label_name(target));
    if (label != contents.labels.end() && !label->second.empty()) {
      desk.set_label(target, label->second);
    }
  }
  return left_out;
}

Show::Show(ShowFile& file, const ShowContents& stored, const Desk& desk, const std::string& opening,
           std::function<void(const std::string&)> report)
    : file_(file),
      desk_(desk),
      changed_(desk),
      report_(std::move(report)),
      saved_tap_sets_(static_cast<int>(stored.tap_sets.size())) {
  // The show keeps its size, so that one night on a small console does not shrink it.
  const protocol::ConsoleSize size = stored.size.value_or(desk.size());
  ShowContents changes;
  changes.size = {std::max(size.channels, desk.size().channels),
                  std::max(size.auxes, desk.size().auxes), desk.size().is_quad};
  changes.opening = opening;
  for (const Control control : desk.controls()) {
    std::string name = protocol::format_name(control);
    const auto kept = stored.controls.find(name);
    const bool is_new = kept == stored.controls.end();
    // Release 0.1 knows only the first bank, and refuses a show that has any other control.
    if (is_new && control.parameter().in_first_bank() == nullptr &&
        desk.get(control) == control.parameter().initial) {
      continue;
    }
    const bool was_left_out = !is_new && !fits(control, kept->second, desk) &&
                              desk.get(control) == control.parameter().initial;
    if (is_new || (kept->second != desk.get(control) && !was_left_out)) {
      changes.controls[std::move(name)] = desk.get(control);
    }
  }
  for (const Target target : desk.targets()) {
    changes.labels[label_name(target)] = desk.label(target);
  }
  add_new_taps(changes);
  file_.write(changes);
  writer_ = std::jthread([this](const std::stop_token& stop) { keep_writing(stop); });
}

void Show::save() {
  if (changed_.empty()) {
    return;
  }
  ShowContents changes;
  while (!changed_.empty()) {
    const Control control = desk_.control_at(changed_.take());
    if (control.is_label()) {
      changes.labels[protocol::format_name(control)] = desk_.label(control.target);
    } else if (control.parameter().is_kept()) {
      changes.controls[protocol::format_name(control)] = desk_.get(control);
    }
  }
  add(std::move(changes));
}

// They go with whatever first names them.
void Show::add_new_taps(ShowContents& changes) {
  while (saved_tap_sets_ < desk_.library().size()) {
    ++saved_tap_sets_;
    changes.tap_sets[saved_tap_sets_] = desk_.library().at(saved_tap_sets_);
  }
}

void Show::add(ShowContents changes) {
  add_new_taps(changes);
  const std::lock_guard lock(mutex_);
  changes.fall_back_on(std::move(waiting_));
  waiting_ = std::move(changes);
  wake_.notify_one();
}

bool Show::finish() {
  save();
  writer_ = {};
  write_waiting();
  return !failed_;
}

void Show::keep_writing(const std::stop_token& stop) {
  constexpr std::chrono::milliseconds kRetryInterval{500};
  pthread_setname_np(pthread_self(), "sigmix-show");
  while (!stop.stop_requested()) {
    write_waiting();
    std::unique_lock lock(mutex_);
    wake_.wait_for(lock, stop, kRetryInterval, [this] { return !waiting_.empty() && !failed_; });
  }
}

void Show::write_waiting() {
  std::unique_lock lock(mutex_);
  ShowContents changes = std::exchange(waiting_, {});
  lock.unlock();
  if (changes.empty()) {
    return;
  }
  try {
    file_.write(changes);
    if (failed_.exchange(false)) {
      report_("the show is being saved again, and nothing was lost");
    }
  } catch (const std::exception& error) {
    if (!failed_.exchange(true)) {
      report_(fmt::format("{}; changes wait in memory until it can be", error.what()));
    }
    lock.lock();
    waiting_.fall_back_on(std::move(changes));
  }
}

}  // namespace sigmix::desk
