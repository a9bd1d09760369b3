// The part of `sigmix ctl` that speaks JSON: names, scenes, takes and the editor.
#include <fmt/core.h>

#include "cli/common/terminal.h"
#include "cli/ctl/ctl.h"
#include "protocol/client.h"
#include "protocol/json.h"
#include "protocol/names.h"
#include "text/text_file.h"

namespace sigmix::cli {
namespace {

// A take of ten million moves keeps the server for several seconds.
constexpr std::chrono::seconds kLongestWork{60};

protocol::Json ask(protocol::Client& client, const std::string& request) {
  protocol::Json reply = protocol::Json::parse(client.ask(request));
  if (reply.contains("error")) {
    throw std::runtime_error(reply["error"].get<std::string>());
  }
  return reply;
}

std::string compose(const protocol::RequestRow& row, const Arguments& arguments) {
  protocol::Json json = {{"do", row.name}};
  std::string file;
  for (const protocol::Field& field : row.fields) {
    const auto given = arguments.find(field.key);
    if (given == arguments.end() || !given->second) {
      continue;
    }
    const std::string& text = *given->second;
    if (field.argument == protocol::kFileArgument) {
      json[protocol::kFileKey] = as_utf8(text);
      file = protocol::kTextFollows + TextFile::read(text).text;
    } else if (field.type.kind == protocol::Type::kWhole) {
      json[field.key] = std::stoi(text);
    } else if (field.type.kind == protocol::Type::kSwitch) {
      json[field.key] = true;
    } else {
      json[field.key] = as_utf8(text);
    }
  }
  return file.insert(0, protocol::to_text(json));
}

void print_scenes(const protocol::Json& reply) {
  for (const protocol::Json& scene : reply["scenes"]) {
    print(fmt::format("{} {:>3}  {}", scene["number"] == reply["recalled"] ? '*' : ' ',
                      scene["number"].get<int>(), scene["name"].get<std::string>()));
  }
}

void print_takes(const protocol::Json& reply) {
  for (const protocol::Json& take : reply["takes"]) {
    print(fmt::format("{} {:>3}  {:>8} moves  {:<4}  {}",
                      take["number"] == reply["current"] ? '*' : ' ', take["number"].get<int>(),
                      take["moves"].get<std::size_t>(), take["kept"].get<bool>() ? "kept" : "",
                      take["name"].get<std::string>()));
  }
}

void print_edits(const protocol::Json& reply) {
  int number = 0;
  for (const protocol::Json& edit : reply["edits"]) {
    const auto real = [&](const char* key) { return edit[key].get<double>(); };
    const int track = edit["track"].get<int>();
    const int last = track + edit["tracks"].get<int>() - 1;
    print(fmt::format(
        "{:>3}  at {:10.6f}  track {:<5}  {} {:.6f} to {:.6f}  crossfade {:.4g} ms {}{}", ++number,
        real("at"), last == track ? fmt::format("{}", track) : fmt::format("{}-{}", track, last),
        edit["source"].get<std::string>(), real("from"), real("to"), real("crossfade"),
        edit["law"].get<std::string>(),
        real("offset") == 0
            ? ""
            : fmt::format("  offset {:+} dB for {:.6g} ms", real("offset"), real("return"))));
  }
}

void print_marks(const protocol::Json& reply) {
  for (const std::string kind : {"marker", "label"}) {
    int number = 0;
    for (const protocol::Json& mark : reply[kind + "s"]) {
      print(fmt::format(
          "{:<6} {:>3}  {:10.6f} {:>13}  {}", kind, ++number, mark["at"].get<double>(),
          mark.contains("to") ? fmt::format("to {:10.6f}", mark["to"].get<double>()) : "",
          mark["text"].get<std::string>()));
    }
  }
}

void print_directory(const protocol::Json& reply) {
  for (const protocol::Json& take : reply["takes"]) {
    const auto text = [&](const char* key) { return take[key].get<std::string>(); };
    print(fmt::format("{:<20} {:<20} take {:<3} {:<19} {:>9} {:>3} tracks  {}", text("source"),
                      text("title"), take["take"].get<int>(), text("date"),
                      format_duration(take["length"].get<double>()), take["tracks"].get<int>(),
                      text("comment")));
  }
}

void print_position(const protocol::Json& reply) {
  print(fmt::format("{:.6f} s  sample {}  speed {}", reply["seconds"].get<double>(),
                    reply["sample"].get<std::int64_t>(), reply["speed"].get<double>()));
}

void print_reply(const std::string& request, protocol::Json reply) {
  const std::map<std::string, void (*)(const protocol::Json&)> printers = {
      {"scenes", print_scenes}, {"takes", print_takes},         {"tape", print_edits},
      {"marks", print_marks},   {"directory", print_directory}, {"position", print_position}};
  for (const char* const key : {"notes", "faults"}) {
    for (const protocol::Json& note : reply.value(key, protocol::Json::array())) {
      print_note(note.get<std::string>());
    }
    reply.erase(key);
  }
  if (printers.contains(request)) {
    printers.at(request)(reply);
  } else if (reply.contains("text")) {
    const std::string_view text = reply["text"].get_ref<const std::string&>();
    print(text.substr(0, text.find_last_not_of('\n') + 1));
  } else if (!reply.empty()) {
    print(protocol::to_text(reply.front()));  // the number of what was made
  }
}

}  // namespace

void ctl_request(const ServerAddress& server, const protocol::RequestRow& row,
                 const Arguments& arguments) {
  const std::string text = compose(row, arguments);
  protocol::Client client = server.connect(kLongestWork);
  print_reply(row.name, ask(client, text));
  client.ping();
}

void ctl_set_taps(const ServerAddress& server, const std::string& name, const std::string& file,
                  const std::string& taps) {
  protocol::Json request = {{"do", "set"}, {"name", as_utf8(name)}, {"text", as_utf8(taps)}};
  if (!file.empty()) {
    request["file"] = as_utf8(file);
  }
  protocol::Client client = server.connect(kLongestWork);
  ask(client, protocol::to_text(request));
  client.ping();
}

void ctl_set_label(const ServerAddress& server, const std::vector<protocol::Target>& targets,
                   const std::string& text) {
  protocol::Client client = server.connect(kLongestWork);
  for (const protocol::Target target : targets) {
    ask(client,
        protocol::to_text(
            {{"do", "name"}, {"target", protocol::format_name(target)}, {"text", as_utf8(text)}}));
  }
}

void ctl_get_label(const ServerAddress& server, const std::vector<protocol::Target>& targets) {
  protocol::Client client = server.connect(kLongestWork);
  const protocol::Json names = ask(client, R"({"do":"names"})")["names"];
  for (const protocol::Target target : targets) {
    const std::string name = protocol::format_name(target);
    const std::string text = names.value(name, "");
    print(targets.size() == 1 ? text : fmt::format("{}.{} {}", name, protocol::kLabelName, text));
  }
}

}  // namespace sigmix::cli
