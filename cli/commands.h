// The commands of `sigmix`. Each adds itself, with its arguments, to the command line. For the main
// thread. A command throws on failure.
#pragma once

namespace CLI {
class App;
}

namespace sigmix::cli {

void add_serve(CLI::App& parent);
void add_render(CLI::App& parent);
void add_schedule(CLI::App& parent);
void add_devices(CLI::App& parent);
void add_ctl(CLI::App& parent);
void add_load(CLI::App& parent);
void add_analyse(CLI::App& parent);
void add_response(CLI::App& parent);
void add_generate(CLI::App& parent);
void add_loop(CLI::App& parent);
void add_edit(CLI::App& parent);

}  // namespace sigmix::cli
