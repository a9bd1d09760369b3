// `sigmix generate`: the generator's signals, as files.
#include <fmt/core.h>

#include <cmath>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/sound_result.h"
#include "desk/processors/generator.h"
#include "desk/scenes/scene.h"
#include "dsp/vector/mix.h"
#include "protocol/values.h"

namespace sigmix::cli {
namespace {

struct GenerateOptions {
  std::string kind;
  std::string freq = "1000";
  double seconds = 10;
  int rate_hz = 44100;
  std::map<std::string, std::optional<std::string>> controls;  // of the generator, by name
  std::vector<std::string> notes;
  std::string out;
};

// A flag stands for the control of its name.
void set_generator(const std::string& flag, const std::string& name, const std::string& text,
                   desk::Desk& desk) {
  const protocol::Parameter& parameter = desk::rows().table.at(protocol::Scope::kGenerator, name);
  desk.set({desk::Target::generator(), parameter}, parse_value(parameter, text, flag));
}

double parse_frequency(const std::string& text, int rate_hz) {
  constexpr double kLowestHz = 0.01;
  if (const double freq_hz = parse_hertz(text).value_or(0);
      freq_hz >= kLowestHz && freq_hz < rate_hz / 2.0) {
    return freq_hz;
  }
  throw TextError(fmt::format("--freq is {}; it takes from 0.01 Hz to under half the rate, {} Hz",
                              text, rate_hz / 2.0));
}

nodes::Generator choose_signal(const GenerateOptions& options, tape::Frames frames) {
  desk::Desk desk({1, 0});
  set_generator("KIND", "kind", options.kind, desk);
  for (const auto& [name, text] : options.controls) {
    if (text) {
      set_generator("--" + name.substr(name.find('.') + 1), name, *text, desk);
    }
  }
  if (options.notes.size() > dsp::Generator::kNotes) {
    throw TextError(fmt::format("--notes takes up to {}", dsp::Generator::kNotes));
  }
  for (std::size_t place = 0; !options.notes.empty() && place < dsp::Generator::kNotes; ++place) {
    const bool repeats = dsp::Generator::kNotes % options.notes.size() == 0;
    const std::string note = repeats || place < options.notes.size()
                                 ? options.notes[place % options.notes.size()]
                                 : "rest";
    set_generator("--notes", fmt::format("note.{}", place + 1), note, desk);
  }
  nodes::Machine machine;
  machine.rate_hz = options.rate_hz;
  nodes::Generator signal = desk::rows().processor<desk::GeneratorProcessor>().signal(
      {desk, desk::Target::generator(), machine}, parse_frequency(options.freq, options.rate_hz));
  using Kind = dsp::Generator::Kind;
  if (const Kind kind = signal.settings.kind;
      !options.controls.at("period") && (kind == Kind::kSweep || kind == Kind::kImpulse)) {
    signal.settings.period_samples = static_cast<int>(std::min<tape::Frames>(frames, INT32_MAX));
  }
  return signal;
}

void generate(const GenerateOptions& options) {
  const tape::Frames frames = std::max(std::llround(options.seconds * options.rate_hz), 1LL);
  const nodes::Generator signal = from_argument("", [&] { return choose_signal(options, frames); });
  dsp::Generator generator;
  generator.start(signal.settings, {});
  SoundResult result(options.out, 1, options.rate_hz, "float", frames, {});
  std::vector<float> samples;
  for (tape::Frames done = 0; done < frames; done += std::ssize(samples)) {
    constexpr int kPacketsAWrite = 256;
    samples.clear();
    for (int count = 0; count < kPacketsAWrite; ++count) {
      dsp::Packet packet;
      generator.process({}, packet);
      dsp::scale(signal.gain, signal.gain, packet);
      samples.insert(samples.end(), packet.begin(), packet.begin() + dsp::kPacketSamples);
    }
    result.write({samples.data(), 0, 1,
                  static_cast<int>(std::min<tape::Frames>(std::ssize(samples), frames - done))});
  }
  result.keep();
}

}  // namespace

void add_generate(CLI::App& parent) {
  CLI::App& app = *parent.add_subcommand("generate", "Write a test signal");
  const auto options = std::make_shared<GenerateOptions>();
  app.add_option("KIND", options->kind, "sine, white, pink, sweep, impulse, burst or notes")
      ->type_name("")
      ->required();
  app.add_option("--freq", options->freq, "Of the sine, the bursts and note 0 (default: 1000)")
      ->type_name("HZ");
  const auto add_control = [&](const char* flag, const char* name, const char* unit,
                               const char* help) {
    app.add_option(flag, options->controls[name], help)->type_name(unit);
  };
  add_control("--level", "level", "DB", "Peak; noise has the power of such a sine (default: -18)");
  app.add_option("--seconds", options->seconds, "Length (default: 10)")
      ->transform(seconds())
      ->type_name("S");
  add_number(app, "--rate", options->rate_hz, desk::kLowestRateHz, desk::kHighestRateHz,
             "Sample rate (default: 44100)")
      ->type_name("HZ");
  add_control("--period", "period", "S",
              "Of bursts and notes (default: 1), or sweeps and impulses (default: once)");
  add_control("--from", "sweep.from", "HZ", "Where a sweep starts (default: 20)");
  add_control("--to", "sweep.to", "HZ", "Where it ends (default: 20000)");
  add_control("--burst", "burst", "MS", "The length of each (default: 100)");
  add_control("--attack", "attack", "MS", "Of each note (default: 5)");
  add_control("--decay", "decay", "S", "Its time to fall 60 dB (default: 1)");
  app.add_option("--notes", options->notes,
                 "Up to 8, in semitones or `rest` (default: a major scale)")
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.add_option("--out", options->out, "The WAV file to make")->type_name("FILE")->required();
  app.callback([options] { generate(*options); });
}

}  // namespace sigmix::cli
