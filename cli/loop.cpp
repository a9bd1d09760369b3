// `sigmix loop`: the Fine Editor's loop, into a file.
#include <fmt/core.h>

#include <array>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/sound_result.h"
#include "tape/edit/sources.h"
#include "tape/files/paged_tracks.h"
#include "tape/time/times.h"
#include "tape/transport/play_head.h"
#include "text/words.h"

namespace sigmix::cli {
namespace {

struct LoopOptions {
  std::string file;
  std::string from;
  std::string to;
  std::optional<std::string> crossfade;
  std::optional<std::string> pause;
  std::optional<std::string> fade_in;
  std::optional<std::string> fade_out;
  std::string speed = "1";
  int repeats = 2;
  std::string quality = "bandlimited";
  std::string out;
  std::string bits = "float";
};

using tape::Frames;
using tape::kFrameTicks;

// "0.73", "-2" or "1/64".
tape::Ticks parse_speed(std::string_view text) {
  const double ticks = std::round(parse_fraction(text).value_or(0) * kFrameTicks);
  constexpr double kSlowest = kFrameTicks / 64.0;
  if (!(std::abs(ticks) >= kSlowest && std::abs(ticks) <= tape::kTopSpeed)) {
    throw WrongCall(
        fmt::format("--speed: \"{}\" is not from 1/64 to 30, forwards or backwards", text));
  }
  return static_cast<tape::Ticks>(ticks);
}

tape::Loop choose_loop(const LoopOptions& options, int rate_hz) {
  const auto frames = [&](const std::string& flag, const std::string& text, bool is_short) {
    const tape::TimeBase base{rate_hz};
    const double seconds = from_argument(
        flag + ": ", [&] { return is_short ? base.parse_short(text) : base.parse(text); });
    if (seconds < 0) {
      throw WrongCall(flag + ": it cannot be less than 0");
    }
    return tape::frames_in(seconds, rate_hz);
  };
  const std::string usual_fade = options.pause ? "5" : "0";
  const tape::Loop loop{
      .from = frames("--from", options.from, false),
      .to = frames("--to", options.to, false),
      .crossfade = frames("--crossfade", options.crossfade.value_or("0"), true),
      .pause = frames("--pause", options.pause.value_or("0"), true),
      .fade_in = frames("--fade-in", options.fade_in.value_or(usual_fade), true),
      .fade_out = frames("--fade-out", options.fade_out.value_or(usual_fade), true),
      .most_wraps = options.repeats - 1};
  if (loop.to <= loop.from) {
    throw WrongCall("--to must be after --from");
  }
  return loop;
}

// Returns about how many samples it will make.
Frames check_loop(const tape::Course& course, tape::Ticks speed, const tape::Source& source) {
  const tape::Loop& loop = course.loop;
  const auto time = [&](double frames) {
    return tape::describe_time(std::llround(frames), source.rate_hz);
  };
  const double pace = std::abs(static_cast<double>(speed)) / kFrameTicks;
  const double once = static_cast<double>(loop.to - loop.from) / pace;
  const double all =
      (once + static_cast<double>(loop.pause)) * static_cast<double>(loop.most_wraps) + once;
  if (loop.to > course.length) {
    throw std::runtime_error(fmt::format("the loop ends at {}, and {} at {}",
                                         time(static_cast<double>(loop.to)), source.name,
                                         time(static_cast<double>(course.length))));
  }
  if (const auto longest = static_cast<double>(loop.crossfade); longest > once) {
    throw std::runtime_error(fmt::format(
        "the crossfade is too long: it is {}, and the loop lasts {}", time(longest), time(once)));
  }
  if (all > static_cast<double>(tape::kLongestTapeSeconds) * source.rate_hz) {
    throw std::runtime_error("the result would be longer than 24 hours");
  }
  if (static_cast<double>(loop.crossfade) * pace >
      static_cast<double>(course.length - loop.to + loop.from)) {
    print_note(
        "there is too little sound outside the loop for that crossfade, so it fades out and in at "
        "the wrap");
  }
  return std::llround(all);
}

void loop(const LoopOptions& options) {
  const tape::Ticks speed = parse_speed(options.speed);
  const tape::SourcePtr source =
      tape::Source::of(options.file, tape::TrackSheet::of(std::array{options.file}));
  const tape::Course course{.length = source->frames(source->rate_hz),
                            .loop = choose_loop(options, source->rate_hz)};
  std::vector<std::filesystem::path> inputs;
  for (const tape::TrackFile& file : source->sheet.files) {
    inputs.push_back(file.path);
  }
  SoundResult result(options.out, source->tracks, source->rate_hz, options.bits,
                     check_loop(course, speed, *source), inputs);

  tape::Motion motion(source->rate_hz);
  motion.locate(
      speed > 0 ? course.loop.from * kFrameTicks
                : std::max(course.loop.to * kFrameTicks + speed, course.loop.from * kFrameTicks));
  motion.start(speed);
  motion.fade_in(course.loop.fade_in);
  tape::PagedTracks audio(source->open(source->rate_hz));
  tape::PlayHead head(source->tracks, tape::kTopSpeed / kFrameTicks);
  tape::Passage passage{};
  std::vector<dsp::Packet> packets(source->tracks);
  while (!motion.has_stopped()) {
    motion.advance(course, passage);
    head.play(passage, audio, 1,
              options.quality == "linear" ? tape::Quality::kLinear : tape::Quality::kBandLimited,
              packets);
    result.write(tape::planes_of(packets).part(0, passage.samples));
  }
  result.keep();
}

}  // namespace

void add_loop(CLI::App& parent) {
  constexpr int kMostRepeats = 1'000'000;
  CLI::App& app = *parent.add_subcommand("loop", "Repeat a stretch of a file, at any speed");
  const auto options = std::make_shared<LoopOptions>();
  app.add_option("FILE", options->file, "Audio")->type_name("")->required();
  app.add_option("--from", options->from, "Where the loop begins")->type_name("S")->required();
  app.add_option("--to", options->to, "Where it ends")->type_name("S")->required();
  app.add_option("--crossfade", options->crossfade, "At each wrap")->type_name("MS");
  app.add_option("--pause", options->pause, "Silence at each wrap")
      ->type_name("MS")
      ->excludes("--crossfade");
  app.add_option("--fade-in", options->fade_in,
                 "At the start, and after a pause (default: 5 with one)")
      ->type_name("MS");
  app.add_option("--fade-out", options->fade_out, "At the end, and before a pause (likewise)")
      ->type_name("MS");
  app.add_option("--speed", options->speed, "From 1/64 to 30, or backwards (default: 1)")
      ->type_name("X");
  add_number(app, "--repeats", options->repeats, 1, kMostRepeats, "Times round (default: 2)");
  app.add_option("--quality", options->quality, "Of other speeds (default: bandlimited)")
      ->check(CLI::IsMember({"bandlimited", "linear"}))
      ->type_name("");
  add_bits_option(app, options->bits);
  app.add_option("--out", options->out, "The WAV file to make")->type_name("FILE")->required();
  app.callback([options] { loop(*options); });
}

}  // namespace sigmix::cli
