// Who may connect, and how many.
#include "tests/programs/matchers.h"

namespace sigmix::tests {
namespace {

using protocol::ConnectionError;
using testing::HasSubstr;

TEST(Access, ListensOnLoopbackUnlessToldWhoMayConnect) {
  EXPECT_THAT(Server().out(), HasSubstr("Listening on 127.0.0.1 port"));
  const Arguments serve = {"serve", "--audio", "none", "--port", "0", "--listen"};
  EXPECT_THAT(run_sigmix(serve + Arguments{"0.0.0.0"}), fails(2, "needs --allow"));
  EXPECT_THAT(run_sigmix(serve + Arguments{"::"}), fails(2, "needs --allow"));
  EXPECT_THAT(run_sigmix(serve + Arguments{"desk"}), fails(2, "not an IP address"));
  for (const std::string network : {"10.0.0.0/33", "10.0.0/8", "10.0.0.0/", "lan"}) {
    EXPECT_THAT(run_sigmix(serve + Arguments{"127.0.0.1", "--allow", network}),
                fails(2, "not a network"));
  }
}

TEST(Access, AnyOneAllowedNetworkLetsAPeerIn) {
  EXPECT_NO_THROW(Server({"--allow", "fd00::/8", "--allow", "127.0.0.0/31"}).connect()->ping());
}

TEST(Access, OtherPeersAreDroppedAndLoggedAtALimitedRate) {
  Server server({"--allow", "127.0.0.2/31"});
  const auto start = std::chrono::steady_clock::now();
  for (int attempt = 0; attempt < 50; ++attempt) {
    EXPECT_THROW(server.connect()->ping(), ConnectionError);
  }
  const auto seconds = (std::chrono::steady_clock::now() - start) / std::chrono::seconds(1);
  const std::string log = server.stop().err;
  EXPECT_THAT(log, HasSubstr("dropped 127.0.0.1: no --allow covers it"));
  EXPECT_LE(std::ranges::count(log.substr(log.find("dropped")), '\n'), seconds + 1);
}

TEST(Access, AClientPastTheLimitIsDroppedUntilAnotherLeaves) {
  const Server server({"--max-clients", "2"});
  auto first = server.connect();
  const auto second = server.connect();
  EXPECT_THROW(server.connect()->ping(), ConnectionError);
  EXPECT_THAT(server.err(), HasSubstr("--max-clients"));
  first.reset();
  ASSERT_TRUE(eventually([&] { return second->get(protocol::Figure::kClients) == 1; }));
  EXPECT_NO_THROW(server.connect()->ping());
}

}  // namespace
}  // namespace sigmix::tests
