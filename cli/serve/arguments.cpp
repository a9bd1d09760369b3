// The arguments of `sigmix serve`.
#include "cli/common/arguments.h"
#include "cli/commands.h"
#include "cli/serve/serve.h"
#include "dsp/vector/delay_lines.h"

namespace sigmix::cli {

void add_serve(CLI::App& parent) {
  CLI::App& app =
      *parent.add_subcommand("serve", "Mix live, under the control of consoles and browsers");
  const auto options = std::make_shared<ServeOptions>();
  CLI::Option* const tracks = add_console_options(app, options->console);
  app.add_flag("--demo", options->demo, "Play the built-in piece")
      ->excludes(tracks)
      ->excludes("--list");
  app.add_option("--audio", options->audio,
                 "none runs on the system clock (default: the first there is)")
      ->check(CLI::IsMember({"jack", "card", "none"}))
      ->type_name("");
  app.add_option("--device", options->device, "Part of a card's name, from `sigmix devices`")
      ->type_name("NAME");
  add_number(app, "--buffer", options->buffer_frames, desk::kFewestBufferFrames,
             desk::kMostBufferFrames, "Samples in a card's buffer (default: 256)");
  app.add_flag("--connect-inputs", options->connect_inputs, "Plug the device's input N into in_N");
  app.add_flag("--cascade", options->cascade,
               "Add inputs that join another server's buses to ours");
  add_number(app, "--cascade-delay", options->cascade_delay_samples, 0, dsp::kLongestDelaySamples,
             "The same, with our own channels this many samples later");
  app.add_option("--latency", options->latency,
                 "low is 70 samples in place of 210, with less look-ahead")
      ->check(CLI::IsMember({"normal", "low"}))
      ->type_name("");
  add_number(app, "--rate", options->rate_hz, desk::kLowestRateHz, desk::kHighestRateHz,
             "Sample rate (default: the tracks', or 44100)")
      ->type_name("HZ");
  app.add_option("--show", options->show, "Keep the desk in this folder, and start from it")
      ->type_name("DIR");
  app.add_option("--record", options->record, "Record the buses and the inputs into this folder")
      ->type_name("DIR");
  app.add_option("--listen", options->listen, "Address to listen on (default: 127.0.0.1)")
      ->type_name("ADDRESS");
  app.add_option("--allow", options->allow, "A network that may connect; repeatable")
      ->type_name("CIDR")
      ->allow_extra_args(false);
  add_number(app, "--port", options->port, 0, kHighestPort,
             "TCP port (default: 7060); 0 takes any that is free");
  CLI::Option* const web_port =
      add_number(app, "--web-port", options->web_port, 0, kHighestPort,
                 "The browser console's port (default: 7061, or if that is taken, any)");
  app.add_flag("--no-web", options->no_web, "Serve no browser console")->excludes(web_port);
  app.add_option("--web-host", options->web_hosts,
                 "A name that browsers may use for it; repeatable")
      ->type_name("NAME")
      ->allow_extra_args(false);
  app.add_option("--web-root", options->web_root, "Serve the console's files from this folder")
      ->type_name("DIR");
  app.add_option("--captures", options->captures,
                 "Keep the analyser's captures here (default: in the show)")
      ->type_name("DIR");
  CLI::Option* const osc_port =
      add_number(app, "--osc-port", options->osc_port, 0, kHighestPort,
                 "The UDP port for OSC (default: 7062, or if that is taken, any)");
  app.add_flag("--no-osc", options->no_osc, "Take no OSC")->excludes(osc_port);
  app.add_option("--mackie", options->mackie_port,
                 "Part of the name of a Mackie Control's MIDI port")
      ->type_name("NAME");
  app.add_option("--midi", options->midi_port, "The same, for the controller of the config's [cc]")
      ->type_name("NAME");
  add_number(app, "--max-clients", options->most_clients, 1, kMostClients,
             "Connections at once (default: 1024)");
  app.callback([options] { serve(*options); });
}

}  // namespace sigmix::cli
