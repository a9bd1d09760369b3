#include "tests/reference/rig.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "desk/controls/buses.h"
#include "desk/scenes/scene.h"

namespace sigmix::reference {

void apply_settings(std::string_view settings, desk::Desk& desk) {
  std::istringstream words{std::string(settings)};
  for (std::string word; words >> word;) {
    const std::size_t equals = word.find('=');
    desk::Assignment::parse(word.substr(0, equals), word.substr(equals + 1), desk).apply_to(desk);
  }
}

std::string direct_outs(int channels) {
  std::string settings;
  for (int number = 1; number <= channels; ++number) {
    settings += fmt::format(" ch.{0}.aux.{0}.level=0 ", number);
  }
  return settings;
}

std::string busy_mix(const nodes::Machine& machine) {
  std::string settings =
      " ch.*.lowcut.on=true ch.*.highcut.on=true ch.*.gate.on=true ch.*.comp.on=true"
      " master.fader=-3 monitor.fader=-2 ";
  for (int number = 1; number <= machine.channels; ++number) {
    const auto set = [&](std::string_view name, auto value) {
      settings += fmt::format("ch.{}.{}={} ", number, name, value);
    };
    const int turn = number * 7 % 11;  // 0 to 10
    set("delay", number % 3 * number);
    set("trim", turn - 5);
    set("phase", number % 4 == 0);
    set("lowcut.freq", 40 + 20 * turn);
    set("highcut.freq", 8000 + 1000 * turn);
    set("gate.mode", std::array{"gate", "expand", "lift"}[number % 3]);
    set("gate.threshold", -45 + turn);
    set("gate.depth", 10 + 2 * turn);
    set("gate.attack", 0.5 + number % 4);
    set("gate.hold", 3 * turn);
    set("gate.release", 20 + 5 * turn);
    set("comp.threshold", -30 + turn);
    set("comp.ratio", std::array{"2", "4", "10", "limit"}[number % 4]);
    set("comp.attack", 1 + turn);
    set("comp.release", 20 + 10 * turn);
    set("comp.wait", number % 5);
    set("comp.knee", number % 3 * 6);
    set("comp.makeup", number % 5);
    set("eq.low.type", number % 2 == 0 ? "shelf" : "bell");
    set("eq.low.gain", turn - 5.5);
    set("eq.mid1.freq", 200 + 150 * turn);
    set("eq.mid1.gain", 4.5 - turn);
    set("eq.mid2.q", 0.5 + turn / 2.0);
    set("eq.mid2.gain", 1 + turn);
    set("eq.high.type", number % 3 == 0 ? "bell" : "shelf");
    set("eq.high.gain", 3.5 - turn);
    set("fader", -10 - number % 7);
    set("pan", (turn - 5) / 5.0);
    set("cut", number % 9 == 0);
    for (int aux = 1; aux <= machine.auxes; ++aux) {
      set(fmt::format("aux.{}.level", aux), -12 - (number + aux) % 9);
      set(fmt::format("aux.{}.pre", aux), (number + aux) % 3 == 0);
    }
    if (number % 10 == 0) {
      set("link", true);
    }
  }
  return settings;
}

std::string busy_rack(const nodes::Machine& machine) {
  return fmt::format(
      " ch.1-2.fir.taps={} ch.2-3.word.bits=12 ch.3.word.mode=dither ch.1.comp.detector=rms"
      " ch.2.comp.detector=ppm ch.4.eq.design=bbc {} generator.kind=pink ch.4.source=generator"
      " fx.1.type=echo fx.1.echo.time=10 fx.2.type=reverb fx.2.reverb.predelay=0"
      " ch.5.source=fx.1 ch.6.source=fx.2 ch.5-6.aux.1.level=off master.eq.on=true"
      " master.eq.low.gain=3 master.comp.on=true monitor.comp.on=true aux.1.comp.on=true ",
      taps_value(noise(9, -30, 200)),
      machine.low_latency
          ? ""
          : "ch.2-4.compander.system=nicam3 ch.3.compander.emphasis=on ch.3.compander.passes=8");
}

std::string taps_value(Samples taps) {
  std::string text = desk::write_taps(taps);
  std::ranges::replace(text, ' ', ';');
  return text;
}

double worst_click_db(Rig& rig, std::initializer_list<std::string> changes) {
  constexpr double kToneDb = -12;
  constexpr int kSamples = 192 * dsp::kPacketSamples;
  const Signals input = {tone(100, kToneDb, static_cast<int>(changes.size() + 1) * kSamples)};
  rig.play(slice(input, 0, kSamples));
  double worst_db = -200;
  int now = 0;
  for (const std::string& change : changes) {
    rig.set(change);
    const Signal left =
        rig.play(slice(input, now += kSamples, kSamples))[rig.engine().machine().master().first];
    worst_db = std::max(
        worst_db, to_db(peak_above(4000, left, kRateHz)) - std::max(peak_db(left) - kToneDb, 0.0));
  }
  return worst_db;
}

Rig::Rig(const nodes::Machine& machine, std::string_view settings, int workers)
    : desk_(desk::size_of(machine)),
      translator_(desk_, machine),
      engine_(machine, workers),
      port_(machine.inputs()) {
  for (const desk::Bus& bus : desk::buses_of(machine)) {
    desk_.set({bus.target, desk::rows().output.bits}, desk::kFloat);
  }
  set(settings);
  translator_.preset(engine_);
}

Signals Rig::play(const Signals& inputs) {
  const int frames = static_cast<int>(inputs.front().size());
  Signals outputs(engine_.machine().outputs(), Signal(frames));
  std::vector<const float*> from;
  for (const Signal& input : inputs) {
    from.push_back(input.data());
  }
  std::vector<float*> to;
  for (Signal& output : outputs) {
    to.push_back(output.data());
  }
  port_.exchange(engine_, from, to, frames, [&](std::span<const dsp::Packet> packets) {
    changes_.clear();
    translator_.translate(changes_);
    for (const nodes::Change& change : changes_) {
      engine_.apply(change);
    }
    engine_.step(packets);
  });
  return outputs;
}

Signals Rig::render(Signals inputs) {
  const int frames = static_cast<int>(inputs.front().size());
  const int delay = engine_.machine().delay_samples();
  for (Signal& input : inputs) {
    input.resize(frames + delay);
  }
  return slice(play(inputs), delay, frames);
}

Signals slice(const Signals& signals, int first, int count) {
  Signals slices;
  for (const Signal& signal : signals) {
    const Samples samples = part(signal, first, count);
    slices.emplace_back(samples.begin(), samples.end());
  }
  return slices;
}

std::vector<dsp::Packet> packets_of(const Signals& signals, int number) {
  std::vector<dsp::Packet> packets(signals.size());
  for (std::size_t index = 0; index < signals.size(); ++index) {
    std::ranges::copy(part(signals[index], number * dsp::kPacketSamples, dsp::kPacketSamples),
                      packets[index].begin());
  }
  return packets;
}

}  // namespace sigmix::reference
