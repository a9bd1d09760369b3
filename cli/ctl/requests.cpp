// The part of `sigmix ctl` that speaks JSON: names, scenes, takes and the editor.
#include <fmt/core.h>

#include "cli/common/terminal.h"
#include "cli/ctl/ctl.h"
#include "protocol/client.h"
#include "protocol/names.h"
#include "server/json_library.h"
#include "text/text_file.h"

namespace sigmix::cli {
namespace {

// A take of ten million moves keeps the server for several seconds.
constexpr std::chrono::seconds kLongestWork{60};

server::Json ask(protocol::Client& client, const std::string& request) {
  server::Json reply = server::Json::parse(client.ask(request));
  if (reply.contains("error")) {
    throw std::runtime_error(reply["error"].get<std::string>());
  }
  return reply;
}

std::string compose(const std::string& request, const Fields& fields) {
  server::Json json = {{"do", request}};
  std::string file;
  for (const auto& [key, text] : fields) {
    if (!text) {
      continue;
    }
    json[key] = as_utf8(*text);
    if (key == "take") {
      json[key] = std::stoi(*text);
    } else if (key == "file") {
      file = protocol::kTextFollows + TextFile::read(*text).text;
    }
  }
  return file.insert(0, server::to_text(json));
}

void print_scenes(const server::Json& reply) {
  for (const server::Json& scene : reply["scenes"]) {
    print(fmt::format("{} {:>3}  {}", scene["number"] == reply["recalled"] ? '*' : ' ',
                      scene["number"].get<int>(), scene["name"].get<std::string>()));
  }
}

void print_takes(const server::Json& reply) {
  for (const server::Json& take : reply["takes"]) {
    print(fmt::format("{} {:>3}  {:>8} moves  {:<4}  {}",
                      take["number"] == reply["current"] ? '*' : ' ', take["number"].get<int>(),
                      take["moves"].get<std::size_t>(), take["kept"].get<bool>() ? "kept" : "",
                      take["name"].get<std::string>()));
  }
}

void print_edits(const server::Json& reply) {
  int number = 0;
  for (const server::Json& edit : reply["edits"]) {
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

void print_marks(const server::Json& reply) {
  for (const std::string kind : {"marker", "label"}) {
    int number = 0;
    for (const server::Json& mark : reply[kind + "s"]) {
      print(fmt::format(
          "{:<6} {:>3}  {:10.6f} {:>13}  {}", kind, ++number, mark["at"].get<double>(),
          mark.contains("to") ? fmt::format("to {:10.6f}", mark["to"].get<double>()) : "",
          mark["text"].get<std::string>()));
    }
  }
}

void print_directory(const server::Json& reply) {
  for (const server::Json& take : reply["takes"]) {
    const auto text = [&](const char* key) { return take[key].get<std::string>(); };
    print(fmt::format("{:<20} {:<20} take {:<3} {:<19} {:>9} {:>3} tracks  {}", text("source"),
                      text("title"), take["take"].get<int>(), text("date"),
                      format_duration(take["length"].get<double>()), take["tracks"].get<int>(),
                      text("comment")));
  }
}

void print_position(const server::Json& reply) {
  print(fmt::format("{:.6f} s  sample {}  speed {}", reply["seconds"].get<double>(),
                    reply["sample"].get<std::int64_t>(), reply["speed"].get<double>()));
}

void print_reply(const std::string& request, server::Json reply) {
  const std::map<std::string, void (*)(const server::Json&)> printers = {
      {"scenes", print_scenes}, {"takes", print_takes},         {"tape", print_edits},
      {"marks", print_marks},   {"directory", print_directory}, {"position", print_position}};
  for (const char* const key : {"notes", "faults"}) {
    for (const server::Json& note : reply.value(key, server::Json::array())) {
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
    print(server::to_text(reply.front()));  // the number of what was made
  }
}

}  // namespace

void ctl_request(const ServerAddress& server, const std::string& request, const Fields& fields) {
  const std::string text = compose(request, fields);
  protocol::Client client(server.host, server.port, kLongestWork);
  print_reply(request, ask(client, text));
  client.ping();
}

void ctl_set_taps(const ServerAddress& server, const std::string& name, const std::string& file,
                  const std::string& taps) {
  server::Json request = {{"do", "set"}, {"name", as_utf8(name)}, {"text", as_utf8(taps)}};
  if (!file.empty()) {
    request["file"] = as_utf8(file);
  }
  protocol::Client client(server.host, server.port);
  ask(client, server::to_text(request));
  client.ping();
}

void ctl_set_label(const ServerAddress& server, const std::vector<protocol::Target>& targets,
                   const std::string& text) {
  protocol::Client client(server.host, server.port);
  for (const protocol::Target target : targets) {
    ask(client, compose("name", {{"target", protocol::format_name(target)}, {"text", text}}));
  }
}

void ctl_get_label(const ServerAddress& server, const std::vector<protocol::Target>& targets) {
  protocol::Client client(server.host, server.port);
  const server::Json names = ask(client, compose("names", {}))["names"];
  for (const protocol::Target target : targets) {
    const std::string name = protocol::format_name(target);
    const std::string text = names.value(name, "");
    print(targets.size() == 1 ? text : fmt::format("{}.{} {}", name, protocol::kLabelName, text));
  }
}

}  // namespace sigmix::cli
