// The OSC port, through liblo's own tools and through datagrams written out by hand.
#include <arpa/inet.h>
#include <poll.h>
#include <unistd.h>

#include <bit>
#include <random>

#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using testing::HasSubstr;

std::string padded(std::string text) { return text.append(4 - text.size() % 4, 0); }

std::string big_endian(std::uint32_t number) {
  const auto bytes = std::bit_cast<std::array<char, 4>>(htonl(number));
  return {bytes.begin(), bytes.end()};
}

std::string osc(const std::string& address) { return padded(address) + padded(","); }
std::string osc(const std::string& address, float number) {
  return padded(address) + padded(",f") + big_endian(std::bit_cast<std::uint32_t>(number));
}
std::string osc(const std::string& address, const std::string& text) {
  return padded(address) + padded(",s") + padded(text);
}

std::string bundle_of(const std::vector<std::string>& elements) {
  std::string bytes = padded("#bundle") + big_endian(0) + big_endian(1);
  for (const std::string& element : elements) {
    bytes += big_endian(static_cast<std::uint32_t>(element.size())) + element;
  }
  return bytes;
}

// A socket on loopback that talks to one port.
class Tablet {
 public:
  explicit Tablet(std::uint16_t server_port, const char* own_address = "127.0.0.1") {
    sockaddr_in address{AF_INET, 0, {inet_addr(own_address)}, {}};
    socklen_t size = sizeof address;
    EXPECT_EQ(bind(socket_, reinterpret_cast<sockaddr*>(&address), size), 0);
    getsockname(socket_, reinterpret_cast<sockaddr*>(&address), &size);
    port_ = ntohs(address.sin_port);
    address = {AF_INET, htons(server_port), {htonl(INADDR_LOOPBACK)}, {}};
    EXPECT_EQ(connect(socket_, reinterpret_cast<sockaddr*>(&address), size), 0);
  }
  ~Tablet() { close(socket_); }
  Tablet(const Tablet&) = delete;
  Tablet& operator=(const Tablet&) = delete;

  std::uint16_t port() const { return port_; }
  void send(const std::string& bytes) const {
    EXPECT_GE(::send(socket_, bytes.data(), bytes.size(), 0), 0);
  }

  std::string receive() const {
    pollfd request{socket_, POLLIN, 0};
    std::string bytes(2000, 0);
    const bool has_one = poll(&request, 1, std::chrono::milliseconds(kPatience).count()) == 1;
    bytes.resize(has_one ? std::max<ssize_t>(recv(socket_, bytes.data(), bytes.size(), 0), 0) : 0);
    return bytes;
  }

  std::string ask(const std::string& bytes) const {
    send(bytes);
    return receive();
  }

  // Returns once the server has dealt with all that came before, if that brought no reply.
  void expect_silence() const { EXPECT_EQ(ask(osc("/monitor/fader")), osc("/monitor/fader", 0)); }

 private:
  int socket_ = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  std::uint16_t port_;
};

class Osc : public testing::Test {
 protected:
  void oscsend(const Arguments& message) const {
    ASSERT_THAT(
        Process(Arguments{"oscsend", "127.0.0.1", std::to_string(server.osc_port())} + message)
            .wait(),
        succeeds());
    tablet.expect_silence();
  }

  Server server;
  Tablet tablet{server.osc_port()};
};

TEST_F(Osc, OscsendSetsInRealUnitsPositionsAndWords) {
  const std::vector<std::pair<Arguments, Arguments>> cases = {
      {{"/ch/3/fader", "f", "-6.0"}, {"ch.3.fader", "-6"}},
      {{"/ch/3/fader/position", "f", "0.75"}, {"ch.3.fader", "0"}},
      {{"/ch/3/fader", "i", "-12"}, {"ch.3.fader", "-12"}},
      {{"/ch/3/fader", "f", "-inf"}, {"ch.3.fader", "off"}},
      {{"/ch/3/eq/low/q", "f", "2"}, {"ch.3.eq.low.q", "2"}},
      {{"/ch/3/eq/mid1/freq", "d", "1234"}, {"ch.3.eq.mid1.freq", "1234"}},
      {{"/ch/3/comp/ratio", "s", "limit"}, {"ch.3.comp.ratio", "limit"}},
      {{"/group/2/on", "F"}, {"group.2.on", "false"}},
      {{"/ch/[4-6]/{cut,solo}", "f", "1"}, {"ch.5.solo", "true"}},
      {{"/ch/*/aux/?/level", "h", "-3"}, {"ch.60.aux.6.level", "-3"}},
      {{"/tape/speed", "f", "-0.5"}, {"tape.speed", "-0.5"}},
      {{"/tape/play", "i", "0"}, {"tape.time.running", "false"}},
      {{"/tape/locate", "f", "12.5"}, {"tape.time.seconds", "12.5"}},
      {{"/tape/jog", "f", "-500"}, {"tape.time.seconds", "12"}}};
  for (const auto& [message, result] : cases) {
    oscsend(message);
    EXPECT_TRUE(eventually([&, wanted = result] { return server.get(wanted[0]) == wanted[1]; }))
        << message[0];
  }
  EXPECT_EQ(server.get("ch.7.solo"), "false");
}

TEST_F(Osc, ABareAddressIsAnsweredAtTheSendersPort) {
  tablet.send(bundle_of({osc("/ch/2/fader", -10), bundle_of({osc("/ch/2/name", "Bass")})}));
  EXPECT_EQ(tablet.ask(osc("/ch/2/fader/position")), osc("/ch/2/fader/position", 0.5));
  EXPECT_EQ(tablet.ask(padded("/ch/2/name")), osc("/ch/2/name", "Bass"));
  EXPECT_EQ(tablet.ask(osc("/ch/2/on")), padded("/ch/2/on") + padded(",i") + big_endian(1));
  EXPECT_EQ(tablet.ask(osc("/ch/{1,2}/fader")), osc("/ch/1/fader", 0));
  EXPECT_EQ(tablet.receive(), osc("/ch/2/fader", -10));
}

