// Scripted surfaces on JACK MIDI ports, and timecode on a JACK input.
#include <jack/jack.h>
#include <jack/midiport.h>

#include <mutex>

#include "server/devices/jack_client.h"
#include "tests/programs/matchers.h"
#include "tests/programs/sound_servers.h"
#include "tests/tape/ltc_signal.h"

namespace sigmix::tests {
namespace {

using Midi = std::vector<std::uint8_t>;

// It keeps all that it is sent, and works its display as a Mackie Control does.
class ScriptedSurface {
 public:
  ScriptedSurface() {
    jack_set_process_callback(
        client_.get(),
        sigmix::server::jack_callback<ScriptedSurface, &ScriptedSurface::exchange, int,
                                      jack_nframes_t>,
        this);
    jack_activate(client_.get());
  }

  void send(const std::vector<Midi>& messages) {
    const std::lock_guard lock(mutex_);
    outgoing_.insert(outgoing_.end(), messages.begin(), messages.end());
  }
  void press(std::uint8_t key) { send({{0x90, key, 0x7F}, {0x90, key, 0}}); }

  // Those that start with these bytes.
  std::vector<Midi> heard(const Midi& start) {
    const std::lock_guard lock(mutex_);
    std::vector<Midi> found = heard_;
    std::erase_if(found, [&](const Midi& each) {
      return each.size() < start.size() || !std::equal(start.begin(), start.end(), each.begin());
    });
    return found;
  }

  // Waits for this to be the latest message whose first `key_bytes` are the same.
  bool comes_to(const Midi& message, int key_bytes = 2) {
    return eventually([&] {
      const std::vector<Midi> found = heard({message.begin(), message.begin() + key_bytes});
      return !found.empty() && found.back() == message;
    });
  }

  bool comes_to_show(const std::string& text) {
    return eventually([&] {
      std::string display(112, '~');
      for (const Midi& message : heard({0xF0, 0, 0, 0x66, 0x14, 0x12})) {
        std::copy(message.begin() + 7, message.end() - 1, display.begin() + message[6]);
      }
      return display.find(text) != std::string::npos;
    });
  }

 private:
  void exchange(jack_nframes_t frames) {
    const std::lock_guard lock(mutex_);
    jack_midi_event_t event;
    for (std::uint32_t index = 0;
         jack_midi_event_get(&event, jack_port_get_buffer(in_, frames), index) == 0; ++index) {
      heard_.emplace_back(event.buffer, event.buffer + event.size);
    }
    jack_midi_clear_buffer(jack_port_get_buffer(out_, frames));
    for (const Midi& message : std::exchange(outgoing_, {})) {
      jack_midi_event_write(jack_port_get_buffer(out_, frames), 0, message.data(), message.size());
    }
  }

  std::mutex mutex_;
  std::vector<Midi> outgoing_;
  std::vector<Midi> heard_;
  TestClient client_ = open_test_client("Scripted");
  jack_port_t* in_ =
      jack_port_register(client_.get(), "in", JACK_DEFAULT_MIDI_TYPE, JackPortIsInput, 0);
  jack_port_t* out_ =
      jack_port_register(client_.get(), "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
};

class Surfaces : public testing::Test {
 protected:
  Surfaces() {
    sound.reserve_jack();
    sound.start_jack(256);
  }

  // One that was killed would hold jackd up.
  void TearDown() override { EXPECT_THAT(server.value().stop(), succeeds()); }

  void plug_in(const Arguments& flags) {
    surface.emplace();
    server.emplace(flags, sound.environment());
    ASSERT_TRUE(eventually(
        [&] { return server->err().find("surface is on Scripted:out") != std::string::npos; }));
  }

  void plug_in_mackie(const Arguments& flags = {}) {
    plug_in(Arguments{"--mackie", "scripted"} + flags);
    ASSERT_TRUE(surface->comes_to({0xE8, 0x00, 0x60}, 1));
  }

  bool comes_to(const std::string& name, const std::string& value) {
    return eventually([&] { return server->get(name) == value; });
  }

