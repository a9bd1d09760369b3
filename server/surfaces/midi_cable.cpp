#include "server/surfaces/midi_cable.h"

#include <RtMidi.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>

#include "protocol/values.h"
#include "server/devices/jack_client.h"

namespace sigmix::server {

// With no name, there is none.
struct FoundPort {
  unsigned index = 0;
  std::string name = {};
};

namespace {

constexpr std::string_view kOurClients = "sigmix-";
constexpr unsigned kQueuedMessages = 8192;

bool has_alsa_sequencer() { return access("/dev/snd/seq", R_OK | W_OK) == 0; }

// Otherwise RtMidi prints or throws. What has failed shows as a cable that is not plugged.
void hush(RtMidi& end) {
  end.setErrorCallback(
      [](RtMidiError::Type /*type*/, const std::string& /*text*/, void* /*us*/) {});
}

std::vector<std::string> ports_of(RtMidi& end) {
  std::vector<std::string> names(end.getPortCount());
  for (unsigned index = 0; index < names.size(); ++index) {
    names[index] = end.getPortName(index);
  }
  return names;
}

FoundPort find_port(RtMidi& end, const std::string& part) {
  const std::vector<std::string> names = ports_of(end);
  for (unsigned index = 0; index < names.size(); ++index) {
    if (!names[index].starts_with(kOurClients) &&
        tidied(names[index]).find(tidied(part)) != std::string::npos) {
      return {index, names[index]};
    }
  }
  return {};
}

}  // namespace

// RtMidi cannot tell that a connection or a JACK server has gone, so a client of our own watches.
class MidiCable::Ends {
 public:
  Ends(const Spec& spec, JackClient watcher) : spec_(spec), watcher_(std::move(watcher)) {
    if (watcher_) {
      jack_on_shutdown(
          watcher_.get(), [](void* is_dead) { *static_cast<std::atomic<bool>*>(is_dead) = true; },
          &is_dead_);
    }
    const RtMidi::Api api = watcher_ ? RtMidi::UNIX_JACK : RtMidi::LINUX_ALSA;
    hush(in_.emplace(api, fmt::format("{}{}-in", kOurClients, spec.role), kQueuedMessages));
    in_->ignoreTypes(false);  // all but clock and active sensing
    if (spec.talks_back) {
      hush(out_.emplace(api, fmt::format("{}{}-out", kOurClients, spec.role)));
    }
  }

  // JACK's library can deadlock if a client closes while it is hearing that another has.
  ~Ends() {
    constexpr std::chrono::milliseconds kLull{100};
    std::this_thread::sleep_for(kLull);
    out_.reset();
    std::this_thread::sleep_for(kLull);
    in_.reset();
  }
  Ends(const Ends&) = delete;
  Ends& operator=(const Ends&) = delete;

  bool is_dead() const { return is_dead_; }

  bool plug() {
    source_ = find_port(*in_, spec_.port);
    sink_ = out_ ? find_port(*out_, spec_.port) : source_;
    if (source_.name.empty() || sink_.name.empty()) {
      return false;
    }
    open(*in_, source_.index, "in");
    if (out_) {
      open(*out_, sink_.index, "out");
    }
    return is_plugged();
  }

  bool is_plugged() {
    if (!watcher_) {
      return in_->isPortOpen() && find_port(*in_, spec_.port).name == source_.name;
    }
    return !is_dead_ && leads_to_us(source_.name) && leads_to_us(sink_.name);
  }

  const std::string& name() const { return source_.name; }

  std::optional<MidiMessage> receive() {
    MidiMessage message;
    in_->getMessage(&message);
    return message.empty() ? std::nullopt : std::optional(message);
  }

  void send(const MidiMessage& message) {
    // With no server to empty its buffer, RtMidi would wait for ever.
    if (out_ && !is_dead_) {
      out_->sendMessage(&message);
    }
  }

 private:
  // On JACK, our port stays, and opening it again only makes the connection.
  void open(RtMidi& end, unsigned index, const char* port_name) const {
    if (!watcher_) {
      end.closePort();
    }
    end.openPort(index, port_name);
  }

  bool leads_to_us(const std::string& name) const {
    const jack_port_t* const port = jack_port_by_name(watcher_.get(), name.c_str());
    const std::string ours = fmt::format("{}{}-", kOurClients, spec_.role);
    return port != nullptr &&
           std::ranges::any_of(take_names(jack_port_get_all_connections(watcher_.get(), port)),
                               [&](const std::string& peer) { return peer.starts_with(ours); });
  }

  const Spec& spec_;
  std::atomic<bool> is_dead_{false};
  JackClient watcher_;  // none on ALSA
  std::optional<RtMidiIn> in_;
  std::optional<RtMidiOut> out_;
  FoundPort source_;
  FoundPort sink_;
};

MidiCable::MidiCable(Spec spec) : spec_(std::move(spec)) {}

MidiCable::~MidiCable() = default;

std::optional<std::string> MidiCable::plug() {
  plugged_ = nullptr;
  try {
    if (on_jack_ && on_jack_->is_dead()) {
      on_jack_.reset();
    }
    if (JackClient watcher =
            on_jack_ ? nullptr
                     : connect_to_jack(fmt::format("{}{}", kOurClients, spec_.role).c_str())) {
      on_jack_ = std::make_unique<Ends>(spec_, std::move(watcher));
    }
    if (!on_alsa_ && has_alsa_sequencer()) {
      on_alsa_ = std::make_unique<Ends>(spec_, nullptr);
    }
  } catch (const RtMidiError&) {
    // The other may do, and both are tried again.
  }
  for (Ends* const ends : {on_jack_.get(), on_alsa_.get()}) {
    if (ends != nullptr && ends->plug()) {
      plugged_ = ends;
      return ends->name();
    }
  }
  return std::nullopt;
}

bool MidiCable::is_still_plugged() { return plugged_->is_plugged(); }

std::optional<MidiMessage> MidiCable::receive() { return plugged_->receive(); }

void MidiCable::send(const MidiMessage& message) { plugged_->send(message); }

std::vector<std::string> describe_midi_ports() {
  std::vector<std::string> names;
  if (const JackClient client = connect_to_jack("sigmix-devices")) {
    names =
        take_names(jack_get_ports(client.get(), nullptr, JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput));
  }
  if (has_alsa_sequencer()) {
    RtMidiIn end(RtMidi::LINUX_ALSA, "sigmix-devices");
    std::ranges::move(ports_of(end), std::back_inserter(names));
  }
  std::erase_if(names, [](const std::string& name) { return name.starts_with(kOurClients); });
  for (std::string& name : names) {
    name.insert(0, "MIDI: ");
  }
  return names.empty() ? std::vector<std::string>{"MIDI: none"} : names;
}

}  // namespace sigmix::server
