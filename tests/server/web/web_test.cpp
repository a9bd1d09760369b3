// The web port's guards, requests and streams. The console itself is tested in web/tests.
#include <fmt/core.h>

#include <cstring>

#include "tests/programs/browser.h"
#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::StartsWith;

const Arguments kOffLoopback = {"--listen", "0.0.0.0", "--allow", "127.0.0.1"};

std::string token_of(const Server& server) {
  eventually([&] { return server.out().find("token=") != std::string::npos; });
  return server.out().substr(server.out().find("token=") + 6, 32);
}

TEST(WebPort, ServesTheConsoleAndNothingElse) {
  const Server server;
  const std::string page = http_get(server.web_port(), "/");
  EXPECT_THAT(page, HasSubstr("Content-Security-Policy: default-src 'self'"));
  EXPECT_THAT(body_of(page), HasSubstr("console.js"));
  EXPECT_THAT(http_get(server.web_port(), "/console.js?v=2"), HasSubstr("text/javascript"));
  for (const char* path :
       {"/nothing", "/../README.md", "/captures/../show.db", "/captures/", "*"}) {
    EXPECT_EQ(status_of(http_get(server.web_port(), path)), 404) << path;
  }
  EXPECT_EQ(body_of(send_request(server.web_port(), "HEAD / HTTP/1.1\r\nHost: localhost\r\n\r\n")),
            "");
}

TEST(WebPort, RefusesOtherSitesAndOtherNames) {
  const Server server({"--web-host", "Desk.example"});
  const auto status = [&](const std::string& headers) {
    return WebSocket(server.web_port(), "/control", headers).status();
  };
  EXPECT_EQ(status(fmt::format("Origin: http://127.0.0.1:{}\r\n", server.web_port())), 101);
  EXPECT_EQ(status("Host: desk.example:80\r\nOrigin: http://desk.example:80\r\n"), 101);
  EXPECT_EQ(status("Host: [::1]:7061\r\n"), 101);
  for (const char* headers :
       {"Origin: http://other.example\r\n", "Origin: null\r\n", "Origin: http://127.0.0.1:1\r\n",
        "Host: other.example\r\nOrigin: http://other.example\r\n", "Host: localhost.example\r\n",
        "Host: 127.0.0.1.example\r\n", "Host:\r\n", "Host: [\r\n"}) {
    EXPECT_EQ(status(headers), 403) << headers;
    EXPECT_EQ(status_of(http_get(server.web_port(), "/", headers)), 403) << headers;
  }
}

TEST(WebPort, OffLoopbackEverythingNeedsTheTokenWhichTheShowKeeps) {
  const ScratchFolder show;
  Server server(kOffLoopback + Arguments{"--show", show.path()});
  const std::uint16_t port = server.web_port();
  const std::string token = token_of(server);
  for (const std::string& wrong :
       {""s, "?token="s, "?token=" + token.substr(1), "?xtoken=" + token}) {
    EXPECT_EQ(status_of(http_get(port, "/" + wrong)), 401);
    EXPECT_EQ(WebSocket(port, "/control" + wrong).status(), 401);
  }
  const std::string cookie = fmt::format("sigmix{}={}", port, token);
  EXPECT_THAT(http_get(port, "/?token=" + token), HasSubstr("Set-Cookie: " + cookie));
  EXPECT_EQ(WebSocket(port, "/control", "Cookie: a=b; " + cookie + "\r\n").status(), 101);
  EXPECT_EQ(WebSocket(port, "/control?a=b&token=" + token).status(), 101);
  EXPECT_EQ(WebSocket(port, "/control?token=" + token, "Origin: http://a.example\r\n").status(),
            403);
  server.stop();
  EXPECT_EQ(token_of(Server(kOffLoopback + Arguments{"--show", show.path()})), token);
  EXPECT_NE(token_of(Server(kOffLoopback)), token);
  EXPECT_EQ(token_of(Server(kOffLoopback, {"SIGMIX_TOKEN=" + token})), token);
}

