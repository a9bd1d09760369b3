// The four-byte protocol, over real sockets to the real program.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <thread>

#include "tests/programs/programs.h"

namespace sigmix::protocol {

void PrintTo(const Message& message, std::ostream* out) {  // NOLINT(readability-identifier-naming)
  *out << testing::PrintToString(std::array{+message.target, +message.function, +message.value});
}

}  // namespace sigmix::protocol

namespace sigmix::tests {
namespace {

using namespace protocol;
using testing::ElementsAre;
using testing::IsEmpty;
using Messages = std::vector<Message>;

constexpr Message kLastPing{0x00, 0x01, 0x7A7A};

// Function bytes, as they are published.
constexpr std::uint8_t kFader = 0x01;
constexpr std::uint8_t kLink = 0x06;
constexpr std::uint8_t kBits = 0x60;

Control fader(int channel) { return control_named(fmt::format("ch.{}.fader", channel)); }

// Sends the messages, and returns all that the server says before it answers a ping after them.
Messages replies_to(Client& client, const Messages& messages) {
  for (const Message message : messages) {
    client.send(message);
  }
  client.send(kLastPing);
  Messages replies;
  for (Message reply; (reply = client.receive(kPatience).value()) != kLastPing;) {
    replies.push_back(reply);
  }
  return replies;
}

// What the server says before it closes the connection; or nothing, if it does not close it.
std::optional<Messages> last_words(Client& client) {
  Messages replies;
  try {
    while (const std::optional<Message> reply = client.receive(kPatience)) {
      replies.push_back(*reply);
    }
    return std::nullopt;
  } catch (const ConnectionError&) {
    return replies;
  }
}

class Sockets : public testing::Test {
 protected:
  void TearDown() override {
    const Outcome outcome = server.stop();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
  }

