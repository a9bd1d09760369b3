#include "tests/server/in_process/model_walk.h"

#include <fmt/core.h>

#include <thread>

#include "protocol/laws.h"
#include "protocol/values.h"

namespace sigmix::tests {

Stage::Stage(const cli::ServeOptions& options) : running(options) {
  stop();
  asker.ask({{"do", "locate"}, {"seconds", 0}});
  running.play(0.01);
  hand.subscribe();
  watcher.subscribe();
}

void Stage::stop() {
  asker.move("tape.play", "false");
  running.play(0.02);
}

std::array<std::vector<float>, 2> Stage::roll(double seconds) {
  std::array<std::vector<float>, 2> master;
  const server::AutomationClock& time = running.console().tape_time();
  asker.move("tape.play", "true");
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  while (static_cast<double>(master[0].size()) < seconds * RunningConsole::kRateHz) {
    const double before = time.seconds();
    const auto sides = running.mix();
    if (time.seconds() != before) {
      for (int side = 0; side < 2; ++side) {
        std::copy_n(sides[side].begin(), dsp::kPacketSamples, std::back_inserter(master[side]));
      }
      running.advance_a_packet();
    } else if (std::chrono::steady_clock::now() > deadline) {
      throw std::runtime_error("the tape does not roll");
    } else {
      std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }
  stop();
  return master;
}

std::string ModelWalk::any_channel() {
  return fmt::format("ch.{}", one_of({1, 1, 2, 2, 3, 4, kChannels}));
}

// It leaves out what sounds different each time by its nature: the generator, the inserts' dither,
// and the reverb's sway and the companders' blocks, which count from when they were switched on.
std::string ModelWalk::any_control(const desk::Desk& desk) {
  if (chance(40)) {
    return any_channel() + one_of({".fader", ".fader", ".pan", ".on", ".source", ".aux.1.level",
                                   ".aux.1.on", ".group.1"});
  }
  const std::string strip =
      chance(60) ? any_channel() : one_of({"master", "aux.1", "group.1", "fx.1", "monitor"});
  const desk::Target target = protocol::parse_target(strip, desk.size());
  const protocol::Table::Rows rows = desk::rows().table.parameters(target.scope());
  const protocol::Parameter& row = rows[below(static_cast<int>(rows.size()))];
  const bool is_fit = desk.size().has(desk::Control(target, row)) &&
                      row.role == protocol::Role::kMix && row.style != protocol::Style::kTaps &&
                      row.section != "compander" && row.name != "word.mode" && row.name != "type";
  return is_fit ? format_name(desk::Control(target, row)) : any_control(desk);
}

// Times are short, so that the console soon comes to rest.
std::string ModelWalk::any_value(const std::string& name) {
  using protocol::Unit;
  const protocol::Parameter& row = control_named(name).parameter();
  if (!row.series.empty()) {
    // No input, since a render has none, and plays the track of that number in its place.
    return one_of({"auto", "tape.1", "tape.3", "tape.6", "fx.1"});
  }
  const double most = row.unit == Unit::kMs         ? 15
                      : row.unit == Unit::kSeconds  ? 0.2
                      : row.unit == Unit::kSamples  ? 500
                      : row.name == "echo.feedback" ? 0.3
                                                    : INFINITY;
  const desk::Value value =
      value_at(row, static_cast<protocol::Position>(below(protocol::kTopPosition + 1)));
  return row.in_units(value) > most ? fmt::format("{}", most) : format_value(row, value);
}

std::string ModelWalk::any_time() {
  return fmt::format("{:.3f}", kSilentSeconds + below(250) / 1000.0);
}

// Of a scene or a moves file, with taps and perhaps a mistake.
std::string ModelWalk::any_lines(const desk::Desk& desk, bool are_moves) {
  std::map<std::string, std::string> settings;
  for (int count = 0; count < 4; ++count) {
    const std::string name = any_control(desk);
    settings[name] = any_value(name);
  }
  if (chance(40)) {
    settings["ch.3.fir.taps"] = fmt::format("[0.5, 0.{}]", below(100));
  }
  if (chance(25)) {
    settings["master.fader"] = "99";
  }
  std::string text;
  for (const auto& [name, value] : settings) {
    const char* const quote = value.starts_with('[') ? "" : "\"";
    text += are_moves ? fmt::format("{} {} {}\n", any_time(), name, value)
                      : fmt::format("{0} = {2}{1}{2}\n", name, value, quote);
  }
  return text;
}

ModelWalk::Action ModelWalk::ask(Stage& stage, const Json& request) {
  const Json reply = stage.asker.ask(request);
  return {request.dump() + " -> " + reply.dump(), reply.contains("error")};
}

ModelWalk::Action ModelWalk::set(Stage& stage, const std::string& name, const std::string& value) {
  return ask(stage, {{"do", "set"}, {"name", name}, {"value", value}});
}

ModelWalk::Action ModelWalk::act(Stage& stage) {
  using W = ModelWalk;
  const auto action = one_of({&W::move_by_hand, &W::move_by_hand, &W::move_by_hand, &W::set_many,
                              &W::set_many, &W::set_by_osc, &W::link_or_name, &W::use_scenes,
                              &W::use_scenes, &W::use_scenes, &W::undo_or_redo, &W::use_takes,
                              &W::use_takes, &W::write_a_pass, &W::edit_the_tape, &W::record});
  return (this->*action)(stage);
}

// Perhaps across another client's move of the same control.
ModelWalk::Action ModelWalk::move_by_hand(Stage& stage) {
  const std::string name = any_control(stage.running.desk());
  const std::string value = any_value(name);
  const bool crosses = chance(30) && !set(stage, name, any_value(name)).was_refused;
  stage.hand.put_in_flight();
  const int refusals = stage.hand.refusals;
  stage.hand.move(name, value);
  const bool was_refused = stage.hand.refusals > refusals;
  if (was_refused) {
    stage.hand.subscribe();  // for it has shown a value that never was
  }
  return {fmt::format("by hand{}: {} {}", crosses ? ", crossing" : "", name, value),
          was_refused && !crosses};
}

ModelWalk::Action ModelWalk::set_many(Stage& stage) {
  const std::string name =
      one_of({"ch.*.", "ch.1-4."}) +
      std::string(one_of({"fader", "link", "source", "aux.1.level", "eq.mid1.gain", "comp.on"}));
  return set(stage, name, any_value(name));
}

ModelWalk::Action ModelWalk::set_by_osc(Stage& stage) {
  const std::string name = chance(20) ? "ch.*.link" : any_control(stage.running.desk());
  const std::string value = any_value(name);
  std::string address = "/" + name;
  std::ranges::replace(address, '.', '/');
  stage.osc.received.clear();
  stage.osc.send({address, {value}});
  stage.running.settle();
  return {fmt::format("OSC {} {}", address, value), !stage.osc.received.empty()};
}

ModelWalk::Action ModelWalk::link_or_name(Stage& stage) {
  const std::string channel = any_channel();
  if (chance(25)) {
    return ask(
        stage,
        {{"do", "name"}, {"target", channel}, {"text", one_of({"Kick", "Vox", "", "two\nlines"})}});
  }
  const std::string name = channel + one_of({".link", ".link", ".safe", ".colour"});
  return set(stage, name, any_value(name));
}

ModelWalk::Action ModelWalk::use_scenes(Stage& stage) {
  const int scene = 1 + below(3);
  switch (below(8)) {
    case 0:
    case 1:
      return ask(stage, {{"do", "store_scene"}, {"scene", scene}});
    case 2:
      return ask(stage, {{"do", "import_scene"},
                         {"scene", scene},
                         {"text", any_lines(stage.running.desk(), false)}});
    case 3:
      return ask(
          stage,
          {{"do", one_of({"delete_scene", "name_scene"})}, {"scene", scene}, {"name", "Verse"}});
    default:
      const double seconds = one_of({0.0, 0.2});
      Action action = ask(stage, {{"do", "recall_scene"}, {"scene", scene}, {"fade", seconds}});
      action.fade_seconds = action.was_refused ? 0 : seconds;
      return action;
  }
}

ModelWalk::Action ModelWalk::undo_or_redo(Stage& stage) {
  return ask(stage, {{"do", one_of({"undo", "undo", "redo"})}});
}

ModelWalk::Action ModelWalk::use_takes(Stage& stage) {
  switch (below(6)) {
    case 0:
    case 1:
      return ask(stage, {{"do", "import_take"}, {"text", any_lines(stage.running.desk(), true)}});
    case 2:
      return ask(stage, {{"do", one_of({"select_take", "drop_take", "keep_take", "tidy_takes"})},
                         {"take", below(4)}});
    case 3:
      return set(stage, "automation.compare", one_of({"on", "off"}));
    case 4:
      return ask(stage, {{"do", "locate"}, {"seconds", chance(80) ? any_time() : "99"}});
    default:
      const std::string channel = any_channel();
      return set(stage, channel + ".auto", one_of({"off", "read", "touch", "latch", "update"}));
  }
}

ModelWalk::Action ModelWalk::write_a_pass(Stage& stage) {
  const std::string channel = any_channel();
  const std::string name = channel + one_of({".fader", ".pan", ".on"});
  const std::string mode = one_of({"write", "update", "touch", "latch"});
  const std::string value = any_value(name);
  ask(stage, {{"do", "locate"}, {"seconds", kSilentSeconds}});
  set(stage, channel + ".auto", mode);
  stage.hand.touch(name, true);
  stage.hand.move(name, value);
  stage.roll(0.05);
  stage.hand.touch(name, false);
  return {fmt::format("a pass in {}: {} {}", mode, name, value)};
}

ModelWalk::Action ModelWalk::edit_the_tape(Stage& stage) {
  const double from = std::stod(any_time());
  const std::string kind = one_of({"edit_cut", "edit_erase", "edit_undo", "edit_redo", "mark"});
  const double to = from + one_of({0.02, 0.02, -0.02});
  return ask(stage, {{"do", kind}, {kind == "mark" ? "at" : "from", from}, {"to", to}});
}

// The inputs are silent.
ModelWalk::Action ModelWalk::record(Stage& stage) {
  if (chance(50)) {
    const std::string channel = any_channel();
    return set(stage, channel + ".arm", one_of({"true", "false"}));
  }
  Action action = set(stage, "tape.record", "true");
  if (!action.was_refused) {
    stage.roll(0.05);
  }
  return action;
}

}  // namespace sigmix::tests