TEST(WebPort, CapsRequestsAndMessages) {
  Server server;
  const std::uint16_t port = server.web_port();
  EXPECT_EQ(status_of(http_get(port, "/", "X: " + std::string(9000, 'x') + "\r\n")), 431);
  EXPECT_EQ(status_of(http_get(port, "/", "Content-Length: 99999999999\r\n")), 413);
  EXPECT_EQ(status_of(http_get(port, "/", "Transfer-Encoding: chunked\r\n")), 413);
  EXPECT_EQ(status_of(send_request(port, "PUT / HTTP/1.1\r\nHost: localhost\r\n\r\n")), 405);
  EXPECT_EQ(status_of(send_request(port, "\x03\x01\xFD\xA8\r\n\r\n")), 400);

  WebSocket socket(port, "/control");
  EXPECT_THAT(socket.ask(std::string(500'000, '[')), HasSubstr("may have 1000 parts"));
  try {
    socket.send({std::string((1 << 20) + 4, 0), false});
  } catch (const protocol::ConnectionError&) {
  }
  EXPECT_FALSE(socket.receive());
  EXPECT_THAT(server.stop(), succeeds());
}

TEST(WebPort, ASecondServerNeedNameOnlyItsOwnPort) {
  const Server first;
  EXPECT_THAT(run_sigmix({"serve", "--audio", "none", "--port", "0", "--web-port",
                          std::to_string(first.web_port())}),
              fails(1, "choose another --web-port"));
  const Arguments by_default = sigmix_command({"serve", "--audio", "none", "--port", "0"});
  for (const Process& each : {Process(by_default), Process(by_default)}) {
    EXPECT_TRUE(eventually([&] { return each.out().find("Open the") != std::string::npos; }));
  }
}

TEST(WebPort, CarriesFourByteMessagesBothWays) {
  const Server server;
  WebSocket socket(server.web_port(), "/control");
  socket.send({"\x03\x01\xFD", false});
  socket.send({"\xA8\x00\x01\x00\x07"s, false});
  EXPECT_EQ(socket.next_bytes(), "\x00\x01\x00\x07"s);
  EXPECT_EQ(server.ctl({"get", "ch.3.fader"}).out, "-6\n");
}

TEST(WebPort, ANameReachesEveryPageAndTheShow) {
  const ScratchFolder show;
  Server server({"--show", show.path()});
  WebSocket one(server.web_port(), "/control");
  WebSocket other(server.web_port(), "/control");
  EXPECT_EQ(one.ask(R"({"id":7,"do":"name","target":"ch.3","text":"<b>Böse\""})"), R"({"id":7})");
  EXPECT_EQ(other.next_event(), R"({"event":"names","names":{"ch.3":"<b>Böse\""}})");
  server.stop();
  const Server again({"--show", show.path()});
  EXPECT_EQ(WebSocket(again.web_port(), "/control").ask(R"({"do":"names"})"),
            R"({"names":{"ch.3":"<b>Böse\""}})");
}

TEST(WebPort, ABadRequestIsAnsweredWithItsCause) {
  const Server server;
  WebSocket socket(server.web_port(), "/control");
  const std::vector<Arguments> cases = {
      {"{", "a JSON object"},
      {"[1]", "a JSON object"},
      {R"({"do":3})", R"(needs \"do\", as text)"},
      {R"({"do":"fly"})", "no request"},
      {R"({"do":"name","target":"ch.61","text":""})", "has 60 channels"},
      {R"({"do":"name","target":"ch.*","text":""})", "not one channel"},
      {R"({"do":"name","target":"ch.1","text":"a\nb"})", "one line"},
      {R"({"do":"filters","channels":[1,4294967297]})", "from 1 to 60"},
      {R"({"do":"schedule","line":1.5})", "whole numbers"},
      {R"({"do":"delete_capture","name":"../show.db"})", "no capture"},
  };
  for (const Arguments& each : cases) {
    EXPECT_THAT(socket.ask(each[0]), testing::AllOf(StartsWith(R"({"error")"), HasSubstr(each[1])));
  }
}

TEST(WebPort, ListenGivesTheMonitorsOwnSamples) {
  const ScratchFolder folder;
  const Server server(
      {write_sound(folder / "a.wav", {{std::vector(9000, 0.5f), std::vector(9000, -0.25f)}}),
       "--set", "monitor.bits=float", "--set", "aux.2.bits=float"});
  server.play_for(0.1);
  const auto last_frame_of = [&](const std::string& path) {
    const std::string bytes = WebSocket(server.web_port(), path).receive()->bytes;
    std::array<int, 2> head{};
    std::memcpy(head.data(), bytes.data(), sizeof head);
    EXPECT_EQ(head[0], 44100);
    std::vector<float> frame(head[1]);
    std::memcpy(frame.data(), &bytes[bytes.size() - 4 * frame.size()], 4 * frame.size());
    return frame;
  };
  EXPECT_THAT(last_frame_of("/listen/monitor"), testing::ElementsAre(0.5f, -0.25f));
  EXPECT_THAT(last_frame_of("/listen/aux.2"), testing::ElementsAre(0));
  for (const char* path : {"/listen/ch.1", "/listen/aux.9", "/spectrum/master", "/"}) {
    EXPECT_EQ(WebSocket(server.web_port(), path).status(), 404) << path;
  }
}

TEST(WebPort, EightChannelsMayBeWatchedAtOnce) {
  const Server server;
  std::deque<WebSocket> watchers;
  for (const int channel : {1, 2, 3, 4, 5, 6, 7, 60, 60}) {
    EXPECT_EQ(
        watchers.emplace_back(server.web_port(), fmt::format("/spectrum/ch.{}", channel)).status(),
        101);
  }
  EXPECT_EQ(watchers.back().receive()->bytes.size(), 1036U);
  EXPECT_EQ(WebSocket(server.web_port(), "/spectrum/ch.9").status(), 503);
  watchers.pop_front();
  EXPECT_TRUE(
      eventually([&] { return WebSocket(server.web_port(), "/spectrum/ch.9").status() == 101; }));
}

}  // namespace
}  // namespace sigmix::tests
