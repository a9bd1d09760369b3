#include "server/tape/tape_operator.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sigmix::server {
namespace {

using enum desk::Punch;

constexpr desk::Value kNormalSpeed = 1000;
constexpr const char* kNeedsPoints = "set an in point and a later out point first";

// The step that is nearest to 1/64 stands for just that.
tape::Ticks ticks_of_speed(int steps) {
  constexpr int kSlowestSteps = 16;
  return std::abs(steps) == kSlowestSteps ? steps / kSlowestSteps * tape::kFrameTicks / 64
                                          : steps * (tape::kFrameTicks / kNormalSpeed);
}

}  // namespace

TapeOperator::TapeOperator(desk::LiveDesk& live, LiveEngine& engine, EditSession& edits, Jobs& jobs,
                           Hooks hooks)
    : live_(live),
      engine_(engine),
      edits_(edits),
      jobs_(jobs),
      hooks_(std::move(hooks)),
      recorder_(live.desk(), engine, edits, jobs),
      deck_rate_hz_(engine.machine().rate_hz) {
  follow();
}

double TapeOperator::seconds() const {
  return engine_.deck().time().seconds(engine_.machine().rate_hz);
}

double TapeOperator::seconds_of(tape::Frames list_frame) const {
  return static_cast<double>(list_frame) / edits_.list().rate_hz;
}

Landmarks TapeOperator::landmarks() const {
  return {edits_.points, seconds(), tape::FrameRate::of(in_units(rows_.fps)),
          setting(rows_.origin)};
}

void TapeOperator::set(desk::Setting setting, desk::Author author, const Done& done) {
  when_ready([=, this] { apply(setting, author, done); }, done);
}

void TapeOperator::apply(desk::Setting wanted, desk::Author author, const Done& done) {
  const auto [control, value] = wanted;
  const bool is_new = value != live_.desk().get(control);
  if (is_new && control.is(rows_.record) && value != 0) {
    return begin_recording(done);
  }
  if (is_new && control.is(rows_.rehearse)) {
    return rehearse(value - 1, Side::kBoth, done);
  }
  if (is_new && control.is(rows_.mark)) {
    const auto drop = [here = seconds()](tape::Editor& editor) {
      editor.add({tape::frames_in(here, editor.list().rate_hz)});
    };
    return edit(kSilentEdit, drop, done);
  }
  if (control.parameter().role == protocol::Role::kTrigger) {
    if (is_new || control.is(rows_.locate)) {
      fire(wanted);
    }
  } else if (is_new) {
    prepare(wanted);
    // The tape is recording until its take has been laid.
    if (!control.is(rows_.record)) {
      live_.submit({author, desk::Origin::kHand, {&wanted, 1}});
    }
  }
  finish_move();
  recorder_.after_job(done);
}

void TapeOperator::fire(desk::Setting trigger) {
  const auto [control, value] = trigger;
  const std::vector<tape::Mark>& markers = edits_.list().markers;
  if (control.is(rows_.locate)) {
    go_to(value);
  } else if (control.is(rows_.jog)) {
    jog(value);
  } else if (control.is(rows_.skip)) {
    skip(value);
  } else if (control.is(rows_.marker)) {
    go_to(value <= std::ssize(markers)
              ? seconds_of(markers[value - 1].at)
              : throw Error(ErrorCode::kNotFound, fmt::format("there is no marker {}", value)));
  } else {
    const std::array setters = {&rows_.set_in, &rows_.set_out, &rows_.set_loop_from,
                                &rows_.set_loop_to};
    edits_.points.at(std::ranges::find(setters, &control.parameter()) - setters.begin()) =
        seconds();
  }
}

