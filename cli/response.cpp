// `sigmix response`: a strip's curve, beside the analogue one that it aims at.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/console_setup.h"
#include "cli/common/pending_files.h"
#include "cli/common/plot.h"
#include "cli/common/tables.h"
#include "cli/common/terminal.h"
#include "desk/processors/transversal.h"
#include "dsp/decibels.h"
#include "dsp/meters/spectrum.h"

namespace sigmix::cli {
namespace {

struct ResponseOptions {
  ConsoleOptions console;
  std::string strip = "ch.1";
  std::optional<int> rate_hz;
  bool as_json = false;
  bool as_csv = false;
  std::optional<std::string> svg;
};

double transversal_gain(const dsp::Transversal::Settings& filter, double turns_a_sample) {
  std::complex<double> sum = filter.count == 0 ? 1 : 0;
  for (int age = 0; age < filter.count; ++age) {
    sum += double{filter.taps[age]} * std::polar(1.0, -2 * std::numbers::pi * turns_a_sample * age);
  }
  return std::abs(sum);
}

// The transversal filter is its own target.
std::vector<Column> trace(const desk::Desk& desk, desk::Target target, int rate_hz) {
  nodes::Machine machine;
  machine.rate_hz = rate_hz;
  const desk::Strip strip{desk, target, machine};
  const dsp::Transversal::Settings fir =
      target.kind == desk::Target::kChannel
          ? desk::rows().processor<desk::TransversalProcessor>().settings(strip)
          : dsp::Transversal::Settings{};
  const auto rounded_db = [](double gain) {
    return std::round(std::max(dsp::db_from_gain(gain), -200.0) * 1000) / 1000 + 0.0;
  };
  std::vector<Column> columns = {{"freq_hz", {}}, {"level_db", {}}, {"analogue_db", {}}};
  for (int band = 0; band < dsp::kBands; ++band) {
    const double freq_hz = std::round(dsp::band_hz(20000, band) * 100) / 100;
    if (freq_hz >= rate_hz / 2.0) {
      break;
    }
    double digital = transversal_gain(fir, freq_hz / rate_hz);
    double analogue = digital;
    for (const dsp::StripFilter& filter : filters_of(strip)) {
      digital *= gain_at(filter.design(rate_hz), freq_hz, rate_hz);
      analogue *= filter.target().gain_at(freq_hz);
    }
    columns[0].numbers.push_back(freq_hz);
    columns[1].numbers.push_back(rounded_db(digital));
    columns[2].numbers.push_back(rounded_db(analogue));
  }
  return columns;
}

Plot plot_response(const std::vector<Column>& columns, const std::string& title) {
  constexpr double kStepDb = 6;
  const auto [lowest, highest] = std::ranges::minmax(columns[1].numbers);
  return {title,
          columns[0].numbers,
          {{"Digital", columns[1].numbers}, {"Analogue", columns[2].numbers}},
          std::clamp(std::floor(lowest / kStepDb - 0.1) * kStepDb, -96.0, -kStepDb),
          std::max(std::ceil(highest / kStepDb + 0.1) * kStepDb, kStepDb)};
}

void print_response(const ResponseOptions& options) {
  desk::Config config = load_config(options.console.config);
  config.rate_hz = options.rate_hz ? options.rate_hz : config.rate_hz;
  const TextFile scene = read_scene_option(options.console);
  inherit_size({}, desk::SceneConsole::of(scene), 0, config);
  const nodes::Machine machine = config.machine();
  desk::Desk desk = make_desk(machine);
  apply_scene(scene, desk);
  apply_set_options(options.console, desk);
  const desk::Target target =
      from_argument("", [&] { return protocol::parse_strip(options.strip, desk.size()); });

  const std::vector<Column> columns = trace(desk, target, machine.rate_hz);
  const std::string name = protocol::format_name(target);
  if (options.as_json) {
    print(to_json({{"strip", name}, {"rate", std::uint64_t{0} + machine.rate_hz}}, columns));
  } else if (options.svg) {
    const std::string title =
        fmt::format("{} {} at {} Hz", name, desk.label(target), machine.rate_hz);
    write_whole(*options.svg, to_svg(plot_response(columns, title)),
                {scene.name, options.console.config.value_or("")});
  } else {
    print_columns(columns, options.as_csv);
  }
}

}  // namespace

void add_response(CLI::App& parent) {
  CLI::App& app =
      *parent.add_subcommand("response", "Print or plot a strip's curve, and its analogue target");
  const auto options = std::make_shared<ResponseOptions>();
  app.add_option("STRIP", options->strip, "A channel or a bus (default: ch.1)")->type_name("");
  add_desk_options(app, options->console);
  add_number(app, "--rate", options->rate_hz, desk::kLowestRateHz, desk::kHighestRateHz,
             "Sample rate (default: 44100)")
      ->type_name("HZ");
  add_curve_forms(app, *options);
  app.callback([options] { print_response(*options); });
}

}  // namespace sigmix::cli
