// Two servers on two hosts, joined by NetJACK2. The hosts are network namespaces of the test's own.
#include <fmt/core.h>
#include <jack/jack.h>
#include <sched.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "tests/programs/matchers.h"
#include "tests/programs/sound_servers.h"

namespace sigmix::tests {
namespace {

// Moves this process to a host with only loopback, of which it is root. There is no way back.
bool move_to_new_host() {
  const std::string user = fmt::format("0 {} 1", getuid());
  const std::string group = fmt::format("0 {} 1", getgid());
  if (unshare(CLONE_NEWUSER | CLONE_NEWNET) != 0) {
    return false;
  }
  std::ofstream("/proc/self/setgroups") << "deny";
  std::ofstream("/proc/self/uid_map") << user;
  std::ofstream("/proc/self/gid_map") << group;
  return Process({"ip", "link", "set", "lo", "up"}).wait().status == 0;
}

class FarHost {
 public:
  FarHost() {
    const auto network_of = [](const std::string& process) {
      return std::filesystem::read_symlink("/proc/" + process + "/ns/net");
    };
    EXPECT_TRUE(eventually([&] { return network_of(pid_) != network_of("self"); }));
    EXPECT_THAT(Process({"sh", "-ec",
                         "ip link add name near type veth peer name far netns " + pid_ +
                             "; ip address add 10.9.0.1/24 dev near; ip link set near up"})
                    .wait(),
                succeeds());
    run("ip address add 10.9.0.2/24 dev far; ip link set far up; ip link set lo up");
  }

  Arguments there(const Arguments& command) const {
    return Arguments{"nsenter", "--net", "--target", pid_} + command;
  }
  void pull_cable() const { run("ip address flush dev far"); }

 private:
  void run(const std::string& script) const {
    EXPECT_THAT(Process(there({"sh", "-ec", script})).wait(), succeeds());
  }

  Process keeper_{Arguments{"unshare", "--net", "sleep", "600"}};
  std::string pid_ = std::to_string(keeper_.pid());
};

void play_on_two_hosts(SoundServers& sound) {
  constexpr int kBufferFrames = 1024;
  constexpr int kNetworkCycles = 2;
  constexpr int kCascadeDelay = (kNetworkCycles + 1) * kBufferFrames + 70;
  const ScratchFolder folder;
  const FarHost far_host;
  sound.start_impatient_jack(kBufferFrames);
  sound.jack_tool({"jack_load", "netmanager", "-i", "-a 10.9.0.1"});
  // jackd breaks for good if a client comes or goes just as NetJACK2's own does. So this one stays
  // to watch for it, where asking jack_lsp again and again would be a race.
  const TestClient watcher = open_test_client("watcher");
  const auto has_far_ports = [&] {
    return jack_port_by_name(watcher.get(), "far:from_slave_2") != nullptr;
  };

  const Arguments far_environment =
      sound.environment() + Arguments{"JACK_DEFAULT_SERVER=sigmix-test-far"};
  Process far_jack(far_host.there({"jackd", "--no-realtime", "--sync", "--port-max", "256", "-d",
                                   "net", "-a", "10.9.0.1", "-n", "far", "-C", "1", "-P", "2", "-l",
                                   std::to_string(kNetworkCycles)}),
                   far_environment);
  ASSERT_TRUE(eventually(has_far_ports)) << far_jack.err();
  ASSERT_TRUE(eventually([&] {
    return !sound.jack_tool({"jack_lsp", "-s", "sigmix-test-far"}).empty();
  })) << far_jack.err();
  Process far_server(
      far_host.there(sigmix_command({"serve", "--audio", "jack", "--config", "32",
                                     "--connect-inputs", "--set", "ch.1.pan=-1", "--set",
                                     "ch.1.phase=true", "--set", "master.bits=float"})),
      far_environment);

  // Twice the sound from here, less once from there, is the sound itself only if they line up.
  DelayProbe probe;
  sound.jack_tool({"jack_connect", "source:out", "far:to_slave_1"});
  const std::string config = fmt::format(
      "channels = 2\ncascade_delay = {}\n[connect]\ncascade_master_l = 'far:from_slave_1'\n"
      "in_1 = 'source:out'\nin_2 = 'source:out'\nmaster_l = 'probe:in'",
      kCascadeDelay);
  Server near_server({"--audio", "jack", "--config", write_text(folder / "near.toml", config),
                      "--set", "ch.*.pan=-1", "--set", "master.bits=float"},
                     sound.environment());
  EXPECT_EQ(probe.delay_samples(), 210 + kCascadeDelay);

  // NetJACK2 waits two seconds before it gives up and takes its ports away. The mix must be right
  // both during that time and after it.
  far_host.pull_cable();
  near_server.ctl({"set", "ch.2.on", "false"});
  EXPECT_EQ(probe.delay_samples(), 210 + kCascadeDelay);
  EXPECT_TRUE(eventually([&] { return !has_far_ports(); }));
  EXPECT_EQ(probe.delay_samples(), 210 + kCascadeDelay);
  EXPECT_THAT(near_server.stop(), succeeds());
}

TEST(Cascade, TheSumLinesUpToTheSampleAndTheNearMixOutlivesTheFarHost) {
  if (Process({"unshare", "--map-root-user", "--net", "ip", "link", "add", "type", "veth"})
          .wait()
          .status != 0) {
    GTEST_SKIP() << "this system gives us no network namespaces";
  }
  SoundServers sound;
  sound.reserve_jack();
  // In a child, so that later tests keep their own network.
  const pid_t child = fork();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (move_to_new_host()) {
      EXPECT_NO_THROW(play_on_two_hosts(sound));
      sound.stop_jack(SIGTERM);
    } else {
      ADD_FAILURE() << "cannot make a network namespace";
    }
    std::fflush(stdout);
    _exit(HasFailure() ? 1 : 0);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
}

}  // namespace
}  // namespace sigmix::tests