// For a control that is about to change.
void TapeOperator::prepare(desk::Setting wanted) {
  const auto [control, value] = wanted;
  if (control.is(rows_.speed) || control.is(rows_.punch) || control.is(rows_.loop_on)) {
    refuse_while_recording();
  }
  if (control.is(rows_.punch)) {
    punch_before_.reset();
  }
  if (control.is(rows_.record) || (control.is(rows_.play) && value == 0)) {
    end_recording();
    end_once();
  } else if (control.is(rows_.loop_on) && value != 0) {
    enter_loop();
  } else if (control.is(rows_.punch) && value != kNoPunch &&
             !between(tape::kInPoint, tape::kOutPoint)) {
    throw std::runtime_error(kNeedsPoints);
  }
}

void TapeOperator::finish_move() {
  follow();
  hooks_.worked();
}

void TapeOperator::set_points(const Points& points) {
  edits_.points = points;
  finish_move();
}

void TapeOperator::locate_when_ready(double seconds, const Done& done) {
  when_ready(
      [=, this] {
        go_to(seconds);
        finish_move();
        done({});
      },
      done);
}

void TapeOperator::go_to(double seconds) {
  refuse_while_recording();
  if (setting(rows_.ltc) != 0) {
    throw std::runtime_error("time follows LTC; set tape.ltc to 0 to locate");
  }
  const double length = length_seconds();
  if (const double end = length > 0 ? length : tape::kLongestTapeSeconds;
      !(seconds >= 0 && seconds < end)) {
    throw std::runtime_error(
        fmt::format("cannot locate to {} s; the tape runs from 0 to {:.2f} s", seconds, end));
  }
  end_once();
  constexpr double kRoundingSamples = 1e-4;
  engine_.deck().locate(
      std::llround(std::ceil(seconds * engine_.machine().rate_hz - kRoundingSamples)));
}

void TapeOperator::jog(int steps) {
  constexpr int kStepsASecond = 10'000;
  refuse_while_recording();
  end_once();
  put(rows_.play, 0);
  follow();
  engine_.deck().jog(steps * (tape::kFrameTicks / kStepsASecond) * engine_.machine().rate_hz);
}

// A tape that is playing has already left the marker that it was last sent to.
void TapeOperator::skip(int direction) {
  constexpr double kGraceSeconds = 0.5;
  const std::vector<tape::Mark>& markers = edits_.list().markers;
  const double grace = direction < 0 && setting(rows_.play) != 0 ? kGraceSeconds : 0;
  const tape::Frames here = tape::frames_in(seconds() - grace, edits_.list().rate_hz);
  if (direction < 0) {
    const auto next = std::ranges::lower_bound(markers, here, {}, &tape::Mark::at);
    go_to(next == markers.begin() ? 0 : seconds_of(std::prev(next)->at));
  } else if (const auto next = std::ranges::upper_bound(markers, here, {}, &tape::Mark::at);
             next != markers.end()) {
    go_to(seconds_of(next->at));
  } else {
    throw std::runtime_error("there is no later marker");
  }
}

void TapeOperator::enter_loop() {
  const std::optional<TakeRecorder::Punch> points = loop_points();
  if (!points) {
    throw std::runtime_error("set the loop's start and a later end first");
  }
  if (seconds() >= points->out) {
    go_to(points->in);
  }
}

void TapeOperator::rehearse(std::size_t edit, Side side, const Done& done) {
  if (edit >= edits_.list().edits.size()) {
    throw Error(ErrorCode::kNotFound, fmt::format("there is no edit {}", edit + 1));
  }
  const tape::Frames at = edits_.list().edits[edit].at;
  const auto prepare = [this, at, side, state = edits_.state(), rate_hz = deck_rate_hz_] {
    tape::EditList parted = state->list;
    for (tape::Edit& each : parted.edits) {
      each.splice.crossfade = side != Side::kBoth && each.at == at ? 0 : each.splice.crossfade;
    }
    return std::pair(edits_.programme(parted, lay_out(parted, state->sources), rate_hz),
                     edits_.programme(state->list, state->layout, rate_hz));
  };
  const auto play = [=, this, edition = edits_.state()->edition,
                     rate_hz = deck_rate_hz_](auto& programmes) {
    if (edition != edits_.state()->edition || rate_hz != deck_rate_hz_) {
      return rehearse(edit, side, done);
    }
    const double point = seconds_of(at);
    play_once(side == Side::kLeadOut ? point : point - in_units(rows_.pre_roll),
              side == Side::kLeadIn ? point : point + in_units(rows_.post_roll), false);
    engine_.deck().load(std::move(programmes.first));
    whole_programme_ = std::move(programmes.second);
    put(rows_.play, 1);
    finish_move();
    done({});
  };
  jobs_.run(Jobs::kEditor, prepare, play, done);
}

