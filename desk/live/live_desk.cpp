#include "desk/live/live_desk.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "desk/state/routing.h"

namespace sigmix::desk {
namespace {

// Half the time of the engine's own glide, so that the steps run together.
constexpr std::chrono::milliseconds kFadeStep{10};

bool is_by_a_person(Origin origin) {
  return origin == Origin::kHand || origin == Origin::kRecall || origin == Origin::kUndo;
}

}  // namespace

std::optional<Error> objection_to(Author author) {
  if (author.role < protocol::UserRole::kEngineer) {
    return Error(ErrorCode::kForbidden,
                 fmt::format("a {} may change nothing", name_of(author.role)));
  }
  return std::nullopt;
}

LiveDesk::LiveDesk(Desk& desk, const ShowContents& stored, Keep keep, Rule rule)
    : desk_(desk),
      rule_(std::move(rule)),
      history_(desk),
      fades_(desk),
      touches_(desk, [this](Control control, bool is_held,
                            Target strip) { automation_.touch(control, is_held, strip); }),
      automation_(desk, stored, std::move(keep), [this](Setting setting, Origin origin) {
        submit({{}, origin, {&setting, 1}});
      }) {
  automation_.start();
}

void LiveDesk::keep_time(rt::Instant now) {
  now_ = now;
  history_.keep_time(now);
  if (!fades_.empty() && now >= next_fade_step_) {
    next_fade_step_ = now + kFadeStep;
    submit({{}, Origin::kFade, fades_.advance(now)});
  }
}

std::optional<Error> LiveDesk::objection_to(const Setting& setting) const {
  std::optional<Error> objection = desk_.objection_to(setting);
  return objection ? objection : rule_(setting);
}

std::optional<Error> LiveDesk::objection_to(const Transaction& transaction) const {
  if (auto objection = desk::objection_to(transaction.author);
      objection || transaction.origin != Origin::kHand) {
    return objection;
  }
  for (const Setting& setting : transaction.settings) {
    if (std::optional<Error> objection = objection_to(setting)) {
      return objection;
    }
  }
  return find_howl(desk_, transaction.settings);
}

std::optional<Error> LiveDesk::submit(const Transaction& transaction) {
  std::optional<Error> objection = objection_to(transaction);
  if (!objection) {
    desk_.transact(transaction.author, transaction.origin,
                   [&](Desk::Writer& writer) { apply(transaction, writer); });
    follow_links_and_modes(transaction);
  }
  return objection;
}

void LiveDesk::apply(const Transaction& transaction, Desk::Writer& writer) {
  const Origin origin = transaction.origin;
  if (is_by_a_person(origin) && !fades_.empty()) {
    for (const auto& [control, value] : transaction.settings) {
      if (const std::optional<Value> goal = fades_.end(desk_.leader_of(control))) {
        writer.redirect(control, *goal, value);
      }
    }
  }
  for (const Setting& setting : transaction.settings) {
    const auto& [control, value] = setting;
    if (origin != Origin::kHand && (value == desk_.get(control) || objection_to(setting))) {
      continue;
    }
    if (transaction.fade_seconds == 0 || is_link(control)) {
      write(setting, origin, writer);
    } else if (desk_.leader_of(control) == control) {
      writer.redirect(control, desk_.get(control), value);
      fades_.begin(setting, now_, transaction.fade_seconds);
      next_fade_step_ = now_;
    }
  }
  for (const Label& label : transaction.labels) {
    writer.set_label(label);
  }
}

// A pass of the automation writes what people do, and may trim it.
void LiveDesk::write(const Setting& setting, Origin origin, Desk::Writer& writer) {
  const auto& [control, value] = setting;
  const bool is_written = automation_.is_active() && control.parameter().role == Role::kMix &&
                          (is_by_a_person(origin) || origin == Origin::kFade);
  const Value result =
      is_written ? automation_.move(control, value, now_, origin == Origin::kUndo) : value;
  writer.set({control, result},
             origin == Origin::kHand && result == value ? Change::kAsAsked : Change::kValue);
}

void LiveDesk::follow_links_and_modes(const Transaction& transaction) {
  bool has_link = false;
  bool has_mode = false;
  for (const Setting& setting : transaction.settings) {
    has_link = has_link || is_link(setting.control);
    has_mode = has_mode || is_mode(setting.control);
  }
  if (has_link) {
    touches_.follow_links();
  }
  if ((has_link || has_mode) && is_by_a_person(transaction.origin)) {
    automation_.follow_modes(transaction.origin == Origin::kUndo);
  }
}

void LiveDesk::recall(const ParsedScene& scene, double fade_seconds, Author author) {
  const ParsedScene plan =
      plan_recall(scene, desk_, [this](Control control) { return fades_.has(control); });
  if (const auto objection =
          submit({author, Origin::kRecall, plan.settings, plan.labels, fade_seconds})) {
    throw Error(*objection);
  }
}

void LiveDesk::step_through(ParsedScene (History::*step)(), Author author) {
  if (const auto objection = objection_to(Transaction{author, Origin::kUndo, {}})) {
    throw Error(*objection);
  }
  const ParsedScene changes = (history_.*step)();
  submit({author, Origin::kUndo, changes.settings, changes.labels});
}

std::optional<Error> LiveDesk::touch(Control control, bool is_touched, Author author) {
  std::optional<Error> objection = desk::objection_to(author);
  if (!objection && control.parameter().role == Role::kMix &&
      touches_.set(author, control, is_touched)) {
    history_.hold(author, is_touched || touches_.has_any(author));
  }
  return objection;
}

void LiveDesk::release_all(Author author) {
  for (const Control control : touches_.of(author)) {
    touch(control, false, author);
  }
}

}  // namespace sigmix::desk
