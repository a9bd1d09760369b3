#include "cli/command_line.h"

#include <sys/resource.h>

#include <csignal>
#include <exception>
#include <new>

#include "cli/commands.h"
#include "cli/common/arguments.h"
#include "cli/common/terminal.h"

namespace sigmix::cli {
namespace {

constexpr int kFailure = 1;
constexpr int kWrongCall = 2;

void prepare_process() {
  // A closed pipe or a file that is too large is an error to report, not a reason to die.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Every track and every client takes a descriptor.
  rlimit descriptors{};
  getrlimit(RLIMIT_NOFILE, &descriptors);
  descriptors.rlim_cur = descriptors.rlim_max;
  setrlimit(RLIMIT_NOFILE, &descriptors);
}

// The parser complains of what is missing before what is unknown, though the second is often the
// cause of the first.
std::string describe(const CLI::ParseError& error, const CLI::App& app) {
  const std::vector<std::string> unknown = app.remaining(true);
  std::string words;
  for (const CLI::App* command = &app; !command->get_subcommands().empty();) {
    command = command->get_subcommands().front();
    words += command->get_name() + " ";
  }
  return fmt::format("{}; see `sigmix {}--help`",
                     unknown.empty() ? error.what() : "unknown argument " + unknown.front(), words);
}

void parse_and_run(int argc, const char* const* argv) {
  CLI::App app("Sigmix: a digital mixing console server", "sigmix");
  app.set_version_flag("--version", "sigmix " SIGMIX_VERSION);
  app.require_subcommand(1);
  for (const auto add : {add_serve, add_render, add_schedule, add_devices, add_ctl, add_load,
                         add_analyse, add_response, add_generate, add_loop, add_edit}) {
    add(app);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw WrongCall(describe(error, app));
  }
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  try {
    prepare_process();
    parse_and_run(argc, argv);
    check_output();
    return 0;
  } catch (const WrongCall& error) {
    print_note(error.what());
    return kWrongCall;
  } catch (const std::bad_alloc&) {
    print_note("there is not enough memory for that");
    return kFailure;
  } catch (const std::exception& error) {
    print_note(error.what());
    return kFailure;
  }
}

}  // namespace sigmix::cli
