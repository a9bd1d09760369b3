// Edit lists, labels and cues, as files.
#include "tape/formats/list_files.h"

#include "tape/edit/directory.h"
#include "tape/files/sound_file.h"
#include "tests/tape/cutting_bench.h"

namespace sigmix::tape {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using tests::count_up;
using tests::slice;

class ListFiles : public tests::CuttingBench {
 protected:
  ListReading reading() const { return {editor.sources()}; }
  EditList read(const std::string& text) { return read_list({"list", text}, reading(), notes); }

  Notes notes;
};

TEST_F(ListFiles, EditsFollowOneAnotherAndALaterOneCoversAnEarlier) {
  const std::vector<tests::Samples> sound = sound_of(read(R"(
    [[edit]]
    source = "a"
    to = "0:02"
    [[edit]]
    source = "band"
    channel = 2
    from = "00:00:01:05"
    gap = "500 ms"
    [[edit]]
    source = "b.wav"
    to = "10 samples"
    at = 1)"));
  ASSERT_EQ(sound.size(), 1);
  EXPECT_EQ(slice(sound[0], 999, 12),
            (tests::Samples{999, 100000, 100001, 100002, 100003, 100004, 100005, 100006, 100007,
                            100008, 100009, 1010}));
  EXPECT_EQ(slice(sound[0], 2500, 8800), count_up(301'200, 8800));
}

TEST_F(ListFiles, OurOwnFormatComesBackWhole) {
  make("load", {{"source", "band"}});
  make("compile", {{"source", "a"},
                   {"track", "2"},
                   {"from", "1"},
                   {"to", "2.001"},
                   {"law", "power"},
                   {"offset", "-1.25"},
                   {"return", "333"}});
  EditList list = editor.list();
  list.add({5, 0, "a \"marker\"", 1});
  list.add({7, 90, "Caf\u00E9 \\ label"});
  editor.change(list);
  editor.replace(read(write_toml_list(list)));
  EXPECT_EQ(editor.list(), list);
}

TEST_F(ListFiles, AMistakeIsNamedByItsLineAndEdit) {
  const std::string first = "[[edit]]\nsource = \"a\"\nto = 1\n[[edit]]\n";
  for (const auto& [second, words] : std::map<std::string, std::string>{
           {"source = \"c\"", "list:5: edit 2: there is no source \"c\""},
           {"source = \"b\"\nto = 12", "list:5: edit 2: it takes 0.000 s to 12.000 s of b.wav"},
           {"source = \"b\"\ncrossfade = 8", "list:5: edit 2: its crossfade is 8 ms"},
           {"source = \"b\"\ncrosfade = 8", "list:5: edit 2: there is no \"crosfade\""},
           {"source = \"b\"\nfrom = \"soon\"", "list:5: edit 2: from: \"soon\" is not a time"},
           {"from = 1", "list:5: edit 2: it needs \"source\""}}) {
    EXPECT_THAT(([&, text = first + second] { editor.replace(read(text)); }), refuses_with(words));
  }
  EXPECT_THAT([&] { read("version = 2"); }, refuses_with("newer Sigmix"));
}

constexpr const char* kCmxSample = R"(TITLE: TEST
FCM: NON-DROP FRAME
001  A    AA/V C        00:00:01:00 00:00:03:00 10:00:00:00 10:00:02:00
002  A    AA   C        00:00:03:00 00:00:03:00 10:00:02:00 10:00:02:00
002  BAND AA   D    010 00:00:05:00 00:00:07:00 10:00:02:00 10:00:04:00
003  B    V    C        00:00:00:00 00:00:01:00 10:00:04:00 10:00:05:00
004  AX   NONE W001 025 01:00:01:00 01:00:02:00 10:00:04:00 10:00:05:00
* FROM CLIP NAME: b.wav
AUD  3
M2   B  050.0 01:00:01:00
)";

TEST_F(ListFiles, CmxDissolvesBeginAtTheirEventAndWhatIsNotHonouredIsNamedByLine) {
  const std::vector<tests::Samples> sound = sound_of(read(kCmxSample));
  ASSERT_EQ(sound.size(), 3);
  EXPECT_EQ(slice(sound[1], 0, 2000), count_up(1000, 2000));
  EXPECT_NEAR(sound[1][2100], std::lerp(3100, 305'100, 100.5 / 400), 0.1);
  EXPECT_EQ(slice(sound[0], 2400, 1600), count_up(205'400, 1600));
  EXPECT_EQ(slice(sound[2], 4000, 1000), count_up(101'000, 1000));
  EXPECT_THAT(notes, testing::UnorderedElementsAre(HasSubstr("list:6: event 003 has no audio"),
                                                   HasSubstr("list:7: event 004 is a W001"),
                                                   HasSubstr("list:7: b.wav has no time stamp"),
                                                   HasSubstr("list:10: this change of speed")));
}

TEST_F(ListFiles, CmxComesBackWithTheSameSoundOrSaysWhatIsLost) {
  make("load", {{"source", "band"}});
  make("cut", {{"from", "2"}, {"to", "3"}, {"crossfade", "400"}});
  make("append", {{"source", "a"},
                  {"from", "1"},
                  {"to", "3"},
                  {"gap", "1"},
                  {"track", "3"},
                  {"crossfade", "200"},
                  {"fade_out", "80"}});
  make("slip", {{"by", "70"}});
  EXPECT_EQ(sound_of(read(write_cmx_list(editor.list(), reading(), notes))),
            sound_of(editor.list()));
  EXPECT_THAT(notes, testing::IsEmpty());
  make("splice", {{"edit", "2"}, {"offset", "1"}, {"crossfade", "8"}});
  write_cmx_list(editor.list(), reading(), notes);
  EXPECT_THAT(notes,
              ElementsAre("edit 2: its times are rounded to frames", "edit 2: its offset is lost"));
}

TEST_F(ListFiles, CmxNamesNoReelThatWouldBeTakenForAnother) {
  for (const char* const name : {"Black.wav", "a.aif"}) {
    tests::write_sound(folder / name, {{count_up(7, 2000)}, tests::kBenchRateHz});
    editor.rescan();
    make("append", {{"source", name}});
  }
  EXPECT_EQ(sound_of(read(write_cmx_list(editor.list(), reading(), notes))),
            sound_of(editor.list()));
}

TEST_F(ListFiles, JumpEditsCutOutsideTheirEditPoints) {
  make("load", {{"source", "a"}});
  make("cut", {{"from", "2"}, {"to", "3"}});
  EXPECT_THAT(
      write_jump_edits(editor.list(), editor.sources(), notes),
      HasSubstr(R"(lead_in = { source = "a.wav", edit = "2000 samples", cut = "2154 samples" }
lead_out = { source = "a.wav", edit = "3000 samples", cut = "2846 samples" }
jumped = "308 samples")"));
  EXPECT_THAT(notes, testing::IsEmpty());
  make("cut", {{"from", "5"}, {"to", "5.1"}});
  write_jump_edits(editor.list(), editor.sources(), notes);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("edits 2 and 3 need some of the same tape")));
}

TEST_F(ListFiles, AudacitysLabelsAreReadAndWritten) {
  EditList list{48000};
  read_labels({"labels", "1,500\t1,500\tTop\n2.000021\t3.5\tTwo words\n\\\t100.0\t900.0\n\n4\t4\n"},
              list);
  EXPECT_EQ(list.labels, (std::vector<Mark>{{96'001, 71'999, "Two words"}}));
  EXPECT_EQ(write_labels(list),
            "1.500000\t1.500000\tTop\n2.000021\t3.500000\tTwo words\n4.000000\t4.000000\t\n");
  EXPECT_THAT(
      [&] {
        read_labels({"labels", "1 2 a\n3 b"}, list);
      },
      refuses_with("labels:2: a label is"));
}

TEST_F(ListFiles, TheDirectorySortsByWhatPeopleHaveWritten) {
  Directory directory(Directory::Texts{{"b.wav/title", "Take 10"}});
  directory.describe(*editor.sources().find("band"),
                     {{{"title", "Take 9"}, {"comment", "The one"}}, {}});
  std::vector<std::string> order;
  for (const DirectoryEntry& entry : directory.list(editor.sources(), "title")) {
    order.push_back(entry.source + " " + std::to_string(entry.take) + entry.comment);
  }
  EXPECT_THAT(order, ElementsAre("a.wav 1", "band.wav 1The one", "b.wav 1"));
  EXPECT_THAT([&] { directory.list(editor.sources(), "colour"); }, refuses_with("sorted by"));
}

TEST(RealLists, CuesAndTimeStampsOfOtherProgramsAreRead) {
  const std::string data = tests::real_data_folder(SIGMIX_SOURCE_DIR);
  if (data.empty()) {
    GTEST_SKIP() << "there are no real recordings beside the checkout";
  }
  EXPECT_EQ(SoundReader(data + "/formats/wavinfo/izotoperx_cues_test.wav").notes().cues,
            (std::vector<Mark>{
                {1000, 0, "Marker 1"}, {5000, 5000, "Marker 2"}, {10'000, 10'000, "Marker 3"}}));
  const SoundNotes notes = SoundReader(data + "/formats/wavinfo/A101_3.WAV").notes();
  EXPECT_EQ(notes.stamp_seconds, 2'191'661'476 / 48000.0);
  EXPECT_EQ(notes.date, "2018-12-31 12:40:06");
}

TEST(Cues, ThoseThatAreCutShortAreLeftOut) {
  using namespace std::string_literals;
  const std::string point = "\7\0\0\0\0\0\0\0data\0\0\0\0\0\0\0\0\x10\0\0\0"s;
  const std::string details = "adtllabl\7\0\0\0\7\0\0\0Hi\0\0ltxt\xFF\0\0\0\7\0\0\0\5\0\0\0"s;
  EXPECT_EQ(parse_cues("\2\0\0\0"s + point + point.substr(0, 20), {"INFO", details}),
            (std::vector<Mark>{{16, 5, "Hi"}}));
}

TEST(Cues, ALongOneOfSeveralLinesIsCutToFitAList) {
  using namespace std::string_literals;
  const std::string point = "\7\0\0\0\0\0\0\0data\0\0\0\0\0\0\0\0\x10\0\0\0"s;
  const std::string kept = std::string(997, 'x');
  const std::string details = "adtllabl\0\x10\0\0\7\0\0\0a\n"s + kept + "\u00E9 and more";
  EXPECT_EQ(parse_cues("\1\0\0\0"s + point, {details}).at(0).text, "a " + kept);
}

}  // namespace
}  // namespace sigmix::tape
