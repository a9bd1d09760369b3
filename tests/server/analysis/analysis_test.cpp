// Meters over TCP, captures, and `sigmix analyse`, as a user meets them.
#include <fmt/core.h>

#include <cmath>
#include <set>
#include <sstream>

#include "protocol/names.h"
#include "tests/programs/browser.h"
#include "tests/programs/matchers.h"
#include "tests/reference/analogue_curves.h"
#include "tests/reference/signals.h"

namespace sigmix::tests {
namespace {

using reference::tone;
using testing::HasSubstr;

std::vector<double> json_list(const std::string& json, const std::string& name) {
  std::istringstream text(json.substr(json.find('"' + name + "\":[") + name.size() + 3));
  std::vector<double> numbers;
  while (text.get() != ']') {
    text >> numbers.emplace_back();
  }
  return numbers;
}

std::vector<double> analysed(const Arguments& arguments, const std::string& list = "level_db") {
  const Outcome outcome = run_sigmix(Arguments{"analyse", "--json"} + arguments);
  EXPECT_THAT(outcome, succeeds());
  return json_list(outcome.out, list);
}

constexpr int kKilohertzBand = 289;

class Metering : public testing::Test {
 protected:
  Arguments tracks() {
    return {write_sound(folder / "a.wav", {{tone(1000, -20, 44100)}}),
            write_sound(folder / "b.wav", {{tone(1000, 0, 44100)}}), "--set", "ch.2.on=false"};
  }

  static bool comes_to(const Server& server, const std::string& name, double level_db) {
    const auto client = server.connect();
    const protocol::Control meter = control_named(name);
    return eventually([&] { return std::abs(client->get(meter) / 100.0 - level_db) < 0.11; });
  }

