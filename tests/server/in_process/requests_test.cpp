// The requests, against their table.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "protocol/requests/table.h"
#include "server/requests/request.h"
#include "tests/server/in_process/running_console.h"

namespace sigmix::tests {
namespace {

using protocol::Type;

// Says where the item differs from its type, if it does.
std::string mismatch(const Json& item, const Type& type, const std::string& place) {
  if (item.is_null()) {
    return type.may_be_null ? "" : place + " is null. ";
  }
  const auto unless = [&](bool is_right) {
    return is_right ? "" : fmt::format("{} is {:.40}. ", place, item.dump());
  };
  std::string found;
  switch (type.kind) {
    case Type::kAnyText:
    case Type::kLabel:
      return unless(item.is_string());
    case Type::kWord:
      return unless(item.is_string() || item.is_number());
    case Type::kNumber:
    case Type::kWhole:
      return unless(item.is_number());
    case Type::kSwitch:
      return unless(item.is_boolean());
    case Type::kChoice:
      return unless(item.is_string() &&
                    std::ranges::count(type.choices, item.get<std::string>()) == 1);
    case Type::kList:
    case Type::kMap:
      for (const Json& each : item) {
        found += mismatch(each, type.parts[0].type, place + "[]");
      }
      return unless(type.kind == Type::kList ? item.is_array() : item.is_object()) + found;
    case Type::kTuple:
      for (std::size_t index = 0; index < type.parts.size(); ++index) {
        found += mismatch(item.at(index), type.parts[index].type, place + "[]");
      }
      return unless(item.size() == type.parts.size()) + found;
    case Type::kObject:
      break;
  }
  Json rest = item;
  for (const protocol::Field& field : type.parts) {
    if (rest.erase(field.key) > 0 || field.is_required) {
      found += mismatch(item.value(field.key, Json()), field.type, place + "." + field.key);
    }
  }
  return found + (rest.empty() ? "" : fmt::format("{} also has {:.80}. ", place, rest.dump()));
}

class Requests : public testing::Test {
 protected:
  std::string code_of(const Json& request) { return client.ask(request).value("code", "none"); }

  ScratchFolder folder;
  RunningConsole running{options_in(folder, 7)};
  WireClient client{running};
};

TEST_F(Requests, EveryRowHasAHandlerOfItsPace) {
  server::Handlers handlers = server::all_handlers();
  for (const protocol::RequestRow& row : protocol::request_table().requests) {
    const auto handler = handlers.extract(row.name);
    ASSERT_TRUE(handler) << row.name;
    EXPECT_EQ(std::holds_alternative<server::SlowHandler>(handler.mapped()),
              row.pace == protocol::Pace::kSlow)
        << row.name;
  }
  EXPECT_THAT(handlers, testing::IsEmpty());
}

TEST_F(Requests, EveryReplyIsAsItsRowSays) {
  write_sound(folder / "show/sources/voice.wav", {{std::vector<float>(44100, 0.5f)}});
  const Json requests = Json::parse(R"([
    {"do": "describe", "banks": true}, {"do": "name", "target": "ch.1", "text": "Kick"}, {"do": "names"},
    {"do": "set", "name": "ch.1.fir.taps", "text": "0.5 0.25"}, {"do": "taps"}, {"do": "taps", "number": 1},
    {"do": "filters", "channels": [1, "master"]}, {"do": "schedule", "line": 1}, {"do": "captures"},
    {"do": "store_scene"}, {"do": "import_scene", "text": "ch.1.fader = -6"}, {"do": "scenes"},
    {"do": "export_scene", "scene": 1}, {"do": "import_take", "text": "0.5 ch.1.fader -6"}, {"do": "takes"},
    {"do": "export_take"}, {"do": "lanes"}, {"do": "lane", "name": "ch.1.fader", "from": 0, "to": 1, "columns": 9},
    {"do": "directory", "rescan": true}, {"do": "edit_load", "source": "voice"}, {"do": "mark", "at": 0.1},
    {"do": "mark", "at": 0.1, "to": 0.2}, {"do": "points", "in": 0.1}, {"do": "marks"}, {"do": "tape"},
    {"do": "position"}, {"do": "export_list"}, {"do": "export_labels"},
    {"do": "import_list", "text": "[[edit]]\nsource = 'voice'"},
    {"do": "waveform", "from": 0, "to": 1, "columns": 9, "track": 1, "tracks": 1}])");
  std::set<std::string> asked;
  for (const Json& request : requests) {
    const std::string name = request["do"];
    EXPECT_EQ(mismatch(client.ask(request), protocol::request_table().find(name)->reply, name), "");
    asked.insert(name);
  }
  for (const protocol::RequestRow& row : protocol::request_table().requests) {
    EXPECT_TRUE(row.reply.parts.empty() || asked.contains(row.name)) << row.name << " is not tried";
  }
}

TEST_F(Requests, AnErrorHasACodeBesideItsWords) {
  EXPECT_EQ(code_of(Json::array()), "bad_request");
  EXPECT_EQ(code_of({{"do", "name"}, {"target", 3}}), "bad_request");
  EXPECT_EQ(code_of({{"do", "dance"}}), "unknown_request");
  EXPECT_EQ(code_of({{"do", "set"}, {"name", "ch.1.trim"}, {"value", 30}}), "bad_value");
  EXPECT_EQ(code_of({{"do", "import_scene"}, {"text", "ch.1.fader ="}}), "bad_value");
  EXPECT_EQ(code_of({{"do", "recall_scene"}, {"scene", 5}}), "not_found");
  EXPECT_EQ(code_of({{"do", "undo"}}), "not_allowed");
  EXPECT_EQ(code_of({{"do", "filters"}, {"channels", std::vector<int>(257, 1)}}), "too_large");
}

TEST_F(Requests, AViewerMayChangeNothing) {
  WireClient viewer(running, protocol::UserRole::kViewer);
  for (const protocol::RequestRow& row : protocol::request_table().requests) {
    EXPECT_EQ(viewer.ask({{"do", row.name}}).value("code", "") == "forbidden",
              row.role == protocol::UserRole::kEngineer)
        << row.name;
  }
  for (const char* const name : {"ch.1.on", "tape.play", "scene.store", "ch.1.meter.clip"}) {
    viewer.move(name, name == std::string("scene.store") ? "1" : "0");
  }
  EXPECT_EQ(viewer.refusals, 4);
  EXPECT_EQ(running.get("ch.1.on"), "true");
  EXPECT_EQ(running.get("tape.play"), "true");
}

TEST_F(Requests, LinkingSevenChannelsLinksNone) {
  EXPECT_EQ(code_of({{"do", "set"}, {"name", "ch.*.link"}, {"value", "true"}}), "not_allowed");
  OscClients osc(running);
  osc.send({"/ch/*/link", {1}});
  running.settle();
  EXPECT_EQ(osc.received[9000].at(0).address, "/error");
  EXPECT_EQ(running.get("ch.1.link"), "false");
}

TEST_F(Requests, ARefusedImportKeepsNoTaps) {
  EXPECT_EQ(
      code_of({{"do", "import_scene"}, {"text", "ch.1.fir.taps = [0.5, 0.5]\nch.2.trim = 99"}}),
      "bad_value");
  EXPECT_EQ(
      code_of({{"do", "import_take"}, {"text", "0 ch.1.fir.taps [0.5, 0.25]\n1 ch.2.trim 99"}}),
      "bad_value");
  EXPECT_EQ(client.ask({{"do", "taps"}})["sets"], Json::array());
}

}  // namespace
}  // namespace sigmix::tests