  ScratchFolder folder;
  SoundServers sound;
  std::optional<ScriptedSurface> surface;
  std::optional<Server> server;
};

TEST_F(Surfaces, AMackieWorksTheStripsAndShowsThem) {
  plug_in_mackie({write_sound(folder / "Flöte.wav", {{std::vector<float>(999, 0.25f)}}), "--set",
                  "ch.2.name=Overheads"});
  EXPECT_TRUE(surface->comes_to_show("Flote  Overhe ch.3   "));
  EXPECT_TRUE(surface->comes_to({0xD0, 0x06}, 1));  // -12 dB
  surface->send({{0xE1, 0x00, 0x40}, {0xE8, 0x70, 0x7F}, {0xB0, 0x12, 0x60}});
  surface->press(0x13);
  surface->press(0x0C);
  EXPECT_TRUE(surface->comes_to({0x90, 0x0C, 0x7F}));
  EXPECT_TRUE(surface->comes_to({0x90, 0x13, 0x7F}));
  EXPECT_TRUE(surface->comes_to({0xB0, 0x32, 0x03}));
  for (const auto& [name, value] : {std::pair{"ch.2.fader", "-10"},
                                    {"master.fader", "10"},
                                    {"ch.3.pan", "-0.5"},
                                    {"ch.4.on", "false"},
                                    {"ch.5.solo", "true"}}) {
    EXPECT_EQ(server->get(name), value) << name;
  }
  for (const std::uint8_t key :
       Midi{0x2F, 0x19, 0x4C, 0x2C, 0x5D}) {  // bank, select, trim, EQ, stop
    surface->press(key);
  }
  surface->send({{0xB0, 0x11, 0x20}});
  EXPECT_TRUE(comes_to("ch.10.eq.low.gain", "9"));
  EXPECT_EQ(server->get("ch.10.auto"), "update");
  EXPECT_TRUE(surface->comes_to({0x90, 0x4C, 0x7F}));
  EXPECT_TRUE(surface->comes_to({0x90, 0x5D, 0x7F}));
  EXPECT_TRUE(surface->comes_to_show("ch.9   ch.10  "));
  EXPECT_TRUE(surface->comes_to_show("100Hz  +9.0"));
}

TEST_F(Surfaces, ATouchedFaderGetsNoPositionUntilItIsLetGoAndKeepsItsChannelThroughABankChange) {
  plug_in_mackie({"--set", "ch.9.fader=-30"});
  surface->send({{0x90, 0x68, 0x7F}, {0xE0, 0x00, 0x50}});
  ASSERT_TRUE(surface->comes_to_show("-5.0"));
  server->ctl({"set", "ch.1-2.fader", "-60"});
  ASSERT_TRUE(surface->comes_to({0xE1, 0x00, 0x08}, 1));
  surface->press(0x2F);
  surface->send({{0xE0, 0x00, 0x40}});
  ASSERT_TRUE(surface->comes_to_show("ch.9"));
  ASSERT_TRUE(comes_to("ch.1.fader", "-10"));
  EXPECT_EQ(server->get("ch.9.fader"), "-30");
  EXPECT_EQ(surface->heard({0xE0}).size(), 1);
  surface->send({{0x80, 0x68, 0x40}});
  EXPECT_TRUE(surface->comes_to({0xE0, 0x00, 0x20}, 1));
}

TEST_F(Surfaces, AMackieRunsTheTransportAndShowsTheTime) {
  plug_in_mackie();
  for (const std::uint8_t key : Midi{0x5D, 0x5D, 0x5C, 0x5C, 0x5B}) {
    surface->press(key);
  }
  surface->send({{0xB0, 0x3C, 0x14}});
  EXPECT_TRUE(comes_to("tape.time.seconds", "5.4"));
  EXPECT_TRUE(surface->comes_to({0xB0, 0x43, '5'}));
  EXPECT_TRUE(surface->comes_to({0xB0, 0x41, '1'}));  // frame 10
  surface->press(0x5E);
  EXPECT_TRUE(surface->comes_to({0x90, 0x5E, 0x7F}));
  surface->press(0x01);
  EXPECT_TRUE(comes_to("ch.2.arm", "true"));
  EXPECT_TRUE(surface->comes_to({0x90, 0x01, 0x7F}));
}

TEST_F(Surfaces, ARepluggedMackieIsRepaintedAndSoIsOneWhoseJackHasRestarted) {
  plug_in_mackie({"--set", "ch.1.fader=-10"});
  surface->send({{0x90, 0x68, 0x7F}});
  ASSERT_TRUE(surface->comes_to_show("-10.0"));
  for (const bool restarts_jack : {false, true}) {
    surface.reset();
    if (restarts_jack) {
      sound.stop_jack(SIGTERM);
      sound.start_jack(256);
    }
    surface.emplace();
    EXPECT_TRUE(surface->comes_to({0xE0, 0x00, 0x40}, 1));
    EXPECT_TRUE(surface->comes_to_show("ch.1   ch.2"));
  }
}

TEST_F(Surfaces, AKnobWithNoMotorPicksItsControlUpAndMalformedMidiIsReported) {
  plug_in({"--config", write_text(folder / "knobs.toml",
                                  "midi = 'Scripted'\n[cc]\n7 = 'ch.1.fader'\n2.9 = 'ch.1.solo'")});
  int presses = 0;
  // The button shows when the server has dealt with what came before.
  const auto after = [&](const std::vector<Midi>& messages) {
    const bool is_down = ++presses % 2 == 1;
    surface->send(messages);
    surface->send({{0xB1, 9, static_cast<std::uint8_t>(is_down ? 127 : 0)}});
    EXPECT_TRUE(comes_to("ch.1.solo", is_down ? "true" : "false"));
    return server->get("ch.1.fader");
  };
  EXPECT_EQ(after({{0xB0, 7, 10}, {0xB0, 7, 80}}), "0");
  EXPECT_EQ(after({{0xB5, 7, 100}, {0xB0, 7, 64}}), "-10");
  server->ctl({"set", "ch.1.fader", "-30"});
  EXPECT_EQ(after({{0xB0, 7, 60}}), "-30");
  EXPECT_EQ(after({{0xB0, 7, 30}, {0xB0, 7, 8}}), "-60");
  EXPECT_EQ(after({{0xB0, 7}, {0xB0, 7, 0x80}, {7, 9}}), "-60");
  EXPECT_THAT(server->err(),
              testing::HasSubstr("MIDI B0 07 from the midi surface: it should have 3 bytes"));
}

// Plays a signal on "ltc:out" from when it is connected, and then silence.
struct TimecodeSource {
  void play(jack_nframes_t frames) {
    auto* const out = static_cast<float*>(jack_port_get_buffer(port, frames));
    for (jack_nframes_t frame = 0; frame < frames; ++frame) {
      out[frame] = jack_port_connected(port) > 0 && played < signal.size() ? signal[played++] : 0;
    }
  }

