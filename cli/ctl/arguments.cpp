// The arguments of `sigmix ctl`.
#include "cli/common/arguments.h"
#include "cli/commands.h"
#include "cli/ctl/ctl.h"

namespace sigmix::cli {
namespace {

void add_argument(CLI::App& app, const protocol::Field& field, std::optional<std::string>& text) {
  if (field.type.kind == protocol::Type::kSwitch) {
    app.add_flag_callback(
        field.argument, [&text] { text = "true"; }, field.help);
    return;
  }
  CLI::Option& option = *app.add_option(field.argument, text, field.help);
  option.type_name("")->required(field.is_required || field.is_needed_by_ctl);
  if (field.type.kind == protocol::Type::kWhole) {
    option.transform(whole_number(field.type.lowest, field.type.highest));
  }
}

void add_request(CLI::App& parent, const std::string& word, const ServerAddress& server,
                 const protocol::RequestRow& row) {
  CLI::App& app = *parent.add_subcommand(word, row.help);
  const auto arguments = std::make_shared<Arguments>();
  for (const protocol::Field& field : row.fields) {
    if (!field.argument.empty()) {
      add_argument(app, field, (*arguments)[field.key]);
    }
  }
  app.callback([&server, &row, arguments] { ctl_request(server, row, *arguments); });
}

// With no group, those whose commands are one word.
void add_requests(CLI::App& parent, const std::string& group, const ServerAddress& server) {
  for (const protocol::RequestRow& row : protocol::request_table().requests) {
    const std::size_t space = row.command.find(' ');
    if (!row.command.empty() &&
        (space == std::string::npos ? "" : row.command.substr(0, space)) == group) {
      add_request(parent, row.command.substr(space + 1), server, row);
    }
  }
}

// A word that stands for `set NAME`. With no value of its own, it is given one.
void add_setter(CLI::App& parent, const ServerAddress& server, const std::string& word,
                const std::string& name, const std::string& value, const std::string& help) {
  CLI::App& app = *parent.add_subcommand(word, help);
  const auto text = std::make_shared<std::string>(value);
  if (value.empty()) {
    app.add_option("VALUE", *text)->type_name("")->required();
  }
  app.callback([&server, name, text] { ctl_set(server, name, *text); });
}

void add_verbs(CLI::App& ctl, const ServerAddress& server) {
  add_setter(ctl, server, "play", "tape.play", "on", "Run the tape");
  add_setter(ctl, server, "stop", "tape.play", "off", "Stop it");
  add_setter(ctl, server, "record", "tape.record", "on",
             "Record the armed channels into a new take");
  add_setter(ctl, server, "speed", "tape.speed", "", "Set its speed, from -30 to 30");
  add_setter(ctl, server, "jog", "tape.jog", "", "Roll it by so many ms, either way");
  add_requests(ctl, "", server);
  for (const protocol::CommandGroup& group : protocol::request_table().groups) {
    const std::string word(group.word);
    add_requests(*ctl.add_subcommand(word, std::string(group.help))->require_subcommand(1), word,
                 server);
  }
  add_setter(*ctl.get_subcommand("take"), server, "compare", "automation.compare", "",
             "Play the take before the current one: on or off");
}

}  // namespace

void add_ctl(CLI::App& parent) {
  struct Call {
    ServerAddress server;
    std::string name;
    std::string value;
    bool as_json = false;
  };
  const auto call = std::make_shared<Call>();
  CLI::App& app = *parent.add_subcommand("ctl", "Control a running server");
  app.require_subcommand(1)->fallthrough();
  add_server_options(app, call->server);

  CLI::App& set = *app.add_subcommand("set", "Move controls, and wait until the audio has it");
  set.add_option("NAME", call->name, "Such as ch.3.fader or ch.1-8.on")->type_name("")->required();
  set.add_option("VALUE", call->value, "Such as -6, 1.2kHz or off")->type_name("")->required();
  set.callback([call] { ctl_set(call->server, call->name, call->value); });

  CLI::App& get = *app.add_subcommand("get", "Print where controls stand");
  get.add_option("NAME", call->name, "Such as ch.3.fader or ch.*.on")->type_name("")->required();
  get.callback([call] { ctl_get(call->server, call->name); });

  app.add_subcommand("watch", "Print every control, then each change")->callback([call] {
    ctl_watch(call->server);
  });

  CLI::App& status = *app.add_subcommand("status", "Print the server's size and health");
  status.add_flag("--json", call->as_json, "As JSON");
  status.callback([call] { ctl_status(call->server, call->as_json); });

  add_verbs(app, call->server);
}

}  // namespace sigmix::cli
