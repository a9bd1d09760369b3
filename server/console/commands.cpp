// How the console takes what a client sets: most of it as a transaction, and the controls that
// start something to the part that does it.
#include <algorithm>
#include <utility>

#include "server/console/console.h"

namespace sigmix::server {
namespace {

bool is_command(const desk::Setting& setting) {
  const desk::Target::Kind kind = setting.control.target.kind;
  return kind == desk::Target::kTape || kind == desk::Target::kAutomation ||
         !setting.control.parameter().has_state();
}

bool clears_clip(const desk::Setting& setting) {
  return setting.control.parameter().meter == protocol::Meter::kClip && setting.value == 0;
}

}  // namespace

std::optional<Error> Console::objection_to(const desk::Setting& setting) const {
  if (!feeds_.allows(setting)) {
    return Error(ErrorCode::kNotAllowed, "a capture is under way", setting.control);
  }
  if (!engine_.allows(setting)) {
    return Error(ErrorCode::kNotAllowed, "the recording's file could not hold that many bits",
                 setting.control);
  }
  return std::nullopt;
}

void Console::set(const desk::Transaction& asked, const Done& done) {
  const auto& [author, origin, settings, labels, fade_seconds] = asked;
  if (std::ranges::none_of(settings, is_command)) {
    done(submit(asked));
    return;
  }
  std::vector<desk::Setting> checked;
  std::ranges::remove_copy_if(settings, std::back_inserter(checked), clears_clip);
  std::optional<Error> objection = live_.objection_to({author, origin, checked});
  const auto commands =
      std::stable_partition(checked.begin(), checked.end(), std::not_fn(is_command));
  if (!objection) {
    objection = submit({author, origin, {checked.begin(), commands}, labels});
  }
  if (objection) {
    done(objection);
    return;
  }
  for (const desk::Setting& setting : settings) {
    if (clears_clip(setting)) {
      feeds_.clear_clip(setting.control);
    }
  }
  run_commands({commands, checked.end()}, author, done);
}

std::optional<Error> Console::submit(const desk::Transaction& transaction) try {
  std::optional<Error> objection = live_.submit(transaction);
  const auto is_of_mix = [](const desk::Setting& each) {
    return each.control.parameter().role == protocol::Role::kMix;
  };
  if (!objection && !std::ranges::all_of(transaction.settings, is_of_mix)) {
    feeds_.follow_desk();
    tape_.follow();
  }
  return objection;
} catch (const std::runtime_error& error) {
  return Error::of(error);
}

// In order, as far as the first that fails.
void Console::run_commands(std::vector<desk::Setting> commands, desk::Author author,
                           const Done& done) {
  if (commands.empty()) {
    done({});
    return;
  }
  const desk::Setting first = commands.front();
  commands.erase(commands.begin());
  const Done go_on = [=, this](const std::optional<Error>& error) {
    if (error) {
      done(Error(error->code, error->what(), first.control));
    } else {
      run_commands(commands, author, done);
    }
  };
  try {
    run_command(first, author, go_on);
  } catch (const std::runtime_error& error) {
    go_on(Error::of(error));
  }
}

void Console::run_command(desk::Setting command, desk::Author author, const Done& done) {
  if (command.control.target == desk::Target::tape()) {
    tape_.set(command, author, done);
  } else if (command.value == desk().get(command.control)) {
    done({});  // it is so already, or a button has been let go
  } else if (command.control.target == desk::Target::scene()) {
    run_scene_command(command, author, done);
  } else {
    run_automation_command(command);
    done({});
  }
}

void Console::run_scene_command(desk::Setting command, desk::Author author, const Done& done) {
  const desk::SceneControls& rows = desk::rows().scene;
  const int number = command.value;
  if (command.control.is(rows.store)) {
    const auto put = [=, this](desk::SceneDraft& scene) {
      scenes_.book().put(number, "", std::move(scene));
      done({});
    };
    scenes_.store(put, done);
    return;
  }
  if (command.control.is(rows.recall)) {
    scenes_.recall(std::to_string(number), std::nullopt, author, done);
    return;
  }
  if (command.control.is(rows.erase)) {
    scenes_.book().erase(number);
  } else if (command.control.is(rows.undo)) {
    live_.undo(author);
  } else {
    live_.redo(author);
  }
  done({});
}

void Console::run_automation_command(desk::Setting command) {
  const desk::AutomationControls& rows = desk::rows().automation;
  desk::Automation& automation = live_.automation();
  if (command.control.is(rows.compare)) {
    automation.compare(command.value != 0);
  } else if (command.control.is(rows.take)) {
    automation.select_take(command.value);
  } else if (command.control.is(rows.keep)) {
    automation.keep_take(command.value);
  } else {
    automation.drop_take(command.value);
  }
}

}  // namespace sigmix::server
