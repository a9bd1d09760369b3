#include "tape/transport/deck.h"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <utility>

#include "dsp/vector/crossfade.h"
#include "dsp/vector/mix.h"

namespace sigmix::tape {
namespace {

constexpr int kFadePackets = 3;
// A tape that has slowed to a stand leaves a steady level, whose sudden end would thump.
constexpr int kStandFadePackets = 12;
// Less than this is taken for jitter.
constexpr int kLeastLtcJumpMs = 20;

}  // namespace

Deck::Deck(Programme programme, int most_tracks, int rate_hz,
           std::function<void(const std::string&)> report)
    : rate_hz_(rate_hz),
      pages_(std::move(programme), rate_hz, std::move(report)),
      given_{.edition = pages_.edition()},
      commands_(given_),
      applied_(given_),
      motion_(rate_hz),
      head_(most_tracks, kSpoolingSpeed / kFrameTicks),
      packets_(most_tracks),
      leaving_packets_(most_tracks),
      ltc_(rate_hz) {
  time_.length = given_.edition.length;
  published_.write(time_);
}

std::span<const dsp::Packet> Deck::step(std::span<const dsp::Packet> inputs) {
  // Asked first, so that a take cannot begin before the commands that led up to it have been read.
  const bool wants_take = overdub_.is_recording();
  const std::optional<Commands> commands = commands_.try_read();
  applied_ = commands.value_or(applied_);
  const bool has_located = apply_commands();
  const bool follows_ltc = applied_.settings.ltc_input != 0;
  if (!follows_ltc) {
    tell_tape_time(has_located);
  }
  const Motion before = motion_;
  const bool may_begin_take = wants_take && commands && is_steady();
  int tracks = is_rolling_ ? roll() : 0;
  const std::optional frame = frame_of(before.position());
  tracks =
      overdub_.step(inputs, is_rolling_ ? frame : std::nullopt, may_begin_take, packets_, tracks);
  pages_.expect(motion_.prefetch_hint(course()));
  if (follows_ltc) {
    chase_ltc(inputs);
  } else {
    time_.frame = frame_of(motion_.position()) + motion_.laps() * time_.length;
    tell_tape_time(motion_.wraps() != before.wraps() ||
                   motion_.has_stopped() != before.has_stopped());
  }
  ++time_.packet;
  time_.has_stopped = motion_.has_stopped() ? 1 : 0;
  published_.write(time_);
  return std::span(packets_).first(tracks);
}

Course Deck::course() const {
  const Settings& settings = applied_.settings;
  // While recording, the only loop is one that ends a punch.
  if (overdub_.is_recording()) {
    return {.loop = settings.loop.most_wraps == 0 ? settings.loop : Loop{}};
  }
  return {applied_.edition.length, settings.goes_round, settings.loop};
}

// Returns whether the tape has been located. For that, the sound fades out first.
bool Deck::apply_commands() {
  const Settings& settings = applied_.settings;
  const bool locates = time_.locates != applied_.locates && !is_rolling_;
  if (locates) {
    time_.locates = applied_.locates;
    wheel_applied_ = applied_.wheel_at_locate;
    motion_.locate(applied_.frame * kFrameTicks);
  }
  const bool is_in_place = time_.locates == applied_.locates;
  const bool is_playing = settings.is_playing != 0;
  const bool starts = std::exchange(time_.starts, applied_.starts) != applied_.starts;
  if (is_in_place) {
    const Ticks turn = applied_.wheel - std::exchange(wheel_applied_, applied_.wheel);
    if (!is_playing && turn != 0) {
      motion_.turn_wheel(turn);
    }
  }
  if (is_playing && (motion_.has_stopped() ? starts : !is_rolling_)) {
    motion_.start(settings.speed);
  } else if (is_playing) {
    motion_.glide_to(settings.speed);
  }

  const bool is_driven = is_playing || motion_.is_on_wheel();
  const bool is_wanted = is_in_place && is_driven && motion_.is_moving() &&
                         !motion_.has_stopped() && (is_rolling_ || is_cued());
  if (is_wanted != (level_.target == 1)) {
    const int packets = is_in_place && !motion_.is_moving() ? kStandFadePackets : kFadePackets;
    // There is nothing before the top to fade in from.
    level_.set(is_wanted ? 1 : 0, is_wanted && motion_.position() == 0 ? 0 : packets);
  }
  is_rolling_ = is_wanted || level_.value() > 0;
  heard_ = is_rolling_ ? heard_ : std::nullopt;
  return locates;
}

bool Deck::is_steady() const {
  return time_.locates == applied_.locates && applied_.settings.is_playing != 0 &&
         motion_.is_steady();
}

// It starts with a page in hand, so that a slow disk does not make it stumble.
bool Deck::is_cued() {
  if (std::abs(motion_.speed()) > kSpoolingSpeed && !motion_.is_on_wheel()) {
    return true;
  }
  const PrefetchHint hint = motion_.prefetch_hint(course());
  const Frames way = hint.wrap < 0 ? INT_MAX : std::abs(hint.wrap - hint.frame);
  const int ahead = static_cast<int>(std::min<Frames>(way, ReadAhead::kPageFrames));
  const Frames first = hint.frame - (hint.wanted_speed < 0 ? ahead : 0);
  ReadAhead::View view(pages_, applied_.edition, false);
  view.look(first - PlayHead::kMostReach, ahead + 2 * PlayHead::kMostReach);
  return view.is_whole();
}

// Returns the number of tracks that it has filled.
int Deck::roll() {
  const Motion before = motion_;
  motion_.advance(course(), passage_);
  const int tracks = play_passage();
  if (tracks < 0) {
    underruns_.fetch_add(1, std::memory_order_relaxed);
    if (passage_.highest_speed <= kSpoolingSpeed && !overdub_.is_recording()) {
      motion_ = before;
    }
  }
  const float from = level_.value();
  level_.advance();
  for (int track = 0; track < tracks && (from != 1 || level_.value() != 1); ++track) {
    dsp::scale(from, level_.value(), packets_[track]);
  }
  return std::max(tracks, 0);
}

// From the layer that suits it, or while that is being read, from the last one. Returns the number
// of tracks, or -1 if neither is there.
int Deck::play_passage() {
  const bool is_fast = passage_.highest_speed > kSpoolingSpeed;
  const Layer best{applied_.edition, is_fast};
  const bool is_change = heard_ && (heard_->edition.number != best.edition.number ||
                                    heard_->is_spool != best.is_spool);
  const auto tracks =
      static_cast<int>(std::max(best.edition.tracks, is_change ? heard_->edition.tracks : 0));
  const std::span out = std::span(packets_).first(tracks);
  const std::span leaving = std::span(leaving_packets_).first(tracks);
  const bool has_best = play_layer(best, out);
  const bool has_last = is_change && (heard_->is_spool || !is_fast) && play_layer(*heard_, leaving);
  for (int track = 0; track < tracks && has_last; ++track) {
    dsp::blend(leaving[track].data(), out[track].data(), 0, has_best ? 1 : 0, out[track]);
  }
  heard_ = has_best ? best : heard_;
  return has_best || has_last ? tracks : -1;
}

bool Deck::play_layer(const Layer& layer, std::span<dsp::Packet> out) {
  if (out.empty()) {
    return true;
  }
  ReadAhead::View view(pages_, layer.edition, layer.is_spool);
  head_.play(passage_, view, layer.is_spool ? kSpoolRatio : 1,
             applied_.settings.is_linear != 0 ? Quality::kLinear : Quality::kBandLimited, out);
  return view.is_whole();
}

void Deck::tell_tape_time(bool has_jumped) {
  const Course now = course();
  const Frames place = frame_of(motion_.position());
  const Frames frame = place + motion_.laps() * now.length;
  const bool is_moving = is_rolling_ && !motion_.has_stopped();
  time_.length = now.length;
  time_.speed = is_moving ? motion_.speed() : 0;
  time_.is_moving = is_moving ? 1 : 0;
  time_.loop_ahead = now.loop.to > std::max(now.loop.from, place) ? now.loop.to - place : -1;
  tell(frame, time_.speed > 0 && !motion_.is_on_wheel(), has_jumped || frame != time_.frame);
}

void Deck::chase_ltc(std::span<const dsp::Packet> inputs) {
  const Settings& settings = applied_.settings;
  const bool is_there = settings.ltc_input <= std::ssize(inputs);
  const std::optional<Frames> frame =
      ltc_.read(is_there ? inputs[settings.ltc_input - 1] : dsp::kSilence, settings.origin_minutes);
  const Frames now = std::max<Frames>(frame.value_or(time_.frame), 0);
  tell(now, frame > 0, std::abs(now - time_.frame) > rate_hz_ * kLeastLtcJumpMs / 1000);
  time_.length = 0;
  time_.loop_ahead = -1;
  time_.is_moving = time_.is_running;
  time_.speed = time_.is_running * kFrameTicks;
}

void Deck::tell(Frames frame, bool is_running, bool has_jumped) {
  if (has_jumped || is_running != (time_.is_running != 0)) {
    ++time_.run;
    time_.first_frame = frame;
  }
  time_.frame = frame;
  time_.is_running = is_running ? 1 : 0;
}

double Deck::seconds(int lag) const {
  const Frames behind = frame_of(time_.is_running * time_.speed * lag * dsp::kPacketSamples);
  const Frames mixed =
      behind == 0 ? time_.frame : std::max(time_.frame - behind, time_.first_frame);
  return static_cast<double>(time_.on_reel(mixed)) / rate_hz_;
}

void Deck::set(const Settings& settings) {
  given_.starts += settings.is_playing > given_.settings.is_playing ? 1 : 0;
  given_.settings = settings;
  commands_.write(given_);
}

void Deck::locate(Frames frame) {
  given_.frame = frame;
  given_.wheel_at_locate = given_.wheel;
  ++given_.locates;
  commands_.write(given_);
}

void Deck::jog(Ticks by) {
  given_.wheel += by;
  commands_.write(given_);
}

void Deck::load(Programme programme) {
  given_.edition = pages_.load(std::move(programme));
  commands_.write(given_);
}

// A locate counts from its order, so that values are chased before the sound starts again. So does
// a stop, so that whoever gave it finds the pass over.
TapeTime Deck::time() const {
  TapeTime time = published_.read();
  const bool follows_ltc = given_.settings.ltc_input != 0;
  if (time.locates != given_.locates || time.starts != given_.starts) {
    time.has_stopped = 0;
  }
  if (time.locates != given_.locates && !follows_ltc) {
    time.frame = time.first_frame = given_.frame;
    time.length = given_.edition.length;
    time.run = -given_.locates;
    time.is_running = time.is_moving = 0;
  }
  if (given_.settings.is_playing == 0 && !follows_ltc) {
    time.is_moving = time.is_running != 0 ? 0 : time.is_moving;
    time.is_running = 0;
  }
  return time;
}

}  // namespace sigmix::tape
