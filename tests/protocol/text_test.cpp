// Names and values as people write them.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "protocol/names.h"
#include "protocol/values.h"
#include "tests/support/controls.h"

namespace sigmix::protocol {
namespace {

using Names = std::vector<std::string>;

constexpr ConsoleSize kSize{32, 4};

Names expand(std::string_view name) {
  Names names;
  for (const Control control : parse_name(name, desk::rows().table, kSize).controls()) {
    names.push_back(format_name(control));
  }
  return names;
}

Value read(std::string_view name, std::string_view text) {
  return parse_value(*parse_name(name, desk::rows().table, kSize).parameter, text, name);
}

std::string complaint(std::string_view name, std::string_view text = "0") {
  try {
    read(name, text);
  } catch (const TextError& error) {
    return error.what();
  }
  return "no complaint";
}

TEST(Names, NameOneControlOfAChannelOrBus) {
  const auto control = [](std::string_view name) {
    return parse_name(name, desk::rows().table, kSize).controls()[0];
  };
  const auto coded = [](Target target, int function) {
    return Control(target, *desk::rows().table.find(target.scope(), Code{function}));
  };
  EXPECT_EQ(control("ch.3.eq.low.gain"), coded(Target::channel(3), 0x31));
  EXPECT_EQ(control("ch.32.aux.4.pre"), coded(Target::channel(32), 0x53));
  EXPECT_EQ(control("aux.2.fader"), coded(Target::aux(2), 0x01));
  EXPECT_EQ(control("master.bits"), coded(Target::master(), 0x60));
  EXPECT_EQ(control("monitor.on"), coded(Target::monitor(), 0x03));
}

TEST(Names, RangesAndWildcardsNameSeveral) {
  EXPECT_EQ(expand("ch.7-9.pan"), (Names{"ch.7.pan", "ch.8.pan", "ch.9.pan"}));
  EXPECT_EQ(expand("aux.*.on"), (Names{"aux.1.on", "aux.2.on", "aux.3.on", "aux.4.on"}));
  EXPECT_EQ(expand("ch.*.fader").size(), 32);
}

TEST(Names, CaseBlanksAndLeadingZerosDoNotMatter) {
  EXPECT_EQ(expand(" CH.03.Aux.02.Level "), Names{"ch.3.aux.2.level"});
}

TEST(Names, ALabelHasTargetsAndNoParameter) {
  const Selection selection = parse_name("ch.1-2.name", desk::rows().table, kSize);
  EXPECT_EQ(selection.parameter, nullptr);
  EXPECT_EQ(selection.targets.size(), 2);
}

TEST(Names, AMisspellingGetsTheNearestName) {
  EXPECT_EQ(complaint("ch.3.fadr"), "unknown name ch.3.fadr; did you mean ch.3.fader?");
  EXPECT_EQ(complaint("ch.3.comp"), "unknown name ch.3.comp; did you mean ch.3.comp.on?");
  EXPECT_EQ(complaint("ch.1-4.eq.lo.gain"),
            "unknown name ch.1-4.eq.lo.gain; did you mean ch.1-4.eq.low.gain?");
  EXPECT_EQ(complaint("master.reverberation"), "unknown name master.reverberation");
}

TEST(Names, WhatTheConsoleLacksIsRefusedWithItsSize) {
  EXPECT_EQ(complaint("ch.30-33.on"),
            "ch.30-33.on does not exist; this console has 32 channels, numbered from 1");
  EXPECT_EQ(complaint("ch.0.on"),
            "ch.0.on does not exist; this console has 32 channels, numbered from 1");
  EXPECT_EQ(complaint("ch.1.aux.5.level"),
            "ch.1.aux.5.level does not exist; this console has 4 auxes");
  EXPECT_THROW(parse_name("aux.*.on", desk::rows().table, {32, 0}), TextError);
}

TEST(Names, MalformedOnesAreRefused) {
  for (const char* const name :
       {"", ".", "ch", "ch.", "ch.3", "ch.3.", "ch..fader", "ch.x.fader", "ch.-1.fader",
        "ch.1-.fader", "ch.8-1.fader", "ch.1-2-3.fader", "ch.99999999999.fader", "ch.3.fader.",
        "ch.3.fader.x", "channel.3.fader", "master", "master.1.fader", "master.pan"}) {
    EXPECT_THROW(parse_name(name, desk::rows().table, kSize), TextError) << name;
  }
}

TEST(Values, NumbersAreRoundedToTheWiresStep) {
  EXPECT_EQ(read("ch.1.fader", "-6"), -600);
  EXPECT_EQ(read("ch.1.fader", "-6.006"), -601);
  EXPECT_EQ(read("ch.1.fader", "10.004"), 1000);
  EXPECT_EQ(read("ch.1.pan", ".33333"), 3333);
  EXPECT_EQ(read("ch.1.lowcut.freq", "31.5"), 315);
  EXPECT_EQ(read("ch.1.eq.low.q", "0.7071"), 71);
  EXPECT_EQ(read("ch.1.delay", "1e3"), 1000);
}

TEST(Values, WordsAndTheirSynonymsAreRead) {
  EXPECT_EQ(read("ch.1.fader", "OFF"), -32768);
  EXPECT_EQ(read("ch.1.fader", "-inf"), -32768);
  EXPECT_EQ(read("ch.1.comp.ratio", "limit"), 32767);
  EXPECT_EQ(read("ch.1.eq.low.type", "bell"), 1);
  EXPECT_EQ(read("ch.1.gate.mode", "expand"), 1);
  EXPECT_EQ(read("ch.1.gate.mode", "lift"), 2);
  EXPECT_EQ(read("master.bits", "float"), 32);
  EXPECT_EQ(read("master.dither", "off"), 0);
  EXPECT_EQ(read("master.dither", "tpdf"), 1);
  EXPECT_EQ(read("master.dither", "shaped"), 2);
  for (const char* const text : {"true", "on", "yes", "1"}) {
    EXPECT_EQ(read("ch.1.solo", text), 1) << text;
  }
  for (const char* const text : {"false", "off", "no", "0"}) {
    EXPECT_EQ(read("ch.1.solo", text), 0) << text;
  }
}

TEST(Values, ANumberMayCarryItsOwnUnitAndNoOther) {
  EXPECT_EQ(read("ch.1.trim", "+3 dB"), 300);
  EXPECT_EQ(read("ch.1.eq.mid2.freq", "1.2 kHz"), 1200);
  EXPECT_EQ(read("ch.1.eq.mid2.freq", "2k"), 2000);
  EXPECT_EQ(read("ch.1.comp.release", "0.25 s"), 2500);
  EXPECT_EQ(read("ch.1.comp.release", "25ms"), 250);
  EXPECT_EQ(read("ch.1.comp.ratio", "4:1"), 400);
  EXPECT_EQ(read("master.bits", "16 bits"), 16);
  EXPECT_THROW(read("ch.1.trim", "3 Hz"), TextError);
  EXPECT_THROW(read("ch.1.delay", "3 ms"), TextError);
  EXPECT_THROW(read("ch.1.pan", "1 bits"), TextError);
  EXPECT_THROW(read("ch.1.on", "1 bits"), TextError);
}

TEST(Values, TypesetMinusSignsAndDecimalCommasAreReadButNotAnAmbiguousComma) {
  EXPECT_EQ(read("ch.1.fader", "\u22126\u00A0dB"), -600);
  EXPECT_EQ(read("ch.1.fader", "-6,5"), -650);
  EXPECT_EQ(read("ch.1.pan", "-0,125"), -1250);
  EXPECT_EQ(complaint("ch.1.delay", "1,200"),
            R"(ch.1.delay cannot be "1,200"; it takes 0 to 32767 samples, written with no comma)");
}

TEST(Values, AComplaintNamesTheControlTheValueAndWhatWouldDo) {
  EXPECT_EQ(complaint("ch.3.eq.low.freq", "500"),
            "ch.3.eq.low.freq is 500 Hz; the range is 33 to 370 Hz");
  EXPECT_EQ(complaint("ch.3.fader", "loud"),
            R"(ch.3.fader cannot be "loud"; it takes -90 to 10 dB or off)");
  EXPECT_EQ(complaint("ch.3.eq.low.q", "1"), "ch.3.eq.low.q is 1; it takes 0.71 or 2");
  EXPECT_EQ(complaint("ch.3.gate.mode", "3"), "ch.3.gate.mode is 3; it takes gate, expand or lift");
}

TEST(Values, NoNumberStandsForAWordByAccident) {
  EXPECT_THROW(read("ch.1.fader", "-327.68"), TextError);
  EXPECT_THROW(read("ch.1.fader", "655.36"), TextError);
  EXPECT_THROW(read("ch.1.comp.ratio", "327.67"), TextError);
  EXPECT_THROW(read("ch.1.on", "0.6"), TextError);
  for (const char* const text : {"", "nan", "inf", "1e300", "1e999", "+-3", "0x3", "3 3", "dB"}) {
    EXPECT_THROW(read("ch.1.fader", text), TextError) << text;
  }
}

TEST(Values, WhatIsWrittenIsReadBack) {
  constexpr int kStride = 7;
  for (const Scope scope : kScopes) {
    for (const Parameter& parameter : desk::rows().table.parameters(scope)) {
      std::vector<Value> values = {parameter.initial};
      for (int value = parameter.highest; value >= parameter.lowest; value -= kStride) {
        values.push_back(static_cast<Value>(value));
      }
      for (const Word& word : parameter.words) {
        values.push_back(word.value);
      }
      for (const Value value : values) {
        ASSERT_EQ(parse_value(parameter, format_value(parameter, value), parameter.name), value);
      }
    }
  }
  EXPECT_EQ(format_value(control_named("ch.1.fader").parameter(), -607), "-6.07");
  EXPECT_EQ(format_value(control_named("ch.1.pan").parameter(), 1), "0.0001");
}

}  // namespace
}  // namespace sigmix::protocol