  ScratchFolder folder;
};

TEST_F(Metering, ChannelsReadBeforeTheFaderAndBusesAfterIt) {
  const Server server(tracks() + Arguments{"--set", "ch.1.fader=-6", "--set", "ch.1.pan=1", "--set",
                                           "ch.1.aux.2.level=-10"});
  for (const std::string kind : {"peak", "bbc", "din", "vu"}) {
    EXPECT_TRUE(comes_to(server, "ch.1.meter." + kind, -20)) << kind;
    EXPECT_TRUE(comes_to(server, "master.meter.right." + kind, -26)) << kind;
    EXPECT_TRUE(comes_to(server, "aux.2.meter." + kind, -36)) << kind;
  }
  EXPECT_EQ(server.ctl({"get", "monitor.meter.peak"}).out, "off\n");
  EXPECT_TRUE(comes_to(server, "master.loudness.momentary", -29));
  server.connect()->send_bytes(std::array<std::uint8_t, 4>{0x00, 0x08, 0x00, 0x02});
  EXPECT_TRUE(comes_to(server, "master.loudness.integrated", -29));
  EXPECT_THAT(server.ctl({"set", "ch.1.meter.peak", "0"}), fails(1, "not allowed now"));
  EXPECT_THAT(server.ctl({"get", "aux.1.meter.right.peak"}), fails(2, "does not exist"));
}

TEST_F(Metering, TheDynamicsShowTheirLevelAndGains) {
  const Server server(tracks() +
                      Arguments{"--config", write_text(folder / "c.toml", "channels = 200")});
  for (const std::string setting : {"source tape.2", "comp.on on", "comp.makeup 3"}) {
    server.ctl({"set", "ch.190." + setting.substr(0, setting.find(' ')),
                setting.substr(setting.find(' ') + 1)});
  }
  server.ctl({"set", "ch.77.gate.on", "on"});
  EXPECT_TRUE(comes_to(server, "ch.190.meter.input", 0));
  EXPECT_TRUE(comes_to(server, "ch.190.meter.comp", -9));
  EXPECT_TRUE(comes_to(server, "ch.190.meter.vu", -6));
  EXPECT_TRUE(comes_to(server, "ch.77.meter.gate", -60));
}

TEST_F(Metering, AClipIsHeldUntilItIsCleared) {
  const Server server(tracks());
  ASSERT_TRUE(comes_to(server, "ch.2.meter.peak", 0));
  server.ctl({"set", "ch.2.trim", "-6"});
  ASSERT_TRUE(comes_to(server, "ch.2.meter.peak", -6));
  EXPECT_EQ(server.ctl({"get", "ch.1-2.meter.clip"}).out,
            "ch.1.meter.clip false\nch.2.meter.clip true\n");
  EXPECT_THAT(server.ctl({"set", "ch.2.meter.clip", "0"}), succeeds());
  EXPECT_EQ(server.ctl({"get", "ch.2.meter.clip"}).out, "false\n");
}

TEST_F(Metering, ASubscriberGetsOnlyTheMetersThatItChose) {
  const Server server(tracks());
  const auto client = server.connect();
  for (const protocol::Message message :
       {protocol::Message{0, 5, 0x10}, {0, 6, 2}, {0, 7, 3}, {0, 2, 2}}) {
    client->send(message);
  }
  std::set<std::string> names;
  // Those that move come round again, so this is several rounds.
  for (int count = 0; count < 40; ++count) {
    names.insert(format_name(client->next_report(kPatience).value().control));
  }
  std::erase_if(names,
                [](const auto& name) { return name.starts_with("aux.") && name.ends_with(".vu"); });
  EXPECT_THAT(names,
              testing::ElementsAre("ch.2.meter.vu", "ch.3.meter.vu", "master.meter.right.vu",
                                   "master.meter.vu", "monitor.meter.right.vu", "monitor.meter.vu",
                                   "tape.time.minutes", "tape.time.running", "tape.time.seconds"));
}

TEST_F(Metering, TwoCapturesGiveWhatWasDoneBetweenThem) {
  const Server server(tracks() + Arguments{"--show", folder / "show", "--set", "ch.1.pan=-1",
                                           "--set", "analyser.source=left"});
  WebSocket page(server.web_port(), "/control");
  const auto capture = [&](const std::string& slot) {
    server.play_for(0.3);
    EXPECT_THAT(server.ctl({"set", "analyser.capture", slot}), succeeds());
    EXPECT_THAT(server.ctl({"set", "analyser.top", "200"}), fails(1, "not allowed now"));
    WebSocket frames(server.web_port(), "/spectrum/analyser");
    for (int count = 0; count < 4; ++count) {
      frames.receive();
    }
    server.ctl({"set", "analyser.capture", "off"});
    EXPECT_THAT(page.next_event("captures"), HasSubstr(R"("captures":[{"name":")" + slot + "-"));
    return names_in(folder / "show/captures").back();
  };
  const std::string first = folder / "show/captures/" + capture("a");
  server.ctl({"set", "ch.1.fader", "-4.5"});
  const std::string second = capture("b");
  EXPECT_NEAR(analysed({first})[kKilohertzBand], -20, 0.05);
  EXPECT_NEAR(analysed({folder / "show/captures/" + second, "--against", first})[kKilohertzBand],
              -4.5, 0.05);
  EXPECT_EQ(body_of(http_get(server.web_port(), "/captures/" + second)),
            read_text(folder / "show/captures/" + second));
  EXPECT_EQ(page.ask(fmt::format(R"({{"do":"delete_capture","name":"{}"}})", second)), "{}");
  EXPECT_EQ(names_in(folder / "show/captures").size(), 1U);
}

TEST_F(Metering, ACaptureThatCannotBeWrittenStopsAndSaysWhy) {
  const Server server({"--captures", write_text(folder / "a file", "")});
  WebSocket page(server.web_port(), "/control");
  server.ctl({"set", "analyser.capture", "a"});
  page.next_event();
  EXPECT_THAT(page.next_event(), HasSubstr("the capture has stopped: cannot write"));
  EXPECT_EQ(server.ctl({"get", "analyser.capture"}).out, "off\n");
}

TEST_F(Metering, RenderReportsTheMastersLoudness) {
  const auto side = tone(1000, -23, 3 * 48000, 48000);
  const Outcome outcome = run_sigmix(
      {"render", write_sound(folder / "a.wav", {{side, side}, 48000}), "--out", folder / "out"});
  EXPECT_THAT(
      outcome.out,
      testing::ContainsRegex("Loudness +-2(3\\.0|2\\.9) LUFS .* true peak -2(3\\.0|2\\.9). dBTP"));
}

using Analyse = Metering;

TEST_F(Analyse, AFullScaleSineReadsZeroInAnyLengthOfFileAndOnEitherSide) {
  for (const int frames : {2000, 8192, 100'000}) {
    const auto sine = tone(1000, 0, frames);
    std::filesystem::remove(folder / "a.wav");
    const std::string file = write_sound(folder / "a.wav", {{sine, reference::Signal(frames)}});
    EXPECT_NEAR(analysed({file, "--source", "left"})[kKilohertzBand], 0, 0.02) << frames;
    EXPECT_NEAR(analysed({file})[kKilohertzBand], -6.02, 0.02) << frames;
    EXPECT_THAT(analysed({file, "--source", "right"}), testing::Each(-200));
  }
  const std::vector<double> freqs_hz = analysed({folder / "a.wav", "--top", "200"}, "freq_hz");
  EXPECT_EQ((std::array{freqs_hz[0], freqs_hz.at(511)}), (std::array{0.2, 200.0}));
}

TEST_F(Analyse, EachBandHasTheTimeOfItsPeak) {
  const std::string file = write_sound(
      folder / "a.wav", {{reference::joined({tone(20000, -6, 4410), tone(1000, -30, 88200),
                                             tone(1000, -10, 4410), tone(1000, -30, 44100)})}});
  const std::vector<double> times = analysed({file}, "peak_time_s");
  EXPECT_NEAR(times[kKilohertzBand], 2.15, 0.06);
  EXPECT_NEAR(times[511], 0.05, 0.06);
}

TEST_F(Analyse, NoiseAgainstItsEqualisedCopyGivesTheCurve) {
  const std::string noise =
      write_sound(folder / "a.wav",
                  {{reference::noise(1, -24, 4 * 44100), reference::noise(2, -24, 4 * 44100)}});
  const std::string scene = write_text(folder / "eq.toml", R"([ch.1]
      lowcut = { on = true, freq = 120 }
      eq.mid1 = { freq = 400, gain = 12, q = 2 }
      eq.mid2 = { freq = 5000, gain = -15, q = 4 })");
  ASSERT_THAT(run_sigmix({"render", noise, "--scene", scene, "--out", folder / "out"}), succeeds());
  const Arguments difference = {folder / "out/master.wav", "--against", noise};
  const std::vector<double> freqs_hz = analysed(difference, "freq_hz");
  const std::vector<double> levels_db = analysed(difference);
  ASSERT_EQ(levels_db.size(), 512U);
  for (int band = 119; band < 512; ++band) {
    using Curve = reference::AnalogueCurve;
    double curve_db = 0;
    for (const Curve& curve :
         {Curve{Curve::kLowCut, 120}, {Curve::kBell, 400, 12, 2}, {Curve::kBell, 5000, -15, 4}}) {
      curve_db += curve.db_at(freqs_hz[band]);
    }
    EXPECT_NEAR(levels_db[band], curve_db, 0.5) << freqs_hz[band];
  }
}

TEST_F(Analyse, AHostileNameStaysTextInAPlotAndInASpreadsheet) {
  const std::string file =
      write_sound(folder / "=<img src=x onerror=\"a&b\">\xE9.wav", {{tone(1000, 0, 9000)}});
  ASSERT_THAT(run_sigmix({"analyse", file, "--svg", folder / "a.svg"}), succeeds());
  EXPECT_THAT(read_text(folder / "a.svg"),
              HasSubstr(">=&#60;img src=x onerror=&#34;a&#38;b&#34;&#62;é.wav<"));
  EXPECT_THAT(read_text(folder / "a.svg"), testing::Not(HasSubstr("<img")));
  EXPECT_THAT(run_sigmix({"analyse", file, "--csv"}).out,
              HasSubstr(R"(,"'=<img src=x onerror=""a&b"">)"));
  EXPECT_THAT(run_sigmix({"analyse", file, "--json"}), succeeds());
}

TEST_F(Analyse, AMistakeGetsOneClearMessage) {
  const std::string file = write_sound(folder / "a.wav", {{tone(1000, 0, 9000)}});
  EXPECT_THAT(run_sigmix({"analyse", folder / "none.wav"}), fails(1, "No such file"));
  EXPECT_THAT(run_sigmix({"analyse", write_sound(folder / "b.wav", {{{}}})}), fails(1, "is empty"));
  EXPECT_THAT(run_sigmix({"analyse", write_text(folder / "c", "SGMXSPEC22222222")}),
              fails(1, "upgrade"));
  EXPECT_THAT(run_sigmix({"analyse", file, "--svg", file}), fails(1, "is an input"));
  EXPECT_THAT(run_sigmix({"analyse", file, "--json", "--csv"}), fails(2, "excludes"));
}

}  // namespace
}  // namespace sigmix::tests
