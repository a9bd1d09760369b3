// The arguments of `sigmix render`.
#include "cli/common/arguments.h"
#include "cli/commands.h"
#include "cli/render/render.h"

namespace sigmix::cli {

void add_render(CLI::App& parent) {
  CLI::App& app = *parent.add_subcommand("render", "Mix tracks down to files");
  const auto options = std::make_shared<RenderOptions>();
  app.add_option("--out", options->out, "Folder for the results")->type_name("DIR")->required();
  add_console_options(app, options->console);
  CLI::Option* const moves =
      app.add_option("--moves", options->moves, "A file of timed changes")->type_name("FILE");
  app.add_option("--show", options->show,
                 "Mix that show's desk and current take; by default, of its tracks")
      ->type_name("DIR")
      ->excludes(moves);
  app.add_option("--bits", options->bits, "Word length: 16 to 24 (the default), or float")
      ->type_name("N");
  app.add_option("--buses", options->buses, "Any of master (the default),monitor,aux1,... or all")
      ->type_name("LIST")
      ->delimiter(',')
      ->allow_extra_args(false);
  app.callback([options] {
    if (options->console.tracks.empty() && !options->show && !options->console.list) {
      throw CLI::RequiredError("TRACKS");
    }
    render(*options);
  });
}

}  // namespace sigmix::cli
