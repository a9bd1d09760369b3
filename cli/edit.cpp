// `sigmix edit`: renders an edit list, or writes it in another form.
#include <fmt/core.h>

#include <set>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/console_setup.h"
#include "cli/common/sound_result.h"
#include "server/tape/loading.h"
#include "tape/edit/list_tracks.h"
#include "tape/formats/list_files.h"
#include "text/words.h"

namespace sigmix::cli {
namespace {

struct EditOptions {
  std::string list;
  std::optional<std::string> sources;
  std::string out;
  std::optional<std::string> fps;
  std::optional<std::string> format;
  std::optional<std::string> labels;
  std::string bits = "float";
};

// Nothing, for sound.
std::optional<tape::ListFormat> choose_format(const EditOptions& options) {
  const std::string extension = tidied(std::filesystem::path(options.out).extension().string());
  if (options.format) {
    return *options.format == "wav" ? std::nullopt
                                    : std::optional(tape::parse_list_format(*options.format));
  }
  const bool is_list = extension == ".toml" || extension == ".edl" || extension == ".jump";
  return is_list ? std::optional(tape::parse_list_format(extension.substr(1))) : std::nullopt;
}

void render_list(const EditOptions& options, const tape::EditList& list,
                 const tape::Sources& sources, std::vector<std::filesystem::path> inputs) {
  constexpr tape::Frames kFramesAtOnce = 16384;
  const tape::Frames length = list.length();
  const int tracks = list.tracks();
  tape::ListTracks audio(lay_out(list, sources).pieces, list.rate_hz, list.rate_hz);
  SoundResult result(options.out, tracks, list.rate_hz, options.bits, length, std::move(inputs));
  std::vector<float> buffer;
  for (tape::Frames frame = 0; frame < length; frame += kFramesAtOnce) {
    const auto planes =
        tape::Planes::in(buffer, tracks, static_cast<int>(std::min(length - frame, kFramesAtOnce)));
    audio.read(frame, 0, planes);
    result.write(planes);
  }
  result.keep();
}

// The list, and the sources that it uses.
std::vector<std::filesystem::path> files_of(const EditOptions& options, const tape::EditList& list,
                                            const tape::Sources& sources) {
  std::set<std::filesystem::path> paths = {options.list};
  for (const tape::Edit& edit : list.edits) {
    for (const tape::TrackFile& file : sources.find(edit.source)->sheet.files) {
      paths.insert(file.path);
    }
  }
  return {paths.begin(), paths.end()};
}

void edit(const EditOptions& options) {
  namespace fs = std::filesystem;
  const fs::path folder = options.sources.value_or(own_data_folder() / "sources");
  tape::Sources sources(folder);
  const tape::ListReading reading{sources, from_argument("--", [&] {
                                    return tape::FrameRate::parse(options.fps.value_or("25"));
                                  })};
  if (options.labels && fs::weakly_canonical(fs::absolute(*options.labels)) ==
                            fs::weakly_canonical(fs::absolute(options.out))) {
    throw WrongCall("--labels and --out name the same file");
  }
  const TextFile file = TextFile::read(options.list);
  if (std::error_code unknown; !fs::is_directory(folder, unknown)) {
    throw std::runtime_error(fmt::format("--sources: there is no folder {}", folder.string()));
  }
  sources.scan();
  tape::Notes notes;
  const tape::EditList list = read_list(file, reading, notes);
  server::refuse_faults(list, sources);
  const std::vector<std::filesystem::path> inputs = files_of(options, list, sources);
  if (const std::optional<tape::ListFormat> format = choose_format(options)) {
    write_whole(options.out, write_list(list, *format, reading, notes), inputs);
  } else {
    render_list(options, list, sources, inputs);
  }
  if (options.labels) {
    write_whole(*options.labels, write_labels(list), inputs);
  }
  std::ranges::for_each(notes, print_note);
}

}  // namespace

void add_edit(CLI::App& parent) {
  CLI::App& app =
      *parent.add_subcommand("edit", "Render an edit list, or write it in another form");
  const auto options = std::make_shared<EditOptions>();
  app.add_option("LIST", options->list, "TOML or CMX3600")->type_name("")->required();
  app.add_option("--sources", options->sources, "The folder of its takes (default: as for serve)")
      ->type_name("DIR");
  app.add_option("--out", options->out, "A .wav, .toml, .edl or .jump file")
      ->type_name("FILE")
      ->required();
  app.add_option("--fps", options->fps, "Of timecode (default: 25)")->type_name("N");
  app.add_option("--format", options->format, "Whatever the file is called")
      ->check(CLI::IsMember({"wav", "toml", "cmx", "jump"}))
      ->type_name("");
  app.add_option("--labels", options->labels, "Also write its marks, as Audacity's labels")
      ->type_name("FILE");
  add_bits_option(app, options->bits);
  app.callback([options] { edit(*options); });
}

}  // namespace sigmix::cli