void TapeOperator::punch(bool is_rehearsal, const Done& done) {
  const std::optional<TakeRecorder::Punch> points = between(tape::kInPoint, tape::kOutPoint);
  if (!points) {
    throw std::runtime_error(kNeedsPoints);
  }
  recorder_.check_armed();
  refuse_while_recording();
  const Done roll = [this, done, place = frames(seconds()), speed = setting(rows_.speed),
                     play = setting(rows_.play)](const std::optional<Error>& error) {
    if (error) {
      end_once();
      put(rows_.speed, speed);
      engine_.deck().locate(place);
    }
    put(rows_.play, error ? play : desk::Value{1});
    finish_move();
    done(error);
  };
  // Making the take's files takes a while, and the tape must wait at its cue.
  put(rows_.play, 0);
  follow();
  try {
    // The take needs a little on either side, for its crossfades.
    constexpr double kLeastRollSeconds = 0.02;
    play_once(points->in - std::max(in_units(rows_.pre_roll), kLeastRollSeconds),
              points->out + std::max(in_units(rows_.post_roll), kLeastRollSeconds) +
                  static_cast<double>(setting(rows_.lag)) / deck_rate_hz_,
              !is_rehearsal);
    punch_before_ = setting(rows_.punch);
    put(rows_.punch, is_rehearsal ? kRehearsePunch : kPunchIn);
    if (!is_rehearsal) {
      return begin_recording(roll);
    }
  } catch (const std::runtime_error& error) {
    return roll(Error::of(error));
  }
  roll({});
}

void TapeOperator::play_once(double from_seconds, double to_seconds, bool may_pass_end) {
  const double length = length_seconds();
  const tape::Span span{
      frames(std::max(from_seconds, 0.0)),
      frames(may_pass_end || length == 0 ? to_seconds : std::min(to_seconds, length))};
  if (span.length() <= 0) {
    throw std::runtime_error("there is nothing there to rehearse");
  }
  go_to(std::max(from_seconds, 0.0));
  once_ = span;
  put(rows_.speed, kNormalSpeed);
}

void TapeOperator::end_once() {
  once_.reset();
  if (const std::optional<desk::Value> mode = std::exchange(punch_before_, {})) {
    put(rows_.punch, *mode);
  }
}

void TapeOperator::begin_recording(const Done& done) {
  if (setting(rows_.speed) != kNormalSpeed) {
    throw std::runtime_error("the tape records only at speed 1");
  }
  const auto roll = [this, done](const std::optional<Error>& error) {
    if (!error) {
      put(rows_.record, 1);
      put(rows_.play, 1);
      finish_move();
    }
    done(error);
  };
  recorder_.begin(
      setting(rows_.punch) != kNoPunch ? between(tape::kInPoint, tape::kOutPoint) : std::nullopt,
      roll);
}

void TapeOperator::end_recording() {
  if (!recorder_.is_recording()) {
    return;
  }
  recorder_.end([this](const std::optional<Error>& error) {
    if (error) {
      hooks_.report(error->what());
    }
    put(rows_.record, 0);
    finish_move();
  });
}

void TapeOperator::refuse_while_recording() const {
  if (recorder_.is_recording()) {
    throw std::runtime_error("the tape is recording; stop it first");
  }
}

