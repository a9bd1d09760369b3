#include "desk/processors/generator.h"

#include <fmt/core.h>

#include <cmath>

namespace sigmix::desk {

GeneratorProcessor::GeneratorProcessor(Catalogue& catalogue)
    : Descriptor(catalogue, Scope::kGenerator, {"generator", "Generator"}, nodes::kInputTray) {
  reads(catalogue.source.choice, every_target);
}

Family GeneratorProcessor::add_notes(Code first) {
  constexpr std::array<int, dsp::Generator::kNotes> kMajorScale = {0, 2, 4, 5, 7, 9, 11, 12};
  Family family;
  for (int place = 0; place < dsp::Generator::kNotes; ++place) {
    Row row = knob({first.function + place}, fmt::format("note.{}", place + 1), kCount, -48, 48,
                   kMajorScale[place], "Semitones above `freq`", {{INT8_MAX, "rest"}});
    family.add(add({"notes", "Notes"}, row.numbered(place + 1)));
  }
  return family;
}

nodes::Generator GeneratorProcessor::signal(const Strip& strip, double freq_hz) const {
  using Kind = dsp::Generator::Kind;
  const auto samples = [&](double seconds) {
    return static_cast<int>(std::lround(seconds * strip.machine.rate_hz));
  };
  const auto chosen = strip.choice<Kind>(kind);
  dsp::Generator::Settings settings{chosen, strip.machine.rate_hz};
  if (chosen == Kind::kSine || chosen == Kind::kBurst || chosen == Kind::kNotes) {
    settings.freq_hz = freq_hz;
  }
  if (chosen >= Kind::kSweep) {
    settings.period_samples = samples(strip.units(period));
  }
  if (chosen == Kind::kSweep) {
    settings.freq_hz = strip.units(sweep_from);
    settings.top_hz = static_cast<float>(strip.units(sweep_to));
  } else if (chosen == Kind::kBurst) {
    const double cycles = std::min(std::round(strip.units(burst) / 1000 * freq_hz),
                                   std::floor(strip.units(period) * freq_hz));
    settings.burst_samples = samples(std::max(cycles, 1.0) / freq_hz);
  } else if (chosen == Kind::kNotes) {
    settings.attack_samples = samples(strip.units(attack) / 1000);
    settings.decay_samples = samples(strip.units(decay));
    for (int place = 0; place < dsp::Generator::kNotes; ++place) {
      settings.semitones[place] = static_cast<std::int8_t>(strip.value(notes[place]));
    }
  }
  return {settings, static_cast<float>(strip.gain(level))};
}

void GeneratorProcessor::translate(const Strip& strip, int /*part*/, Changes& changes) const {
  bool is_heard = false;
  for (int number = 1; number <= strip.desk.size().channels; ++number) {
    is_heard = is_heard ||
               strip.desk.get({Target::channel(number), rows().source.choice}) == kGeneratorSource;
  }
  nodes::Generator generator = signal(strip, strip.units(freq));
  if (!is_heard || !strip.is_on(on)) {
    generator.settings = {};
  }
  changes.push_back({strip.index(), generator});
}

void add_generator_processor(Catalogue& catalogue) { catalogue.add<GeneratorProcessor>(); }

}  // namespace sigmix::desk
