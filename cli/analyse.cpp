// `sigmix analyse`: the analyser, for files.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <vector>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/pending_files.h"
#include "cli/common/plot.h"
#include "cli/common/tables.h"
#include "cli/common/terminal.h"
#include "dsp/meters/spectrum.h"
#include "server/analysis/captures.h"
#include "tape/files/sound_file.h"

namespace sigmix::cli {
namespace {

struct AnalyseOptions {
  std::string file;
  std::optional<std::string> against;
  std::string source = "sum";
  int top_hz = 20000;
  int floor_db = -90;
  bool as_json = false;
  bool as_csv = false;
  std::optional<std::string> svg;
};

struct Analysed {
  double top_hz;
  dsp::SpectrumSummary summary = {};
};

void analyse_sound(const std::string& path, dsp::Side side, Analysed& result) {
  constexpr int kFramesARead = 4096;
  tape::SoundReader reader(path);
  if (!reader.warning().empty()) {
    print_note(reader.warning());
  }
  dsp::Spectrum spectrum(reader.rate_hz(), result.top_hz);
  std::vector<float> interleaved(kFramesARead * reader.channels());
  while (const int frames = reader.read(interleaved)) {
    const std::span samples = std::span(interleaved).first(frames * reader.channels());
    for (const auto& frame : spectrum.add(choose_side(samples, reader.channels(), side))) {
      result.summary.add(frame);
    }
  }
  if (spectrum.seconds() > 0) {
    result.summary.add(spectrum.last_frame());
  }
}

Analysed analyse_file(const std::string& path, const std::string& source, double top_hz) {
  Analysed result{top_hz};
  const bool is_capture = server::read_capture(path, [&](const dsp::SpectrumFrame& frame) {
    result.top_hz = frame.top_hz;
    result.summary.add(frame);
  });
  if (!is_capture) {
    const dsp::Side side = source == "left" ? dsp::Side::kLeft : dsp::Side::kRight;
    analyse_sound(path, source == "sum" ? dsp::Side::kSum : side, result);
  }
  if (result.summary.empty()) {
    throw std::runtime_error(fmt::format("{} is empty, so there is nothing to analyse", path));
  }
  return result;
}

template <typename Number>
Column rounded(std::string name, const dsp::Bands<Number>& numbers, double steps_per_unit) {
  Column column{std::move(name), {}};
  for (const double number : numbers) {
    column.numbers.push_back(std::round(number * steps_per_unit) / steps_per_unit + 0.0);
  }
  return column;
}

enum ColumnIndex { kFrequencies, kLevels, kPeakTimes, kPeaks };

std::vector<Column> measure(const AnalyseOptions& options) {
  const auto [top_hz, summary] = analyse_file(options.file, options.source, options.top_hz);
  dsp::Bands<double> level_db = summary.average_db();
  if (options.against) {
    const Analysed other = analyse_file(*options.against, options.source, top_hz);
    if (other.top_hz != top_hz) {
      throw std::runtime_error(fmt::format("{} reaches {} Hz, but {} was captured up to {} Hz",
                                           options.file, top_hz, *options.against, other.top_hz));
    }
    std::ranges::transform(level_db, other.summary.average_db(), level_db.begin(), std::minus());
  }
  dsp::Bands<double> freq_hz;
  for (int band = 0; band < dsp::kBands; ++band) {
    freq_hz[band] = dsp::band_hz(top_hz, band);
  }
  return {rounded("freq_hz", freq_hz, 1e4), rounded("level_db", level_db, 100),
          rounded("peak_time_s", summary.peak_seconds(), 1000),
          rounded("peak_db", summary.peak_db(), 100)};
}

std::string title_of(const AnalyseOptions& options) {
  const auto name = [](const std::filesystem::path& path) { return path.filename().string(); };
  return name(options.file) + (options.against ? " against " + name(*options.against) : "");
}

Plot make_plot(const std::vector<Column>& columns, const AnalyseOptions& options) {
  const std::vector<double>& levels = columns[kLevels].numbers;
  if (!options.against) {
    return {title_of(options),
            columns[kFrequencies].numbers,
            {{"Average", levels}, {"Peak", columns[kPeaks].numbers}},
            static_cast<double>(options.floor_db),
            0};
  }
  constexpr double kStepDb = 6;
  const auto [lowest, highest] = std::ranges::minmax(levels);
  return {title_of(options),
          columns[kFrequencies].numbers,
          {{"Difference", levels}},
          std::clamp<double>(std::floor(lowest / kStepDb) * kStepDb, options.floor_db, -kStepDb),
          std::clamp<double>(std::ceil(highest / kStepDb) * kStepDb, kStepDb, -options.floor_db)};
}

void analyse(const AnalyseOptions& options) {
  const std::vector<Column> columns = measure(options);
  if (options.as_json) {
    print(to_json({{"file", title_of(options)}}, columns));
  } else if (options.svg) {
    write_whole(*options.svg, to_svg(make_plot(columns, options)),
                {options.file, options.against.value_or(options.file)});
  } else {
    print_columns(columns, options.as_csv, title_of(options));
  }
}

}  // namespace

void add_analyse(CLI::App& parent) {
  CLI::App& app = *parent.add_subcommand("analyse", "Print or plot a file's spectrum");
  const auto options = std::make_shared<AnalyseOptions>();
  app.add_option("FILE", options->file, "Audio, or a capture")->type_name("")->required();
  app.add_option("--against", options->against, "Give the first file's level less this one's")
      ->type_name("FILE");
  app.add_option("--source", options->source, "Which channels (default: sum)")
      ->check(CLI::IsMember({"sum", "left", "right"}))
      ->type_name("");
  app.add_option("--top", options->top_hz, "The top of three decades, in Hz (default: 20000)")
      ->check(CLI::IsMember({"20000", "2000", "200"}))
      ->type_name("");
  app.add_option("--floor", options->floor_db, "The bottom of the plot, in dB (default: -90)")
      ->check(CLI::IsMember({"-60", "-90", "-180"}))
      ->type_name("");
  add_curve_forms(app, *options);
  app.callback([options] { analyse(*options); });
}

}  // namespace sigmix::cli