  std::vector<float> signal;
  std::size_t played = 0;
  TestClient client = open_test_client("ltc");
  jack_port_t* port =
      jack_port_register(client.get(), "out", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
};

TEST_F(Surfaces, TheAutomationFollowsLtcOnALiveInput) {
  server.emplace(Arguments{"--audio", "jack", "--set", "tape.ltc=3", "--set", "tape.origin=600"},
                 sound.environment());
  server->ctl(
      {"take", "import",
       write_text(folder / "moves.txt", "60 ch.1.fader -1\n90.5 ch.1.fader -2\n92 ch.1.fader -3")});
  TimecodeSource source{ltc_signal(48000, 25, {"+0000", 0, 1, 1, 10, 1, 30, 0}, 25)};
  jack_set_process_callback(
      source.client.get(),
      sigmix::server::jack_callback<TimecodeSource, &TimecodeSource::play, int, jack_nframes_t>,
      &source);
  jack_activate(source.client.get());
  sound.jack_tool({"jack_connect", "ltc:out", "sigmix:in_3"});
  EXPECT_TRUE(comes_to("ch.1.fader", "-2"));
  EXPECT_TRUE(comes_to("tape.time.running", "false"));
  EXPECT_EQ(server->get("tape.time.minutes"), "1");
  EXPECT_NEAR(std::stod(server->get("tape.time.seconds")), 31.2, 0.1);
  EXPECT_THAT(server->ctl({"locate", "0"}), fails(1, "time follows LTC"));
}

}  // namespace
}  // namespace sigmix::tests