void TapeOperator::edit(EditKind kind, EditSession::Edit change, const Done& done) {
  if (kind != kSilentEdit) {
    refuse_while_recording();
  }
  edits_.change(std::move(change), deck_rate_hz_,
                [=, this](const EditState& before, const std::optional<Error>& error) {
                  if (kind != kSilentEdit && !error) {
                    hear_new_tracks(kind == kNewList ? 0 : before.tracks);
                  }
                  finish_move();
                  done(error);
                });
}

void TapeOperator::hear_new_tracks(int had) {
  std::vector<desk::Setting> sources;
  const int has = std::min(edits_.state()->tracks, live_.desk().size().channels);
  for (int track = std::max(had, engine_.machine().tape_tracks); track < has; ++track) {
    if (const desk::Control source{desk::Target::channel(track + 1), desk::rows().source.choice};
        live_.desk().get(source) == desk::kAutoSource) {
      sources.push_back({source, desk::kTapeSource});
    }
  }
  live_.submit({{}, desk::Origin::kConsole, sources});
}

std::optional<TakeRecorder::Punch> TapeOperator::between(tape::Point from, tape::Point to) const {
  const auto& points = edits_.points;
  const bool are_set = points[from] && points[to] > points[from];
  return are_set ? std::optional(TakeRecorder::Punch{*points[from], *points[to]}) : std::nullopt;
}

std::optional<TakeRecorder::Punch> TapeOperator::loop_points() const {
  const auto own = between(tape::kLoopFrom, tape::kLoopTo);
  return own ? own : between(tape::kInPoint, tape::kOutPoint);
}

tape::Loop TapeOperator::loop() const {
  constexpr double kStopSeconds = 0.003;
  if (once_) {
    return {
        .from = once_->from, .to = once_->to, .fade_out = frames(kStopSeconds), .most_wraps = 0};
  }
  const std::optional<TakeRecorder::Punch> points = loop_points();
  if (setting(rows_.loop_on) == 0 || !points) {
    return {};
  }
  const auto samples = [&](Row row) { return frames(in_units(row) / 1000); };
  const double length = length_seconds();
  const tape::Span span{frames(points->in),
                        frames(length > 0 ? std::min(points->out, length) : points->out)};
  if (setting(rows_.loop_wrap) == 0) {
    return {span.from, span.to, samples(rows_.loop_crossfade)};
  }
  return {span.from,
          span.to,
          0,
          samples(rows_.loop_pause),
          samples(rows_.loop_fade_in),
          samples(rows_.loop_fade_out)};
}

void TapeOperator::follow() {
  tape::Deck& deck = engine_.deck();
  if (std::optional<tape::Programme> fresh = edits_.take_programme(engine_.machine().rate_hz)) {
    whole_programme_.reset();
    deck.load(std::move(*fresh));
  } else if (whole_programme_ && !once_) {
    deck.load(*std::exchange(whole_programme_, std::nullopt));
  }
  recorder_.rehearse(setting(rows_.punch) == kRehearsePunch
                         ? between(tape::kInPoint, tape::kOutPoint)
                         : std::nullopt);
  deck.set({.is_playing = setting(rows_.play),
            .speed = ticks_of_speed(setting(rows_.speed)),
            .is_linear = setting(rows_.quality),
            .goes_round = setting(rows_.repeat),
            .loop = loop(),
            .ltc_input = setting(rows_.ltc),
            .origin_minutes = setting(rows_.origin)});
}

void TapeOperator::maintain() {
  if (recorder_.is_busy()) {
    return;
  }
  if (std::exchange(deck_rate_hz_, engine_.machine().rate_hz) != engine_.machine().rate_hz) {
    whole_programme_.reset();
    end_recording();
    end_once();
    follow();
  } else if (setting(rows_.play) != 0 && engine_.deck().time().has_stopped != 0) {
    end_recording();
    end_once();
    put(rows_.play, 0);
    follow();
  }
}

}  // namespace sigmix::server