  Server server{Arguments{"--config", "44"}};
  std::unique_ptr<Client> client = server.connect();
};

TEST_F(Sockets, ASetIsSilentAndAGetGivesTheSetMessage) {
  client->send_bytes(std::array<std::uint8_t, 4>{0x03, 0x01, 0xFD, 0xA8});
  EXPECT_THAT(replies_to(*client, {}), IsEmpty());
  EXPECT_THAT(replies_to(*client, {{0x03, 0x7F, 0x0001}}), ElementsAre(Message{0x03, 0x01, -600}));
}

TEST_F(Sockets, PositionsFollowTheFaderLaw) {
  EXPECT_THAT(replies_to(*client, {{1, 0x81, 16384}, {1, 0x7F, 0x01}, {1, 0x7F, 0x81}}),
              ElementsAre(Message{1, 0x01, -1000}, Message{1, 0x81, 16384}));
}

TEST_F(Sockets, TheConsoleGivesItsVersionSizeAndRate) {
  EXPECT_THAT(
      replies_to(*client, {{0, 0x7F, 0x10}, {0, 0x7F, 0x11}, {0, 0x7F, 0x12}, {0, 0x7F, 0x13}}),
      ElementsAre(Message{0, 0x10, 1}, Message{0, 0x11, 44}, Message{0, 0x12, 6},
                  Message{0, 0x13, 44100 / 50}));
}

TEST_F(Sockets, MessagesMayBeSplitAtAnyByte) {
  const auto onlooker = server.connect();
  for (int split = 1; split < 12; ++split) {
    const auto level = static_cast<std::uint8_t>(split);
    const std::array<std::uint8_t, 12> bytes = {1, 1, 0, level, 2, 1, 0, level, 3, 1, 0, level};
    client->send_bytes(std::span(bytes).first(split));
    onlooker->ping();  // by now the server has read the first part by itself
    client->send_bytes(std::span(bytes).subspan(split));
    for (const int channel : {1, 2, 3}) {
      EXPECT_EQ(client->get(fader(channel)), split);
    }
  }
}

TEST_F(Sockets, ThousandsOfMessagesInOneWriteAreAnsweredInOrder) {
  Messages sent;
  Messages expected;
  for (Value level = -9000; level < 1000; ++level) {
    sent.insert(sent.end(), {{5, kFader, level}, {5, kGet, kFader}, {0, kPing, level}});
    expected.insert(expected.end(), {{5, kFader, level}, {0, kPing, level}});
  }
  EXPECT_TRUE(replies_to(*client, sent) == expected);
}

TEST_F(Sockets, HundredsOfRequestsInOneWriteAreAllDoneInOrder) {
  Messages sent;
  Messages expected;
  const auto add_as_text = [](const std::string& text, Messages& messages) {
    for (std::size_t place = 0; place < text.size(); place += 2) {
      messages.push_back(text_message(std::string_view(text).substr(place)));
    }
    messages.push_back(text_message(""));
  };
  constexpr Value kScenes = 100;
  for (Value scene = 1; scene <= kScenes; ++scene) {
    sent.push_back({5, kFader, scene});
    add_as_text(fmt::format(R"({{"do":"store_scene","scene":{}}})", scene), sent);
    add_as_text(fmt::format(R"({{"scene":{}}})", scene), expected);
  }
  for (Value scene = 1; scene <= kScenes; ++scene) {
    add_as_text(fmt::format(R"({{"do":"recall_scene","scene":{}}})", scene), sent);
    sent.push_back({5, kGet, kFader});
    add_as_text("{}", expected);
    expected.push_back({5, kFader, scene});
  }
  EXPECT_EQ(replies_to(*client, sent), expected);
}

TEST_F(Sockets, HundredsOfStoresAndRecallsInOneWriteAreAllDoneInOrder) {
  constexpr std::uint8_t kScenes = 0xF5;
  constexpr std::uint8_t kStore = 0x01;
  constexpr std::uint8_t kRecall = 0x02;
  Messages sent;
  Messages expected;
  for (Value scene = 1; scene <= 200; ++scene) {
    sent.insert(sent.end(), {{5, kFader, scene}, {kScenes, kStore, scene}});
  }
  for (Value scene = 1; scene <= 200; ++scene) {
    sent.insert(sent.end(), {{kScenes, kRecall, scene}, {5, kGet, kFader}});
    expected.push_back({5, kFader, scene});
  }
  EXPECT_EQ(replies_to(*client, sent), expected);
}

TEST_F(Sockets, ClientsAtOnceEachLeaveTheirLastValue) {
  constexpr int kClients = 8;
  std::vector<std::jthread> consoles;
  for (int channel = 1; channel <= kClients; ++channel) {
    consoles.emplace_back([&, channel] {
      const auto own = server.connect();
      for (Value level = -9000; level <= channel; ++level) {
        own->set(fader(channel), level);
      }
      own->ping();
    });
  }
  consoles.clear();
  for (int channel = 1; channel <= kClients; ++channel) {
    EXPECT_EQ(client->get(fader(channel)), channel);
  }
}

TEST_F(Sockets, AClientThatNeverReadsIsStillObeyed) {
  // It asks for 8 MiB of replies, far more than the server and the kernel will hold for it.
  client->subscribe();
  for (int count = 0; count < 1 << 19; ++count) {
    client->send({0, kGet, static_cast<Value>(Figure::kPackets)});
  }
  client->set(fader(7), -1234);
  client->flush();
  const auto other = server.connect();
  EXPECT_TRUE(eventually([&] { return other->get(fader(7)) == -1234; }));
  other->set(fader(8), 0);
  other->ping();
  EXPECT_EQ(other->get(Figure::kClients), 2);
}

TEST_F(Sockets, ADisconnectInMidMessageKeepsOnlyTheWholeOnes) {
  server.connect()->send_bytes(std::array<std::uint8_t, 7>{1, 1, 0, 100, 2, 1, 1});
  EXPECT_TRUE(eventually([&] { return client->get(fader(1)) == 100; }));
  EXPECT_TRUE(eventually([&] { return client->get(Figure::kClients) == 1; }));
  EXPECT_EQ(client->get(fader(2)), 0);
}

TEST_F(Sockets, EachRefusalGivesItsReasonAndChangesNothing) {
  const std::vector<std::pair<Message, Message>> cases = {
      {{45, 0x01, 0}, {45, 0x7E, 0x0101}},      // a channel too far
      {{0xC6, 0x01, 0}, {0xC6, 0x7E, 0x0101}},  // an aux too far
      {{45, 0x7F, 0x01}, {45, 0x7E, 0x0101}},   // a get of the same
      {{1, 0x29, 0}, {1, 0x7E, 0x0229}},        // a free code
      {{1, 0x46, 0}, {1, 0x7E, 0x0246}},        // a send to aux 7
      {{0xF0, 0x02, 0}, {0xF0, 0x7E, 0x0202}},  // the master has no pan
      {{0, 0x55, 0}, {0, 0x7E, 0x0255}},        // nor the console this
      {{1, 0x01, 1001}, {1, 0x7E, 0x0301}},     // above +10 dB
      {{1, 0x81, -1}, {1, 0x7E, 0x0381}},       // a negative position
      {{1, 0x03, 2}, {1, 0x7E, 0x0303}},        // not a switch's value
      {{1, 0x07, 0x3007}, {1, 0x7E, 0x0307}},   // the return of aux 7
      {{0, 0x02, 16}, {0, 0x7E, 0x0302}},       // no such subscription
      {{0, 0x03, 11}, {0, 0x7E, 0x0303}},       // no such page
      {{0, 0x0C, 128}, {0, 0x7E, 0x030C}},      // no such bank
      {{0, 0x11, 32}, {0, 0x7E, 0x0411}},       // the channel count is not ours to set
  };
  const Messages before = replies_to(*server.connect(), {{0, kSubscribe, kChanges}});
  for (const auto& [message, refusal] : cases) {
    EXPECT_THAT(replies_to(*client, {message}), ElementsAre(refusal));
  }
  EXPECT_TRUE(replies_to(*server.connect(), {{0, kSubscribe, kChanges}}) == before);
  EXPECT_EQ(client->get(Figure::kRefusals), cases.size());
}

TEST_F(Sockets, AClientThatGoesWithItsRepliesUnreadIsForgotten) {
  for (int count = 0; count < 20; ++count) {
    const auto hasty = server.connect();
    for (int gets = 0; gets < 25'000; ++gets) {
      hasty->send({1, 0x7F, 1});
    }
    hasty->flush();
  }
  EXPECT_TRUE(eventually([&] { return client->get(Figure::kClients) == 1; }));
}

TEST_F(Sockets, SixtyFourRefusalsInARowCloseTheConnection) {
  const Message nonsense{1, 0x29, 0};
  EXPECT_EQ(replies_to(*client, Messages(63, nonsense)).size(), 63);
  for (const Message message : Messages(64, nonsense)) {
    client->send(message);
  }
  client->set(fader(1), 500);
  EXPECT_THAT(last_words(*client), testing::Optional(testing::SizeIs(64)));
  EXPECT_EQ(server.connect()->get(fader(1)), 0);
}

TEST_F(Sockets, HttpAndTlsAreClosedBeforeAnythingIsApplied) {
  for (const std::string opening : {"POST / HTTP/1.1\r\n\r\n ", "GET ", "\x16\x03\x01\x02"}) {
    const auto browser = server.connect();
    const std::string request = opening + "\x01\x01\x01\x01";
    browser->send_bytes(std::vector<std::uint8_t>(request.begin(), request.end()));
    EXPECT_THAT(last_words(*browser), testing::Optional(IsEmpty()));
  }
  EXPECT_EQ(client->get(fader(1)), 0);
}

TEST_F(Sockets, ASubscriberGetsTheWholeStateAndThenOnlyOthersChanges) {
  client->set(fader(9), -300);
  const Messages state = replies_to(*client, {{0, kSubscribe, kChanges}});
  for (const Message message : Messages{{9, kFader, -300}, {44, 0x45, kOff}, {0xF1, kBits, 24}}) {
    EXPECT_THAT(state, testing::Contains(message).Times(1));
  }
  const auto other = server.connect();
  other->set(fader(2), -100);
  other->set(fader(3), 0);  // as it was
  other->ping();
  EXPECT_EQ(client->receive(kPatience), (Message{2, kFader, -100}));
  EXPECT_THAT(replies_to(*client, {{4, kFader, -200}}), IsEmpty());

  EXPECT_THAT(replies_to(*client, {{0, kSubscribe, 0}}), IsEmpty());
  other->set(fader(2), 0);
  other->ping();
  EXPECT_THAT(replies_to(*client, {}), IsEmpty());
}

TEST_F(Sockets, OnlyASubscriberThatAsksForEveryBankHearsOfTheSecond) {
  const auto modern = server.connect();
  const Message second_bank{0, 0x0C, 1};
  EXPECT_THAT(replies_to(*client, {{0, kSubscribe, 1}}),
              testing::Not(testing::Contains(second_bank)));
  EXPECT_THAT(replies_to(*modern, {{0, kSubscribe, 9}}), testing::Contains(second_bank));

  const auto other = server.connect();
  EXPECT_THAT(replies_to(*other, {second_bank, {3, 0x21, 0}, {3, kGet, 0x21}}),
              ElementsAre(second_bank, Message{3, 0x21, 0}));
  EXPECT_EQ(server.get("ch.3.aux.2.on"), "false");
  EXPECT_THAT(replies_to(*client, {}), IsEmpty());
  EXPECT_THAT(replies_to(*modern, {}), ElementsAre(second_bank, Message{3, 0x21, 0}));
}

TEST_F(Sockets, ASubscriberMayAskForPositions) {
  EXPECT_THAT(replies_to(*client, {{0, kSubscribe, kChanges | kPositions}}),
              testing::IsSupersetOf({Message{1, 0x81, 24576}, Message{1, 0x82, 16384}}));
}

TEST_F(Sockets, AConsoleIsToldWhenALinkMovesThePartner) {
  replies_to(*client, {{1, kLink, 1}, {0, kSubscribe, kChanges}});
  EXPECT_THAT(replies_to(*client, {{1, kFader, -500}}), ElementsAre(Message{2, kFader, -500}));
}

TEST_F(Sockets, AFloodOnOneFilterCostsOneDesignAPacketAndTheLastValueWins) {
  const Control freq = control_named("ch.1.eq.mid2.freq");
  const std::uint64_t packets_before = client->get(Figure::kPackets);
  const std::uint64_t designs_before = client->get(Figure::kFilterDesigns);
  for (int count = 0; count < 500'000; ++count) {
    client->set(freq, static_cast<Value>(800 + count % 7000));
  }
  client->set(freq, 4321);
  client->ping();
  const std::uint64_t designs = client->get(Figure::kFilterDesigns) - designs_before;
  const std::uint64_t packets = client->get(Figure::kPackets) - packets_before;
  EXPECT_GE(designs, 1);
  EXPECT_LE(designs, packets + 1);  // the last packet may be under way, and not yet counted
  EXPECT_EQ(client->get(freq), 4321);
}

TEST_F(Sockets, ASlowSubscriberGetsMergedLatestValuesAndDelaysNobody) {
  replies_to(*client, {{0, kSubscribe, kChanges}});
  // Fills the kernel's buffers with replies, so that the reports must wait.
  for (int count = 0; count < 1 << 19; ++count) {
    client->send({0, kGet, static_cast<Value>(Figure::kPackets)});
  }
  client->flush();
  const auto other = server.connect();
  ASSERT_TRUE(eventually([&] { return other->get(Figure::kMessages) > 1 << 19; }));
  for (Value level = -300; level < 0; ++level) {
    other->set(fader(1), level);
    other->ping();
  }
  int reports = 0;
  for (Message message; message != Message{1, kFader, -1}; reports += message.target) {
    message = client->receive(kPatience).value();
  }
  EXPECT_EQ(reports, 1);
}

TEST_F(Sockets, AFloodCannotStarveAnotherClient) {
  const std::jthread flood([&](const std::stop_token& stop) {
    const auto flooder = server.connect();
    for (int count = 0; !stop.stop_requested(); count = (count + 1) % 9000) {
      flooder->set(fader(1), static_cast<Value>(-count));
    }
  });
  ASSERT_TRUE(eventually([&] { return client->get(Figure::kMessages) > 100'000; }));
  for (Value level = 1; level <= 20; ++level) {
    client->set(fader(2), level);
    client->ping();
    EXPECT_EQ(client->get(fader(2)), level);
  }
}

TEST_F(Sockets, StepTimesCountFromAConnectionsOwnMark) {
  server.play_for(0.05);
  EXPECT_GT(client->get(Figure::kStepMedian), 0);
  EXPECT_GE(client->get(Figure::kStepLongest), client->get(Figure::kStepMedian));
  // Only rarely does a step end between two messages of one read.
  const Messages nothing_yet(kFigureWords, {0, static_cast<std::uint8_t>(Figure::kStepLongest), 0});
  EXPECT_TRUE(eventually([&] {
    return replies_to(*client, {{0, kMark, 0}, {0, kGet, nothing_yet[0].function}}) == nothing_yet;
  }));
}

TEST(LargeConsole, ChannelsPast180AreOnLaterPages) {
  const ScratchFolder folder;
  const Server server({"--config", write_text(folder / "c.toml", "channels = 201\nrate = 8000")});
  const auto client = server.connect();
  EXPECT_THAT(replies_to(*client, {{0, kPage, 1}, {20, kFader, -700}, {20, kGet, kFader}}),
              ElementsAre(Message{0, kPage, 1}, Message{20, kFader, -700}));
  EXPECT_THAT(replies_to(*client, {{22, kFader, 0}, {21, kLink, 1}}),
              ElementsAre(Message{22, kRefusal, 0x0101}, Message{21, kRefusal, 0x0406}));
  EXPECT_EQ(server.ctl({"get", "ch.200.fader"}).out, "-7\n");
  EXPECT_EQ(server.ctl({"get", "ch.20.fader"}).out, "0\n");
}

TEST_F(Sockets, TheClientTellsOfRefusalsOnceAndItsRepliesStayInStep) {
  client->set(fader(1), -100);
  client->set(fader(2), 30'000);
  client->set(fader(3), 30'000);
  EXPECT_THAT([&] { client->get(fader(1)); },
              testing::ThrowsMessage<Refused>(testing::HasSubstr("ch.2.fader")));
  client->set(fader(1), -200);
  EXPECT_EQ(client->get(fader(1)), -200);
  EXPECT_THROW(client->get(fader(45)), Refused);
  EXPECT_NO_THROW(client->ping());
}

TEST_F(Sockets, ASubscribersGetIsNotAnsweredByAnOldReport) {
  client->subscribe();
  server.play_for(0.05);
  client->set(fader(1), -300);
  EXPECT_EQ(client->get(fader(1)), -300);
}

}  // namespace
}  // namespace sigmix::tests