TEST_F(Osc, ABundleOfManyStoresAndRecallsIsAllDoneInOrder) {
  constexpr int kScenes = 40;
  std::vector<std::string> messages;
  for (int scene = 1; scene <= kScenes; ++scene) {
    messages.push_back(osc("/ch/1/fader", static_cast<float>(-scene)));
    messages.push_back(osc("/scene/store", static_cast<float>(scene)));
  }
  for (int scene = 1; scene <= kScenes; ++scene) {
    messages.push_back(osc("/scene/recall", static_cast<float>(scene)));
    messages.push_back(osc("/ch/1/fader"));
  }
  tablet.send(bundle_of(messages));
  for (int scene = 1; scene <= kScenes; ++scene) {
    ASSERT_EQ(tablet.receive(), osc("/ch/1/fader", static_cast<float>(-scene)));
  }
}

TEST_F(Osc, OscdumpHearsChangesUntilItsLeaseRunsOut) {
  const std::string port = std::to_string(Tablet(server.osc_port()).port());
  const Process dump({"oscdump", "-L", port});
  int level = 0;
  ASSERT_TRUE(eventually([&] {
    oscsend({"/subscribe", "sii", "/ch/*/fader", port, "1"});
    server.ctl({"set", "ch.9.fader", std::to_string(-(++level % 80))});
    return dump.out().find("/ch/9/fader f -") != std::string::npos;
  }));
  server.play_for(1.2);
  server.ctl({"set", "ch.10.fader", "-1"});
  server.play_for(0.1);
  oscsend({"/subscribe", "si", "/ch/*/fader", port});
  server.ctl({"set", "ch.11.fader", "-2"});
  ASSERT_TRUE(
      eventually([&] { return dump.out().find("/ch/11/fader f -2.0") != std::string::npos; }));
  EXPECT_THAT(dump.out(), testing::Not(HasSubstr("/ch/10/")));
}

TEST_F(Osc, ASubscriberGetsMergedChangesWithNoEchoAndNothingUnchanged) {
  const Tablet other(server.osc_port());
  tablet.send(osc("/subscribe"));
  tablet.send(osc("/ch/1/fader", -1));
  tablet.send(osc("/ch/1/name", "Own"));
  tablet.expect_silence();
  std::vector<std::string> moves = {osc("/ch/2/fader", 0), osc("/ch/3/fader", -9),
                                    osc("/ch/3/fader", 0)};
  for (int step = 1; step <= 80; ++step) {
    moves.push_back(osc("/ch/4/fader", static_cast<float>(-step)));
  }
  other.send(bundle_of(moves));
  EXPECT_EQ(tablet.receive(), osc("/ch/4/fader", -80));
  other.send(osc("/ch/1/fader", 0));
  EXPECT_EQ(tablet.receive(), osc("/ch/1/fader", 0));
}

TEST_F(Osc, AMalformedDatagramChangesNothingAndGetsItsCause) {
  const std::string good = osc("/ch/1/fader", -3);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"hello", "it is not OSC"},
      {good.substr(0, good.size() - 4), "do not fit its type tags"},
      {bundle_of({good}) + big_endian(400), "a bundle is cut short"},
      {bundle_of({good, osc("/ch/1/fadr", 0)}), "did you mean ch.1.fader?"},
      {osc("/ch/1/fader", 11), "the range is -90 to 10 dB"},
      {osc("/ch/1/fader", NAN), "cannot be"},
      {osc("/ch/1/fader/position", 1.5), "from 0 to 1"},
      {osc("/ch/1/{fader,pan}", -3), "ch.1.pan is -3"},
      {osc("/ch/[1/fader", -3), "do not pair up"},
      {osc("/ch/9?/fader", -3), "matches no control"},
      {osc("/scene/recall", 3), "there is no scene 3"}};
  for (const auto& [datagram, cause] : cases) {
    EXPECT_THAT(tablet.ask(datagram),
                testing::AllOf(testing::StartsWith("/error"), HasSubstr(cause)));
  }
  EXPECT_EQ(server.get("ch.1.fader"), "0");
  EXPECT_THAT(server.err(), HasSubstr("it is not OSC"));
}

TEST_F(Osc, ScribbledDatagramsDoNotStopTheServer) {
  const Tablet vandal(server.osc_port());
  std::minstd_rand random(1);
  const std::string letters = std::string("*?[]{},!-/bsfh#\xFF") + '\0';
  for (int count = 0; count < 3000; ++count) {
    std::string bytes =
        bundle_of({osc("/ch/[1-3]/eq/{low,high}/gain", 1), osc("/ch/1/name", "abc")});
    for (int harm = 0; harm < 2; ++harm) {
      bytes[random() % bytes.size()] = letters[random() % letters.size()];
    }
    vandal.send(count % 2 == 0 ? bytes : bytes.substr(20, 4 * (random() % 12)));
    if (count % 50 == 0) {
      tablet.expect_silence();
    }
  }
  EXPECT_THAT(server.stop(), succeeds());
}

TEST(OscAccess, IsUnderTheAllowList) {
  const Server server({"--allow", "127.0.0.1"});
  Tablet(server.osc_port(), "127.0.0.2").send(osc("/ch/1/fader", -3));
  EXPECT_EQ(Tablet(server.osc_port()).ask(osc("/ch/1/fader")), osc("/ch/1/fader", 0));
  EXPECT_THAT(server.err(), HasSubstr("dropped 127.0.0.2"));
}

}  // namespace
}  // namespace sigmix::tests
