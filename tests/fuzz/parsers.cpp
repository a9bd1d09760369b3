#include "tests/fuzz/parsers.h"

#include <array>
#include <stdexcept>

#include "desk/automation/take_moves.h"
#include "desk/automation/takes.h"
#include "desk/config/config.h"
#include "desk/scenes/scene.h"
#include "desk/state/translator.h"
#include "protocol/message.h"
#include "server/analysis/captures.h"
#include "server/net/access.h"
#include "server/surfaces/midi_message.h"
#include "server/surfaces/osc_address.h"
#include "tape/edit/edit_kinds.h"
#include "tape/edit/list_tracks.h"
#include "tape/formats/list_files.h"
#include "tests/support/files.h"

namespace sigmix::tests {
namespace {

constexpr nodes::Machine kFuzzedMachine{.channels = 5, .auxes = 2, .is_quad = true};
constexpr int kTakeRateHz = 1000;

template <typename Rewrite>
void check_reads_back(const std::string& text, Rewrite rewrite) {
  try {
    if (rewrite(TextFile::of("written", text)) == text) {
      return;
    }
  } catch (const std::runtime_error& error) {
    throw std::logic_error(error.what() + ("\n" + text));
  }
  throw std::logic_error("this reads back differently:\n" + text);
}

// Returns whether it was taken.
template <typename Action>
bool attempt(Action action) {
  try {
    action();
    return true;
  } catch (const std::runtime_error&) {
    return false;
  }
}

const ScratchFolder& scratch() {
  static const ScratchFolder folder;
  return folder;
}

const tape::Sources& takes() {
  static const tape::Sources sources = [] {
    write_sound(scratch() / "takes/a.wav", {{std::vector<float>(10'000, 0.5f)}, kTakeRateHz});
    write_sound(scratch() / "takes/band.wav",
                {{2, std::vector<float>(10'000, 0.25f)}, kTakeRateHz});
    tape::Sources found(scratch() / "takes");
    found.scan();
    return found;
  }();
  return sources;
}

void scene(const std::string& bytes) {
  const auto rewrite = [](const TextFile& file) {
    desk::Desk desk(desk::size_of(kFuzzedMachine));
    desk::Translator translator(desk, kFuzzedMachine);
    apply_scene(file, desk);
    std::vector<nodes::Change> changes;
    translator.translate(changes);
    return write_scene(desk, desk.blank(desk.size()));
  };
  check_reads_back(rewrite(TextFile::of("scene", bytes)), rewrite);
}

void config(const std::string& bytes) {
  desk::Config::parse(TextFile::of("config", bytes)).machine();
}

void moves(const std::string& bytes) {
  const desk::Desk desk(desk::size_of(kFuzzedMachine));
  const desk::Moves parsed = parse_moves(TextFile::of("moves", bytes), desk);
  lanes_of(parsed, desk);
  check_reads_back(write_moves(parsed, desk.library()), [&](const TextFile& file) {
    return write_moves(parse_moves(file, desk), desk.library());
  });
}

void taps(const std::string& bytes) {
  const auto rewrite = [](const TextFile& file) {
    return desk::write_taps(desk::parse_taps(file));
  };
  check_reads_back(rewrite(TextFile::of("taps", bytes)), rewrite);
}

void use_list(const tape::EditList& list) {
  const tape::ListReading reading{takes()};
  check_reads_back(write_toml_list(list), [&](const TextFile& file) {
    return write_toml_list(read_toml_list(file, reading));
  });
  std::vector<float> buffer;
  tape::ListTracks(lay_out(list, takes()).pieces, kTakeRateHz, kTakeRateHz)
      .read(900, 0, tape::Planes::in(buffer, 3, 200));
  tape::Notes notes;
  for (const tape::ListFormat format : {tape::ListFormat::kCmx, tape::ListFormat::kJump}) {
    attempt([&] { write_list(list, format, reading, notes); });
  }
}

// Ours, CMX3600, or failing those, labels.
void list(const std::string& bytes) {
  const TextFile file = TextFile::of("list", bytes);
  tape::EditList list{kTakeRateHz};
  tape::Notes notes;
  if (!attempt([&] { list = tape::read_list(file, {takes()}, notes); })) {
    read_labels(file, list);
    list.sort();
  }
  if (lay_out(list, takes()).faults.empty()) {
    use_list(list);
  }
}

// A line is an edit's kind, and then keys and values in turn.
void edits(const std::string& bytes) {
  tape::Editor editor(takes(), whole_take(*takes().find("band"), kTakeRateHz), 8);
  const tape::EditList start = editor.list();
  TextFile::of("edits", bytes).for_each_line([&](int /*number*/, std::string_view line) {
    const auto kind = tape::edit_kinds().find(std::string(take_word(line)));
    std::map<std::string, std::string> fields;
    while (!line.empty()) {
      std::string& value = fields[std::string(take_word(line))];
      value = take_word(line);
    }
    if (kind != tape::edit_kinds().end()) {
      attempt([&] { editor.change(kind->second(editor, {fields, {kTakeRateHz}})); });
    }
  });
  use_list(editor.list());
  while (editor.history().undoable() > 0) {
    editor.undo();
  }
  if (editor.list() != start) {
    throw std::logic_error("undo has not gone back to the start");
  }
}

// As a capture, or as a WAV file with its length, cues and names.
void binary_file(const std::string& bytes) {
  const std::string path = write_text(scratch() / "file.wav", bytes);
  if (server::read_capture(path, [](const dsp::SpectrumFrame& /*frame*/) {})) {
    return;
  }
  // Other kinds of audio would try only the library.
  if (!bytes.starts_with("RIFF") || bytes.size() < 22 || (bytes[20] != 1 && bytes[20] != 3)) {
    throw std::runtime_error("not PCM");
  }
  tape::TrackSheet sheet = tape::TrackSheet::of(std::array{path});
  attempt([&] { sheet.place_by_stamps(); });
  const tape::SourcePtr source = tape::Source::of("file", sheet);
  whole_take(*source, kTakeRateHz);
  std::vector<float> buffer;
  source->open(source->rate_hz)->read(3, 0, tape::Planes::in(buffer, 2, 50));
}

// As OSC, or as four-byte messages, MIDI and a network's address.
void message(const std::string& bytes) {
  constexpr protocol::ConsoleSize kSize{200, 2};
  const std::vector<std::uint8_t> octets(bytes.begin(), bytes.end());
  for (std::span rest(octets); rest.size() >= protocol::kMessageBytes;
       rest = rest.subspan(protocol::kMessageBytes)) {
    const auto next = protocol::Message::from_bytes(rest.first<protocol::kMessageBytes>());
    const protocol::Registers registers{.page = octets.back() % 2, .bank = octets.back() / 2 % 2};
    const auto decoded =
        protocol::decode_control(next.target, next.function, registers, desk::rows().table, kSize);
    if (const auto* const coded = std::get_if<protocol::CodedControl>(&decoded)) {
      const protocol::Parameter& row = coded->control.parameter();
      if (!row.allows(decode_value(*coded, next).value_or(row.initial))) {
        throw std::logic_error("a value that is not allowed has been decoded");
      }
    }
  }
  attempt([&] { server::check_form(octets.empty() ? server::MidiMessage{0} : octets); });
  if (const auto network = server::Network::parse(bytes);
      network && !network->contains(network->address)) {
    throw std::logic_error("a network lacks its own address");
  }
  for (const server::OscMessage& each : server::parse_osc(bytes)) {
    const server::OscAddress address = server::OscAddress::parse(each.address, {4, 2});
    if (const protocol::Control control = address.controls.front();
        !control.is_label() && !each.arguments.empty()) {
      server::osc_report(control, value_from_osc(each.arguments.front(), control, address.aspect),
                         server::OscAddress::kValue)
          .datagram();
    }
  }
}

}  // namespace

const std::map<std::string, Parser>& parsers() {
  static const std::map<std::string, Parser> all = {
      {"scene", scene}, {"config", config}, {"moves", moves},      {"taps", taps},
      {"list", list},   {"edits", edits},   {"file", binary_file}, {"message", message}};
  return all;
}

}  // namespace sigmix::tests
